// Run files made to measure, for tests and benchmarks.
#pragma once

#include "core/procedure/rules_library.h"
#include "core/profile/library.h"
#include "core/profile/profile_text.h"
#include "core/record/run_writer.h"
#include "core/verdict/rules.h"

#include <cmath>
#include <functional>

namespace dynoaid::test {

/// A minute: off at 5 s, 50 km/h from 15 to 45 s, at rest from 55 s.
inline Profile plateau() {
    return profileFromText(
        "# title: Plateau\ntime_s,speed_kmh,phase\n0,0,up\n5,0,\n15,50,\n30,50,down\n45,50,\n55,0,\n60,0,\n",
        "plateau");
}

/// So much off the trace for the samples from `fromS` on, for `forS`.
inline std::function<double(double)> offBy(double kmh, double fromS, double forS) {
    return [=](double timeS) { return timeS > fromS - 1e-6 && timeS < fromS + forS - 1e-6 ? kmh : 0; };
}

struct MadeRun {
    Profile profile = plateau();
    QString rules = "wltp";
    std::function<double(double)> errorKmh = [](double) { return 0; }; ///< By time. NaN is a failed read.
    double rateHz = 10;
    double untilS = kNoValue; ///< Cuts it off there.
    QString driver;
    QString startedAt = "2026-03-01T09:30:00+01:00";

    QJsonObject verdict; ///< To be stored, whether true or not.

    QString writeTo(const QString& file) const {
        constexpr size_t kRowsPerBatch = 1000;
        const RunInfo info{.startedAt = QDateTime::fromString(startedAt, Qt::ISODate),
                           .profileName = profile.name,
                           .profileTitle = profile.title,
                           .profileText = profileToText(profile),
                           .rulesName = rules,
                           .rulesText = loadRules(rules).text.toUtf8(),
                           .driver = driver,
                           .ending = std::isnan(untilS) ? Ending::Finished : Ending::Incomplete,
                           .channels = {{"tacho", "V"},
                                        {"raw_speed", "km/h"},
                                        {"speed", "km/h"},
                                        {"throttle", "%"},
                                        {"target", "km/h"},
                                        {"profile_time", "s"},
                                        {"running", ""}}};
        RunWriter writer(file, info);
        RunBatch batch{Rows(info.channels.size())};
        const qint64 last = std::llround(std::fmin(untilS, profile.durationS()) * rateHz);
        for (qint64 row = 0; row <= last; ++row) {
            const double timeS = double(row) / rateHz;
            const double targetKmh = profile.speedAt(timeS);
            const double kmh = targetKmh + errorKmh(timeS);
            batch.rows.append({timeS, true, std::array{kmh / 32, kmh, kmh, 30.0, targetKmh, timeS, 1.0}});
            if (batch.rows.size() == kRowsPerBatch || row == last) {
                writer.append(batch);
                batch.rows.clear();
                batch.firstRow = row + 1;
            }
        }
        writer.finish(info, verdict);
        return file;
    }
};

} // namespace dynoaid::test
