// A judgement for scripts. These keys are a contract.
#include "core/analysis/verdict_text.h"
#include "core/verdict/drive_quality.h"

#include <QJsonArray>

#include <cmath>

namespace dynoaid {
namespace {

/// Six decimals, or null.
QJsonValue jsonFigure(double value) {
    return std::isfinite(value) ? QJsonValue(std::round(value * 1e6) / 1e6) : QJsonValue();
}

QJsonObject jsonMetrics(const Metrics& metrics, const Vehicle& vehicle) {
    QJsonObject json{{"dr", jsonFigure(metrics.dr)},
                     {"ascr", jsonFigure(metrics.ascr)},
                     {"iwr", jsonFigure(metrics.iwr)},
                     {"rmsse_kmh", jsonFigure(metrics.rmsseKmh)}};
    if (hasRoadLoad(vehicle)) {
        json["er"] = jsonFigure(metrics.er);
        json["eer"] = jsonFigure(metrics.eer);
    }
    return json;
}

template <typename Item, typename Convert>
QJsonArray jsonList(const std::vector<Item>& items, Convert convert) {
    QJsonArray list;
    for (const Item& item : items)
        list << convert(item);
    return list;
}

QJsonObject jsonExcursion(const Excursion& excursion) {
    return {{"start_s", excursion.startS},
            {"duration_s", excursion.durationS},
            {"side", excursion.above ? "above" : "below"},
            {"peak_kmh", jsonFigure(excursion.peakKmh)},
            {"excused", excursion.excused},
            {"reason", excursion.reason}};
}

QJsonObject jsonGap(const Gap& gap) {
    return {{"start_s", jsonFigure(gap.startS)}, {"duration_s", jsonFigure(gap.durationS)}};
}

QJsonObject jsonStop(const Stop& stop) {
    return {{"start_s", jsonFigure(stop.atS)},
            {"duration_s", jsonFigure(stop.durationS)},
            {"kind", stop.hold ? "hold" : "pause"}};
}

} // namespace

QJsonObject jsonOf(const Judgement& judgement) {
    const Verdict& verdict = judgement.verdict;
    const auto jsonPhase = [&](const PhaseFigures& phase) {
        return QJsonObject{{"name", phase.name},
                           {"start_s", phase.startS},
                           {"end_s", phase.endS},
                           {"distance_km", jsonFigure(phase.metrics.distanceKm)},
                           {"excursion_count", phase.excursions},
                           {"metrics", jsonMetrics(phase.metrics, judgement.vehicle)}};
    };
    return {{"valid", verdict.valid()},
            {"within_tolerance", verdict.withinTolerance},
            {"reasons", QJsonArray::fromStringList(verdict.reasons)},
            {"warnings", QJsonArray::fromStringList(warningsOf(judgement))},
            {"profile", judgement.profile.name},
            {"rules", judgement.rules.name},
            {"rules_unconfirmed", judgement.rules.unconfirmed},
            {"simulated", judgement.run && judgement.run->simulated},
            {"training", judgement.run && judgement.run->training},
            {"start_s", jsonFigure(verdict.startS)},
            {"judged_s", verdict.judgedS},
            {"distance_km", jsonFigure(verdict.metrics.distanceKm)},
            {"excursion_count", verdict.counted},
            {"excursions", jsonList(verdict.excursions, jsonExcursion)},
            {"gaps", jsonList(verdict.gaps, jsonGap)},
            {"stops", jsonList(verdict.stops, jsonStop)},
            {"metrics", jsonMetrics(verdict.metrics, judgement.vehicle)},
            {"phases", jsonList(verdict.phases, jsonPhase)},
            {"signal", QJsonObject{{"rate_hz", jsonFigure(verdict.signal.rateHz)},
                                   {"noise_kmh", jsonFigure(verdict.signal.noiseKmh)},
                                   {"spikes", verdict.signal.spikes},
                                   {"dropouts", verdict.signal.dropouts}}}};
}

} // namespace dynoaid
