#include "core/profile/chain.h"

#include "core/base/error.h"
#include "core/profile/events.h"
#include "core/profile/trace.h"
#include "core/table/table_limits.h"

#include <QObject>

#include <utility>

namespace dynoaid {

void Chain::add(const Profile& part, int times, const std::optional<Hold>& afterEach) {
    // A run file keeps the profile as a table, with a row for each point and each event.
    constexpr size_t kMostChainRows = kMostTableRows / 5;
    const auto rowsOf = [](const Profile& of) {
        return of.timeS.size() + of.cues.size() + of.holds.size() + of.phases.size();
    };
    if (rowsOf(whole_) + rowsOf(part) * size_t(times) > kMostChainRows ||
        whole_.durationS() + part.durationS() * times > kLongestProfileS)
        throw InputError(
            QObject::tr("the whole would be longer than the limit of %1 points or %2 s; repeat it fewer times")
                .arg(kMostChainRows)
                .arg(qint64(kLongestProfileS)));
    if (whole_.timeS.empty()) {
        whole_.unit = part.unit;
        whole_.rules = part.rules;
    }
    whole_.unit = whole_.unit == part.unit ? part.unit : SpeedUnit::Kmh;
    rulesDiffer_ = rulesDiffer_ || whole_.rules != part.rules;
    whole_.warnings << part.warnings;
    for (int i = 0; i < times; ++i) {
        append(part);
        if (afterEach)
            add(*afterEach);
    }
}

void Chain::add(Hold hold) {
    hold.timeS = whole_.durationS();
    whole_.holds.push_back(std::move(hold));
}

void Chain::append(const Profile& part) {
    constexpr double kSeamKmh = 0.5; // A smaller step at the seam is smoothed over the first stretch.
    const bool first = whole_.timeS.empty();
    if (!first && std::abs(whole_.speedKmh.back() - part.speedKmh.front()) > kSeamKmh)
        throw InputError(QObject::tr("%1 starts at %2 km/h, but what comes before it ends at %3 km/h; make them meet")
                             .arg(part.name, QString::number(part.speedKmh.front(), 'f', 1),
                                  QString::number(whole_.speedKmh.back(), 'f', 1)));
    const double startS = whole_.durationS();
    const bool graded = !whole_.gradePct.empty() || !part.gradePct.empty();
    if (graded)
        whole_.gradePct.resize(whole_.timeS.size());
    for (size_t i = 0; i < part.timeS.size(); ++i) {
        if (!whole_.timeS.empty() && startS + part.timeS[i] <= whole_.timeS.back())
            continue;
        whole_.timeS.push_back(startS + part.timeS[i]);
        whole_.speedKmh.push_back(part.speedKmh[i]);
        if (graded)
            whole_.gradePct.push_back(part.gradePct.empty() ? 0 : part.gradePct[i]);
    }
    appendEvents(part, startS);
}

void Chain::appendEvents(const Profile& part, double startS) {
    for (const Phase& phase : part.phases) {
        const QString name = phase.name == kWholePhase ? part.name : phase.name;
        const int count = ++phaseCounts_[name.toLower()];
        whole_.phases.push_back(
            {count > 1 ? QString("%1 (%2)").arg(name, QString::number(count)) : name, startS + phase.startS, 0});
    }
    for (const Cue& cue : part.cues) {
        if (cue.kind == Cue::Kind::Gear && std::exchange(gear_, cue.text) == cue.text)
            continue;
        whole_.cues.push_back({startS + cue.timeS, cue.kind, cue.text});
    }
    for (Hold hold : part.holds) {
        hold.timeS += startS;
        whole_.holds.push_back(std::move(hold));
    }
}

Profile Chain::finish() {
    if (whole_.timeS.empty())
        throw InputError(QObject::tr("the chain is empty; name a cycle or a file under \"profile\""));
    if (rulesDiffer_)
        whole_.rules.clear();
    whole_.warnings.removeDuplicates();
    tidyEvents(whole_);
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
    return whole;
}

} // namespace dynoaid
