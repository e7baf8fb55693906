#include "core/coastdown/coast_file.h"

#include "core/analysis/run_export.h"
#include "core/analysis/speed_log_file.h"
#include "core/coastdown/coast_finder.h"
#include "core/coastdown/coast_text.h"
#include "core/record/run_reader.h"
#include "core/record/seal.h"
#include "core/table/csv_writer.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

QString whyNoCoast(const CoastSeries& series, const CoastFinder& finder) {
    constexpr double kRoomKmh = 1;
    const double topEdgeKmh = finder.edgesKmh().front();
    const QString need = QObject::tr("it has no whole coast-down, which rolls from above %1 to below %2 km/h")
                             .arg(topEdgeKmh, 0, 'g', 4)
                             .arg(finder.edgesKmh().back(), 0, 'g', 3);
    if (!series.coasts.empty()) {
        const Coast farthest =
            std::ranges::min(series.coasts, {}, [](const Coast& coast) { return coast.rejection->atKmh; });
        return QObject::tr("%1. The one that got the farthest starts at %2 s, and is rejected. %3")
            .arg(need, QString::number(farthest.startS, 'f', 1), sentenceOf(*farthest.rejection));
    }
    if (std::isnan(finder.highestKmh()))
        return QObject::tr("%1; it has no speed at all").arg(need);
    if (finder.highestKmh() > topEdgeKmh + kRoomKmh)
        return QObject::tr("%1; it ends before the speed has come down to the first gate").arg(need);
    // The highest gate that leaves a little room above its edge.

    const double widthKmh = series.plan.gateWidthKmh();
    const double topKmh = std::ceil(widthKmh * std::floor((finder.highestKmh() - kRoomKmh) / widthKmh - 0.5));
    const QString highest =
        QObject::tr("%1; its highest speed is %2 km/h").arg(need, QString::number(finder.highestKmh(), 'f', 1));
    return topKmh < kLeastTopGateKmh || topKmh >= series.plan.topKmh
               ? highest
               : QObject::tr("%1. If the vehicle is no faster, lower the top gate, as with --top %2")
                     .arg(highest)
                     .arg(topKmh);
}

} // namespace

CoastSeries findCoasts(const SpeedLog& log, const QString& file, const CoastPlan& plan,
                       const std::optional<RoadLoad>& setting) {
    CoastSeries series{.plan = plan, .file = file};
    CoastFinder finder(plan, [&](const Coast& coast) { series.coasts.emplace_back(coast).setting = setting; });
    for (size_t row = 0; row < log.timeS.size(); ++row)
        finder.add(log[row]);
    finder.finish();
    if (series.whole().empty())
        throw InputError(file, whyNoCoast(series, finder));
    return series;
}

CoastSeries loadCoasts(const QString& file, const Answers& answers, const CoastPlan& plan,
                       const std::optional<RoadLoad>& setting) {
    const bool isRun = looksLikeRun(file);
    if (isRun && checkSeal(file).state == Seal::State::Broken)
        throw InputError(file, QObject::tr("its seal is broken, so its speeds may not be those that were measured"));
    CoastSeries series = findCoasts(loadSpeedLog(file, answers), file, plan, setting);
    if (isRun) {
        const RunReader run(file);
        series.vehicle = run.info().vehicle.name;
        series.startedAt = run.info().startedAt;
        series.simulated = run.info().simulated;
    }
    return series;
}

void writeCoastLog(const SpeedLog& log, const QString& file) {
    refuseRunAsOutput(file);
    CsvWriter csv(file);
    csv.header({"time_s", "raw_speed_kmh", "throttle_pct", "brake_pct"});
    for (size_t row = 0; row < log.timeS.size(); ++row)
        csv.row({log.timeS[row], log.rawKmh[row], log.throttlePct[row], log.brakePct[row]});
    csv.commit();
}

} // namespace dynoaid
