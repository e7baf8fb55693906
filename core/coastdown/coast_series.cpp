#include "core/coastdown/coast_series.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {

CoastFigures figuresOf(const Coast& coast, const CoastPlan& plan) {
    CoastFigures figures{roadLoadOf(coast.gates, plan.massKg)};
    for (const Gate& gate : coast.gates) {
        GateFigures each{gate, gate.forceN(plan.massKg), figures.roadLoad.forceN(gate.speedKmh())};
        if (plan.target) {
            each.targetN = plan.target->forceN(gate.speedKmh());
            each.errorN = (plan.purpose == CoastPurpose::SetLoad ? each.fittedN : each.forceN) - each.targetN;
            each.toleranceN = plan.toleranceN(each.targetN);
        }
        figures.gates.push_back(each);
    }
    if (!plan.target)
        return figures;
    const auto share = [](const GateFigures& each) { return std::abs(each.errorN) / each.toleranceN; };
    figures.worst = size_t(std::ranges::max_element(figures.gates, {}, share) - figures.gates.begin());
    figures.within = std::ranges::all_of(figures.gates, [&](const GateFigures& each) { return share(each) <= 1; });
    return figures;
}

std::vector<const Coast*> CoastSeries::whole() const {
    std::vector<const Coast*> found;
    for (const Coast& coast : coasts)
        if (!coast.rejection)
            found.push_back(&coast);
    return found;
}

int CoastSeries::withinInARow() const {
    const std::vector<const Coast*> all = whole();
    const auto breaksRow = [&](const Coast* coast) {
        return coast->setting != all.back()->setting || !figuresOf(*coast, plan).within;
    };
    return int(std::find_if(all.rbegin(), all.rend(), breaksRow) - all.rbegin());
}

std::optional<RoadLoad> CoastSeries::settingChange() const {
    const std::vector<const Coast*> all = whole();
    if (all.empty() || !plan.target || plan.purpose != CoastPurpose::SetLoad)
        return {};
    return *plan.target - roadLoadOf(all.back()->gates, plan.massKg);
}

std::optional<RoadLoad> CoastSeries::nextSetting() const {
    const std::optional<RoadLoad> change = settingChange();
    if (!change || !plan.target)
        return {};
    return whole().back()->setting.value_or(startingSetting(*plan.target)) + *change;
}

bool CoastSeries::awaitsSetting(const std::optional<RoadLoad>& settingNow) const {
    return nextSetting() && withinInARow() == 0 && whole().back()->setting == settingNow;
}

} // namespace dynoaid
