// A long run to measure on.
#pragma once

#include "core/profile/profile_text.h"
#include "tests/support/made_run.h"

#include <QTemporaryDir>

#include <random>

namespace dynoaid::bench {

/// WLTC 3b so many times over, at 100 Hz with a noisy tacho and a driver who weaves out of the band now and then.
inline QString runOfHalfHours(int halfHours) {
    static const QTemporaryDir folder;
    QString file = folder.filePath(QString("%1.dynorun").arg(halfHours));
    if (QFile::exists(file))
        return file;
    const Profile wltc = loadProfile("wltc-3b");
    QByteArray text = "time_s,speed_kmh\n";
    for (int second = 0; second <= 1800 * halfHours; ++second)
        text += QByteArray::number(second) + ',' + QByteArray::number(wltc.speedAt(second % 1800)) + '\n';
    std::mt19937 random(1);
    std::normal_distribution<double> noise(0, 0.5);
    const auto errorKmh = [&](double timeS) { return 2.1 * std::sin(timeS) * std::sin(timeS / 70) + noise(random); };
    return test::MadeRun{.profile = profileFromText(text, "long"), .errorKmh = errorKmh, .rateHz = 100}.writeTo(file);
}

} // namespace dynoaid::bench
