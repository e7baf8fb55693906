#include "core/profile/chain.h"

#include "core/base/error.h"
#include "core/profile/steady.h"
#include "core/profile/trace.h"
#include "core/table/table_limits.h"

#include <QObject>
#include <QSet>

#include <utility>

namespace dynoaid {

void Chain::add(const Profile& part, int times, const std::optional<Hold>& afterEach) {
    whole_.warnings << part.warnings;
    if (const Step& only = part.steps.front();
        part.steps.size() == 1 && only.repeat == 1 && !only.hold && !only.terms.steady())
        return add({only.cycle, times, afterEach, only.role, only.rules, only.terms});
    for (int i = 0; i < times; ++i) {
        for (const Step& step : part.steps)
            add(step);
        if (afterEach)
            add({.hold = afterEach});
    }
}

void Chain::add(const Step& step) {
    if (step.cycle && whole_.endsAtBreakOff() &&
        (step.terms.until != Until::BreakOff || step.terms.steady() ||
         whole_.termsOf(whole_.rounds.size() - 1).steady()))
        throw InputError(QObject::tr("nothing can be driven after the break-off; make that the last row"));
    append(step.cycle && step.terms.steady() ? withRamps(step) : step);
}

/// One constant speed leads into the next without a stop, unless a hold lies between them.
Step Chain::withRamps(Step step) {
    if (Step* before = whole_.steps.empty() ? nullptr : &whole_.steps.back();
        before && before->terms.steady() && !before->hold)
        whole_.rounds.back().cycle = before->cycle =
            std::make_shared<const Cycle>(steadyCycle(*before->cycle, before->terms, before->cycle->speedAt(0), false));
    step.cycle = std::make_shared<const Cycle>(
        steadyCycle(*step.cycle, step.terms, whole_.speedAt(whole_.durationS()), step.terms.until != Until::BreakOff));
    return step;
}

void Chain::append(const Step& step) {
    refuseTooLong(step);
    whole_.steps.push_back(step);
    for (int i = 0; i < step.repeat; ++i) {
        if (step.cycle) {
            // From the second round on, every seam is the same.
            whole_.rounds.push_back(
                {i < 2 ? joined(step.cycle) : whole_.rounds.back().cycle, whole_.steps.size() - 1, whole_.durationS()});
            appendEvents(whole_.rounds.back());
        }
        if (step.hold)
            whole_.holds.emplace_back(*step.hold).timeS = whole_.durationS();
    }
}

void Chain::refuseTooLong(const Step& step) {
    // Written out, as `profile --csv` does it, it is a table with a row for each point and each event.
    constexpr size_t kMostChainRows = kMostTableRows / 5;
    const Cycle* cycle = step.cycle.get();
    rows_ += size_t(step.repeat) *
             (cycle ? cycle->timeS.size() + cycle->cues.size() + cycle->holds.size() + cycle->phases.size() : 1);
    if (rows_ > kMostChainRows + whole_.rounds.size() ||
        (cycle && whole_.durationS() + cycle->durationS() * step.repeat > kLongestProfileS))
        throw InputError(
            QObject::tr("the whole would be longer than the limit of %1 points or %2 s; repeat it fewer times")
                .arg(kMostChainRows)
                .arg(qint64(kLongestProfileS)));
}

std::shared_ptr<const Cycle> Chain::joined(const std::shared_ptr<const Cycle>& cycle) const {
    constexpr double kSeamKmh = 0.5; // A smaller step at the seam is smoothed over the first stretch.
    const double kmh = whole_.speedAt(whole_.durationS());
    const double gradePct = whole_.gradeAt(whole_.durationS());
    if (whole_.empty() || (kmh == cycle->speedAt(0) && gradePct == cycle->gradeAt(0)))
        return cycle;
    if (std::abs(kmh - cycle->speedAt(0)) > kSeamKmh)
        throw InputError(
            QObject::tr("%1 starts at %2 km/h, but what comes before it ends at %3 km/h; make them meet")
                .arg(cycle->name, QString::number(cycle->speedAt(0), 'f', 1), QString::number(kmh, 'f', 1)));
    auto fitted = std::make_shared<Cycle>(*cycle);
    fitted->speedKmh.front() = kmh;
    if (gradePct != cycle->gradeAt(0) && cycle->routeM.empty()) {
        fitted->gradePct.resize(cycle->timeS.size());
        fitted->gradePct.front() = gradePct;
    }
    return fitted;
}

void Chain::appendEvents(const Round& round) {
    const Cycle& part = *round.cycle;
    for (const Phase& phase : part.phases) {
        const QString name = phase.name == kWholePhase ? part.name : phase.name;
        const int count = ++phaseCounts_[name.toLower()];
        whole_.phases.push_back(
            {count > 1 ? QString("%1 (%2)").arg(name, QString::number(count)) : name, round.startS + phase.startS, 0});
    }
    const bool runsAlready = round.startS > 0 && (whole_.holds.empty() || whole_.holds.back().timeS < round.startS);
    const auto isNeedless = [&](const Cue& cue) {
        return runsAlready && cue.timeS == 0 && (cue.text == kEngineOnCue || cue.text == kSwitchOnCue);
    };
    for (const Cue& cue : part.cues)
        if ((cue.kind == Cue::Kind::Text && !isNeedless(cue)) ||
            (cue.kind == Cue::Kind::Gear && std::exchange(gear_, cue.text) != cue.text))
            whole_.cues.push_back({round.startS + cue.timeS, cue.kind, cue.text});
    for (const Hold& hold : part.holds)
        whole_.holds.emplace_back(hold).timeS += round.startS;
    gradeCues_.add(whole_.cues, part, round.startS);
}

Profile Chain::finish() {
    if (whole_.empty())
        throw InputError(QObject::tr("the chain is empty; name a cycle or a file under \"profile\""));
    whole_.unit = whole_.rounds.front().cycle->unit;
    QSet<QString> rules;
    for (const Step& step : whole_.steps) {
        if (step.cycle && step.cycle->unit != whole_.unit)
            whole_.unit = SpeedUnit::Kmh;
        if (step.cycle && step.role == Role::Test)
            rules << step.rules;
    }
    whole_.rules = rules.size() == 1 ? *rules.begin() : QString();
    whole_.warnings.removeDuplicates();
    tidyOutline(whole_, whole_.durationS());
    return std::move(whole_);
}

Profile repeatProfile(const Profile& profile, int times) {
    if (times == 1)
        return profile;
    Chain chain;
    chain.add(profile, times);
    Profile whole = chain.finish();
    whole.name = profile.name;
    whole.title = QString("%1 × %2").arg(profile.title, QString::number(times));
    whole.source = profile.source;
    whole.taken = profile.taken;
    return whole;
}

Profile withoutLastHold(Profile profile) {
    std::erase_if(profile.holds, [&](const Hold& hold) { return hold.timeS >= profile.durationS(); });
    return profile;
}

} // namespace dynoaid
