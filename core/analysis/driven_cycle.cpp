#include "core/analysis/driven_cycle.h"

#include "core/analysis/run_export.h"
#include "core/analysis/run_index.h"
#include "core/base/error.h"
#include "core/profile/log_stretch.h"
#include "core/profile/profile_writer.h"
#include "core/verdict/finding_text.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

constexpr double kLongestDrivenGapS = 5;

} // namespace

Cycle drivenCycle(const Judgement& judgement) {
    for (const Gap& gap : judgement.verdict.gaps)
        if (gap.durationS > kLongestDrivenGapS && gap.startS < judgement.verdict.judgedS)
            throw InputError(judgement.file,
                             QObject::tr("it has no speed for %1 s from %2 s, so what was driven is not known")
                                 .arg(figureText(gap.durationS, 1), figureText(gap.startS, 1)));
    SpeedLog log;
    for (const float kmh : judgement.verdict.drivenKmh) {
        log.timeS.push_back(double(log.timeS.size()) / kTicksPerS);
        log.rawKmh.push_back(kmh);
    }
    Cycle cycle;
    if (std::ranges::count_if(log.rawKmh, [](double kmh) { return std::isfinite(kmh); }) > std::lround(kTicksPerS))
        cycle = LogStretch(log).make({.smoothS = 1, .fromAndToRest = false, .keepsEverySecond = true}).cycle;
    if (cycle.maxSpeedKmh() == 0)
        throw InputError(judgement.file, QObject::tr("the vehicle never moved in it, so it gives no profile"));
    cycle.source = QObject::tr("The run %1").arg(judgement.file.section('/', -1));
    if (judgement.run)
        cycle.title = QObject::tr("As driven on %1").arg(dateText(judgement.run->startedAt));

    return cycle;
}

void writeDrivenProfile(const QString& runFile, const QString& csvFile, const std::function<void(double)>& progress) {
    refuseRunAsOutput(csvFile);
    writeProfileCsv(drivenCycle(judgeRun(runFile, {.keepTrace = true, .progress = progress})), csvFile);
}

} // namespace dynoaid
