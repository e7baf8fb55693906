#include "core/analysis/driven_cycle.h"

#include "core/analysis/run_export.h"
#include "core/analysis/run_index.h"
#include "core/base/error.h"
#include "core/profile/events.h"
#include "core/profile/profile_writer.h"
#include "core/verdict/finding_text.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// Below this, a tacho's noise and offset are taken for standing still.
constexpr double kDrivenStandsBelowKmh = 0.5;
constexpr double kLongestDrivenGapS = 5;

/// Over a second, or less at the ends so that it stays centred.
double meanAround(const std::vector<float>& kmh, qsizetype tick) {
    const qsizetype reach = std::min({qsizetype(kTicksPerS / 2), tick, std::ssize(kmh) - 1 - tick});
    double sum = 0, weights = 0;
    for (qsizetype i = tick - reach; i <= tick + reach; ++i) {
        const double weight = std::abs(i - tick) == reach ? 0.5 : 1;
        sum += weight * kmh[size_t(i)];
        weights += weight;
    }
    return sum / weights;
}

} // namespace

Cycle drivenCycle(const Judgement& judgement) {
    for (const Gap& gap : judgement.verdict.gaps)
        if (gap.durationS > kLongestDrivenGapS && gap.startS < judgement.verdict.judgedS)
            throw InputError(judgement.file,
                             QObject::tr("it has no speed for %1 s from %2 s, so what was driven is not known")
                                 .arg(figureText(gap.durationS, 1), figureText(gap.startS, 1)));
    Cycle cycle;
    const std::vector<float>& driven = judgement.verdict.drivenKmh;
    for (qsizetype tick = 0; tick < std::ssize(driven); tick += qsizetype(kTicksPerS)) {
        if (const double kmh = meanAround(driven, tick); std::isfinite(kmh)) {
            cycle.timeS.push_back(double(tick) / kTicksPerS);
            cycle.speedKmh.push_back(kmh < kDrivenStandsBelowKmh ? 0 : std::round(kmh * 10) / 10);
        }
    }
    if (cycle.timeS.size() < 2 || cycle.maxSpeedKmh() == 0)
        throw InputError(judgement.file, QObject::tr("the vehicle never moved in it, so it gives no profile"));
    cycle.timeS.front() = 0;
    cycle.source = QObject::tr("The run %1").arg(judgement.file.section('/', -1));
    if (judgement.run)
        cycle.title = QObject::tr("As driven on %1").arg(dateText(judgement.run->startedAt));
    tidyEvents(cycle);
    return cycle;
}

void writeDrivenProfile(const QString& runFile, const QString& csvFile, const std::function<void(double)>& progress) {
    refuseRunAsOutput(csvFile);
    writeProfileCsv(drivenCycle(judgeRun(runFile, {.keepTrace = true, .progress = progress})), csvFile);
}

} // namespace dynoaid
