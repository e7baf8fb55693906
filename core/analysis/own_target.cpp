#include "core/analysis/own_target.h"

#include "core/analysis/speed_log_file.h"
#include "core/base/key_error.h"
#include "core/profile/chain.h"
#include "core/profile/events.h"
#include "core/profile/library.h"
#include "core/profile/wltc.h"
#include "core/table/speed_columns.h"

#include <QFileInfo>

#include <cmath>

namespace dynoaid {
namespace {

/// Rounding to 0.1 mph, and a start between two ticks on the steepest trace, move a target by less.
constexpr double kSameTargetKmh = 0.8;
constexpr double kSameMeanKmh = 0.1;

/// Whether the target is these cycles, and stands still before, between and after them.
bool isExactly(const SpeedLog& target, const std::vector<FoundCycle>& cycles) {
    double sumKmh = 0;
    auto cycle = cycles.begin();
    for (size_t row = 0; row < target.timeS.size(); ++row) {
        const double timeS = target.timeS[row];
        while (cycle + 1 != cycles.end() && timeS >= cycle[1].placement.startS())
            ++cycle;
        double kmh = 0;
        for (const Placement::Stretch& stretch : cycle->placement.stretches)
            if (timeS - stretch.offsetS >= stretch.fromS && timeS - stretch.offsetS <= stretch.toS)
                kmh = cycle->profile.speedAt(timeS - stretch.offsetS);
        const double offKmh = std::fmax(std::abs(target.rawKmh[row] - kmh), 0);
        if (offKmh > kSameTargetKmh)
            return false;
        sumKmh += offKmh;
    }
    return sumKmh <= kSameMeanKmh * double(target.timeS.size());
}

/// The built-in cycle that the target begins as. A log that is cut short must not pass for the whole of a shorter test.
std::vector<FoundCycle> begunCycle(const SpeedLog& target, const Alignment& alignment) {
    constexpr double kLeastToTellS = 30;
    const double movesS = alignment.movesAfterS(alignment.firstS());
    for (const Cycle& cycle : builtInCycles()) {
        const double dueS = movesS - Alignment(cycle.timeS, cycle.speedKmh, 0).movesAfterS(0);
        const double seenS = alignment.lastS() - dueS - 1;
        if (alignment.lastS() - movesS < kLeastToTellS || seenS > cycle.durationS())
            continue;
        const Profile profile = profileOf(cycle);
        const TraceFit fit = alignment.findNext(profile, 0, seenS, dueS - 1, dueS + 1);
        if (std::vector<FoundCycle> begun{{profile, place(nullptr, profile, fit.offsetS), fit}};
            isExactly(target, begun))
            return begun;
    }
    return {};
}

/// One test of them all, with a hold between each two, for as long as the log waits there.
OwnTarget joined(const std::vector<FoundCycle>& cycles, const QString& name) {
    if (cycles.size() == 1)
        return {cycles.front().profile, cycles.front().placement};
    Chain chain;
    OwnTarget own;
    QStringList titles;
    std::vector<Placement::Stretch>& stretches = own.placement.stretches;
    for (const FoundCycle& cycle : cycles) {
        const double startS = stretches.empty() ? 0 : stretches.back().toS;
        if (!stretches.empty())
            chain.add({.hold = Hold{.text = QObject::tr("Between cycles"), .waitsForDriver = true}});
        chain.add(cycle.profile);
        for (const Placement::Stretch& stretch : cycle.placement.stretches)
            stretches.push_back({startS + stretch.fromS, startS + stretch.toS, stretch.offsetS - startS});
        titles << cycle.profile.name;
    }
    own.profile = chain.finish();
    own.profile.name = name;
    own.profile.title = titles.join(", ");
    return own;
}

/// Empty if too little is known of it.
Profile ownWltcOf(const std::optional<Vehicle>& vehicle) {
    try {
        return vehicle ? profileOf(wltcFor(*vehicle)) : Profile();
    } catch (const KeyError&) {
        return {};
    }
}

OwnTarget asItStands(const SpeedLog& target, const QString& name) {
    Cycle cycle{{.name = name, .title = QObject::tr("The log's own target")}};
    double startS = kNoValue;
    for (size_t row = 0; row < target.timeS.size(); ++row) {
        if (std::isnan(target.rawKmh[row]))
            continue;
        startS = cycle.timeS.empty() ? target.timeS[row] : startS;
        if (const double timeS = std::round((target.timeS[row] - startS) * 1e6) / 1e6;
            cycle.timeS.empty() || timeS > cycle.timeS.back()) {
            cycle.timeS.push_back(timeS);
            cycle.speedKmh.push_back(target.rawKmh[row]);
        }
    }
    tidyEvents(cycle);
    const double durationS = cycle.durationS();
    return {profileOf(std::move(cycle)), {{{0, durationS, startS}}}};
}

} // namespace

std::optional<OwnTarget> findOwnTarget(const Table& table, const Answers& answers,
                                       const std::optional<Vehicle>& vehicle) {
    const auto isTarget = [](const Column& column) {
        return column.header.role == Header::Role::Target && column.hasNumbers();
    };
    std::vector<const Column*> targets = speedCandidates(table, answers);
    std::erase_if(targets, [&](const Column* column) { return !isTarget(*column); });
    if (const Column* ours = table.find("target_kmh"))
        targets = {ours};
    if (targets.size() != 1)
        return {};
    const Column& column = *targets.front();
    const auto stated = statedUnit(table, column, answers);
    const QString name = QFileInfo(table.file).completeBaseName();
    const Profile wltc = ownWltcOf(vehicle);
    for (const SpeedUnit unit :
         stated ? std::vector{*stated} : std::vector{SpeedUnit::Kmh, SpeedUnit::Mph, SpeedUnit::Mps}) {
        SpeedLog target = speedLogOf(table, column, unit, answers);
        // In an export of ours, the target is on the profile's time.
        if (!target.profileTimeS.empty())
            target.timeS = target.profileTimeS;
        if (target.timeS.size() < 2 || !std::ranges::is_sorted(target.timeS) ||
            !(target.timeS.back() - target.timeS.front() <= kLongestSearchS))
            return {};
        const Alignment alignment(target.timeS, target.rawKmh, target.timeS.front());
        std::vector<FoundCycle> cycles = findCycles(alignment, wltc.empty() ? nullptr : &wltc);
        if (cycles.empty() || !isExactly(target, cycles))
            cycles = begunCycle(target, alignment);
        const bool known = !cycles.empty();
        if (!known && !stated)
            continue;
        OwnTarget own = known ? joined(cycles, name) : asItStands(target, name);
        own.unit = unit;
        own.known = known;
        return own.profile.durationS() > 0 && own.profile.maxSpeedKmh() > 0 ? std::optional(std::move(own))
                                                                            : std::nullopt;
    }
    throw unitQuestion(table, column);
}

} // namespace dynoaid
