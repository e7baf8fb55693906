#include "core/profile/profile.h"

#include "core/profile/route_place.h"

#include <cmath>

namespace dynoaid {

double Profile::distanceKm() const {
    double km = 0;
    for (const Step& step : steps)
        km += step.cycle ? step.cycle->distanceKm() * step.repeat : 0;
    return km;
}

double Profile::maxSpeedKmh() const {
    double kmh = kNoValue;
    for (const Step& step : steps)
        kmh = step.cycle ? std::fmax(kmh, step.cycle->maxSpeedKmh()) : kmh;
    return empty() ? 0 : kmh;
}

size_t Profile::roundAt(double atS) const {
    return rounds.size() < 2
               ? 0
               : size_t(std::ranges::upper_bound(rounds.begin() + 1, rounds.end(), atS, {}, &Round::startS) -
                        rounds.begin()) -
                     1;
}

double Profile::speedAt(double atS) const {
    if (empty())
        return 0;
    const Round& round = rounds[roundAt(atS)];
    return round.cycle->speedAt(atS - round.startS);
}

double Profile::gradeAt(double atS) const {
    if (empty())
        return 0;
    const Round& round = rounds[roundAt(atS)];
    return round.cycle->gradeAt(atS - round.startS);
}

int Profile::gearAt(double atS) const {
    if (empty())
        return 0;
    const Round& round = rounds[roundAt(atS)];
    const std::vector<Cue>& own = round.cycle->cues;
    for (auto cue = std::ranges::upper_bound(own, atS - round.startS, {}, &Cue::timeS); cue != own.begin();) {
        if ((--cue)->kind != Cue::Kind::Gear)
            continue;
        // "Clutch" leaves the gear as it is.
        if (const int gear = cue->text == u"R" ? -1 : cue->text.toInt(); gear != 0 || cue->text == u"N")
            return gear;
    }
    return 0;
}

Cycle Profile::flattened() const {
    Cycle whole{Outline(*this)};
    const bool graded = std::ranges::any_of(rounds, [](const Round& round) { return !round.cycle->gradePct.empty(); });
    for (const auto& [cycle, step, startS] : rounds) {
        for (size_t i = 0; i < cycle->timeS.size(); ++i) {
            if (!whole.timeS.empty() && startS + cycle->timeS[i] <= whole.timeS.back())
                continue;
            whole.timeS.push_back(startS + cycle->timeS[i]);
            whole.speedKmh.push_back(cycle->speedKmh[i]);
            if (graded)
                whole.gradePct.push_back(cycle->gradePct.empty() ? 0 : cycle->gradePct[i]);
        }
    }
    keepRoutes(whole, *this);
    return whole;
}

Profile profileOf(Cycle cycle) {
    const auto shared = std::make_shared<const Cycle>(std::move(cycle));
    return {Outline(*shared), {{.cycle = shared, .rules = shared->rules}}, {{shared}}};
}

} // namespace dynoaid
