#include "core/verdict/energy_json.h"

#include "core/verdict/verdict_json.h"

#include <QJsonArray>

namespace dynoaid {
namespace {

QJsonObject jsonRangePart(const RangePart& part, const RangeFigures& range) {
    return {{"wh_per_km", jsonFigure(part.whPerKm)},
            {"range_km", jsonFigure(part.rangeKm)},
            {"mains_wh_per_km", jsonFigure(range.rechargedWh / part.rangeKm)}};
}

QJsonObject jsonRange(const RangeFigures& range) {
    QJsonArray parts;
    for (const RangePart& part : range.parts) {
        QJsonObject json = jsonRangePart(part, range);
        json["name"] = part.name;
        json["periods"] = part.periods;
        parts << json;
    }
    QJsonObject json = jsonRangePart(range.parts.empty() ? RangePart() : range.parts.front(), range);
    json["break_off_s"] = jsonFigure(range.breakOffS);
    json["usable_wh"] = jsonFigure(range.usableWh);
    json["driven_km"] = jsonFigure(range.drivenKm);
    json["parts"] = parts;
    json["formulas_unconfirmed"] = true;
    return json;
}

QJsonObject jsonBattery(const BatteryFacts& battery) {
    QJsonArray gaps;
    for (const Gap& gap : battery.gaps)
        gaps << jsonGap(gap);
    return {{"discharge", battery.dischargeIsPositive ? "positive" : "negative"},
            {"rate_hz", jsonFigure(battery.rateHz)},
            {"in_stops_wh", jsonFigure(battery.inStopsWh)},
            {"gaps", gaps}};
}

} // namespace

void addEnergy(QJsonObject& json, const Energy& energy) {
    json["energy_wh"] = jsonFigure(energy.wh);
    json["charge_ah"] = jsonFigure(energy.ah);
    json["recovered_wh"] = jsonFigure(energy.recoveredWh);
    json["recovered_ah"] = jsonFigure(energy.recoveredAh);
    json["wh_per_km"] = jsonFigure(energy.whPerKm());
}

Energy energyFromJson(const QJsonObject& json) {
    const auto figure = [&](const char* key) { return json[key].toDouble(kNoValue); };
    return {figure("energy_wh"), figure("charge_ah"), figure("recovered_wh"), figure("recovered_ah"),
            figure("energy_wh") / figure("wh_per_km")};
}

void addEnergyAndRange(QJsonObject& json, const Verdict& verdict) {
    if (verdict.battery) {
        addEnergy(json, verdict.energy);
        json["battery"] = jsonBattery(*verdict.battery);
    }
    if (verdict.range)
        json["range"] = jsonRange(*verdict.range);
}

} // namespace dynoaid
