// dynoaid tune: a tacho's noise and each filter's best Q and R, from a recording.
#include "app/commands/table_options.h"
#include "core/base/error.h"
#include "core/filter/short_number.h"
#include "core/tuning/auto_tune.h"
#include "core/tuning/refilter.h"

namespace dynoaid {
namespace {

Noise noiseOfAdvised(const Tuning& tuning) {
    return {tuning.q.value_or(kNoValue), tuning.r.value_or(kNoValue)};
}

QJsonObject adviceAsJson(const Advice& advice) {
    const Noise classic = noiseOfAdvised(advice.classic);
    const Noise kinematic = noiseOfAdvised(advice.kinematic);
    return {
        {"noise_kmh", advice.noiseKmh},
        {"period_s", advice.periodS},
        {"classic", QJsonObject{{"q", classic.q}, {"r", classic.r}, {"lag_s", classicLagS(classic, advice.periodS)}}},
        {"kinematic", QJsonObject{{"order", advice.kinematic.order}, {"q", kinematic.q}, {"r", kinematic.r}}},
        {"predictive", QJsonObject{{"q", advice.predictive.q}, {"r", advice.predictive.r}}}};
}

QString adviceAsText(const Advice& advice) {
    const Noise classic = noiseOfAdvised(advice.classic);
    const Noise kinematic = noiseOfAdvised(advice.kinematic);
    const auto options = [](Noise noise) {
        return QString("--q %1 --r %2").arg(shortText(noise.q), shortText(noise.r));
    };
    return QStringList{QObject::tr("Noise       %1 km/h (standard deviation)").arg(advice.noiseKmh, 0, 'g', 3),
                       QObject::tr("Period      %1 ms").arg(advice.periodS * 1000, 0, 'g', 4),
                       QObject::tr("Classic     %1 (lags by %2 ms)")
                           .arg(options(classic))
                           .arg(classicLagS(classic, advice.periodS) * 1000, 0, 'f', 0),
                       QObject::tr("Kinematic   %1 --order %2").arg(options(kinematic)).arg(advice.kinematic.order),
                       QObject::tr("Predictive  needs no tuning; it learnt Q %1 and R %2")
                           .arg(shortText(advice.predictive.q), shortText(advice.predictive.r))}
        .join('\n');
}

int runTuneCommand(const Arguments& arguments) {
    const int order = arguments.integer("order", 0, kMaxOrder).value_or(Tuning().order);
    AutoTuner tuner(order);
    readSpeedPoints(arguments, [&](const DrivePoint& point) { tuner.add(inputOf(point)); });
    Advice advice;
    try {
        advice = tuner.advice();
    } catch (const InputError& error) {
        throw InputError(arguments.operand(), error.message());
    }
    if (!advice.moved)
        warn(QObject::tr("%1: the speed hardly changes, so Q is too low for driving; tune on a recording in which the "
                         "car speeds up and slows down")
                 .arg(arguments.operand()));
    if (arguments.has("json"))
        print(adviceAsJson(advice));
    else
        print(adviceAsText(advice));
    return kExitDone;
}

const CommandEntry kTuneEntry([] {
    const QList<QCommandLineOption> options{
        {"order", QObject::tr("Of the kinematic filter, from 0 to 5. By default 2."), "N"},
        {"json", QObject::tr("Prints the result as JSON.")}};
    return Command{"tune",
                   "IN",
                   QObject::tr("Finds the tacho's noise, and the best Q and R, from a run or a table."),
                   "dynoaid tune test.dynorun",
                   options + speedTableOptions(),
                   runTuneCommand};
});

} // namespace
} // namespace dynoaid
