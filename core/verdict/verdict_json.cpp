#include "core/verdict/verdict_json.h"

#include "core/verdict/energy_json.h"
#include "core/verdict/finding_text.h"

#include <QJsonArray>

#include <array>
#include <cmath>

namespace dynoaid {
namespace {

constexpr std::array kFindingNames{"driven",
                                   "no_speed",
                                   "speed_ends",
                                   "break_off",
                                   "aborted",
                                   "incomplete",
                                   "other_cycle",
                                   "gaps",
                                   "rate",
                                   "dropouts",
                                   "noise",
                                   "throttle_out_of_range",
                                   "throttle_at_rest",
                                   "throttle_slowing",
                                   "longest_excursion",
                                   "long_excursions",
                                   "excursions",
                                   "time_outside",
                                   "iwr",
                                   "rmsse",
                                   "iwr_beyond_reach",
                                   "rmsse_beyond_reach",
                                   "iwr_too_close",
                                   "rmsse_too_close",
                                   "no_pause",
                                   "pause",
                                   "pause_moving",
                                   "pause_at_rest",
                                   "hold",
                                   "hold_unseen",
                                   "driven_in_stop",
                                   "battery_gaps",
                                   "battery_gaps_in_stops",
                                   "battery_rate",
                                   "battery_sign",
                                   "no_battery",
                                   "not_floored",
                                   "stop_after_break_off",
                                   "breaks",
                                   "run_up",
                                   "steady_distance",
                                   "energy_left",
                                   "range_test_choice",
                                   "no_range",
                                   "other_capacity",
                                   "reasons_missing",
                                   "list_cut",
                                   "unknown_target",
                                   "start_fitted",
                                   "further_cycles",
                                   "shared_stamps",
                                   "written_out",
                                   "other_profile",
                                   "other_rules",
                                   "car_speed",
                                   "seal",
                                   "stored_verdict",
                                   "told"};
static_assert(kFindingNames.size() == size_t(Finding::Kind::Told) + 1);
constexpr std::array kOutcomeNames{"met", "warns", "voids", "not_applied"};

QJsonObject jsonMetrics(const Metrics& metrics, const Verdict& verdict) {
    QJsonObject json{{"dr", jsonFigure(metrics.dr)},
                     {"ascr", jsonFigure(metrics.ascr)},
                     {"iwr", jsonFigure(metrics.iwr)},
                     {"rmsse_kmh", jsonFigure(metrics.rmsseKmh)}};
    if (verdict.ratesEnergy) {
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

QJsonObject jsonStop(const Stop& stop) {
    return {{"start_s", jsonFigure(stop.atS)},
            {"duration_s", jsonFigure(stop.durationS)},
            {"kind", stop.hold      ? "hold"
                     : stop.isBreak ? "break"
                                    : "pause"}};
}

QJsonObject withEnergy(const Verdict& verdict, const Energy& energy, QJsonObject json) {
    if (verdict.battery)
        addEnergy(json, energy);
    return json;
}

QJsonObject jsonCycle(const Verdict& verdict, size_t index) {
    const CycleVerdict& cycle = verdict.cycles[index];
    QJsonArray reasons;
    for (const Finding& finding : verdict.findings)
        if (verdict.voids(finding, index))
            reasons << sentenceOf(finding);
    return {{"name", cycle.name},
            {"role", roleNames()[int(cycle.role)]},
            {"rules", cycle.rules},
            {"start_s", cycle.startS},
            {"end_s", cycle.endS},
            {"valid", reasons.isEmpty()},
            {"reasons", reasons},
            {"excursion_count", cycle.excursions},
            {"distance_km", jsonFigure(cycle.metrics.distanceKm)},
            {"metrics", jsonMetrics(cycle.metrics, verdict)},
            {"uncertainty", QJsonObject{{"iwr", jsonFigure(cycle.iwrUncertainty)},
                                        {"rmsse_kmh", jsonFigure(cycle.rmsseUncertaintyKmh)}}}};
}

} // namespace

QJsonValue jsonFigure(double value) {
    return std::isfinite(value) ? QJsonValue(std::round(value * 1e6) / 1e6) : QJsonValue();
}

QJsonObject jsonGap(const Gap& gap) {
    return {{"start_s", jsonFigure(gap.startS)}, {"duration_s", jsonFigure(gap.durationS)}};
}

QJsonObject jsonOf(const Finding& finding) {
    const bool speaks = finding.voids() || finding.outcome == Finding::Outcome::Warns;
    return {{"kind", kFindingNames.at(size_t(finding.kind))},
            {"outcome", kOutcomeNames.at(size_t(finding.outcome))},
            {"cycle", finding.cycle < 0 ? QJsonValue() : finding.cycle + 1},
            {"time_s", jsonFigure(finding.timeS)},
            {"value", jsonFigure(finding.value)},
            {"limit", jsonFigure(finding.limit)},
            {"text", speaks ? sentenceOf(finding) : QString()}};
}

QJsonObject summaryJsonOf(const Verdict& verdict) {
    QJsonArray cycles;
    for (size_t index = 0; index < verdict.cycles.size(); ++index)
        cycles << withEnergy(verdict, verdict.cycles[index].energy, jsonCycle(verdict, index));
    QJsonObject json{{"valid", verdict.valid()},
                     {"within_tolerance", verdict.withinTolerance},
                     {"reasons", QJsonArray::fromStringList(reasonsOf(verdict))},
                     {"warnings", QJsonArray::fromStringList(warningsOf(verdict))},
                     {"judged_s", verdict.judgedS},
                     {"distance_km", jsonFigure(verdict.metrics.distanceKm)},
                     {"excursion_count", verdict.counted},
                     {"metrics", jsonMetrics(verdict.metrics, verdict)},
                     {"cycles", cycles}};
    addEnergyAndRange(json, verdict);
    return json;
}

QJsonObject jsonOf(const Verdict& verdict) {
    QJsonObject json = summaryJsonOf(verdict);
    json["start_s"] = jsonFigure(verdict.startS);
    json["findings"] = jsonList(verdict.findings, [](const Finding& finding) { return jsonOf(finding); });
    json["excursions"] = jsonList(verdict.excursions, jsonExcursion);
    json["excused_s"] = verdict.excusedS;
    json["stood_in_s"] = verdict.stoodInS;
    json["gaps"] = jsonList(verdict.gaps, jsonGap);
    json["stops"] = jsonList(verdict.stops, jsonStop);
    json["phases"] = jsonList(verdict.phases, [&](const PhaseFigures& phase) {
        return withEnergy(verdict, phase.energy,
                          {{"name", phase.name},
                           {"start_s", phase.startS},
                           {"end_s", phase.endS},
                           {"distance_km", jsonFigure(phase.metrics.distanceKm)},
                           {"excursion_count", phase.excursions},
                           {"metrics", jsonMetrics(phase.metrics, verdict)}});
    });
    json["signal"] = QJsonObject{{"rate_hz", jsonFigure(verdict.signal.rateHz)},
                                 {"noise_kmh", jsonFigure(verdict.signal.noiseKmh)},
                                 {"spikes", verdict.signal.spikes},
                                 {"dropouts", verdict.signal.dropouts}};
    return json;
}

} // namespace dynoaid
