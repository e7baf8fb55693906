#include "core/profile/chain_parts.h"

#include "core/base/suggest.h"
#include "core/profile/events.h"
#include "core/profile/gear_cues.h"
#include "core/profile/route_place.h"
#include "core/profile/wmtc.h"

#include <QDir>
#include <QFileInfo>
#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

std::vector<Cue> cuesOfPart(const Table& chain, size_t first) {
    const Column *texts = chain.find("cue"), *times = chain.find("cue_s");
    const Column& parts = chain.require("profile");
    std::vector<Cue> cues;
    for (size_t row = first; texts && times && row < chain.rowCount() && (row == first || parts.emptyAt(row)); ++row) {
        if (texts->textAt(row).isEmpty() != times->emptyAt(row) || !(times->emptyAt(row) || times->values[row] >= 0))
            throw InputError(QObject::tr("each of its cues needs a text under cue, and its second under cue_s"));
        if (!times->emptyAt(row))
            cues.push_back({times->values[row], Cue::Kind::Text, texts->textAt(row)});
    }
    return cues;
}

void namePhases(Cycle& cycle, const QStringList& names) {
    if (names.size() != std::ssize(cycle.phases))
        throw InputError(QObject::tr("phase_names must have a word for each of the %1 phases of %2")
                             .arg(QString::number(cycle.phases.size()), cycle.name));
    for (size_t i = 0; i < cycle.phases.size(); ++i)
        cycle.phases[i].name = names[qsizetype(i)];
}

} // namespace

bool isChain(const Table& table) {
    return table.find("profile") && std::ranges::none_of(table.columns, [](const Column& column) {
               return column.header.quantity == Quantity::Time || column.header.quantity == Quantity::Speed;
           });
}

QString rulesNamedIn(const Table& table, const QString& rules) {
    const bool isFile = rules.contains('.') || rules.contains('/');
    return isFile ? QDir::cleanPath(QFileInfo(table.file).absoluteDir().absoluteFilePath(rules)) : rules;
}

bool hasLoneRules(const Table& chain) {
    const Column* rules = chain.find("rules");
    return rules && rules->texts.size() == 1 && !chain.find("role");
}

QString rulesOfWholeChain(const Table& chain) {
    return rulesNamedIn(chain, hasLoneRules(chain) ? keyOf(chain, "rules") : noteOf(chain, "rules"));
}

void applyRoleAndRules(Profile& part, const Table& chain, size_t row) {
    const Column *roles = chain.find("role"), *rules = chain.find("rules");
    const qsizetype role = roleNames().indexOf(roles ? roles->textAt(row).toLower() : QString());
    if (roles && !roles->emptyAt(row) && role < 0)
        throw InputError(QObject::tr("role must be \"test\" or \"preconditioning\""));
    const QString named =
        rules && !rules->emptyAt(row) ? rulesNamedIn(chain, rules->textAt(row)) : rulesOfWholeChain(chain);
    for (Step& step : part.steps) {
        step.role = role < 0 ? step.role : Role(role);
        step.rules = named.isEmpty() ? step.rules : named;
    }
}

QStringList warningsOfChain(const Profile& profile, const Table& chain) {
    static const QStringList kColumns{"profile",    "repeat",     "role",         "rules",       "until",
                                      "breaks",     "segment",    "range_test",   "hold",        "hold_min_s",
                                      "hold_max_s", "hold_until", "first_phases", "phase_names", "cue",
                                      "cue_s",      "gears",      "title",        "source",      "shown_in"};
    QStringList warnings;
    // No regulation is at home in a constant speed, so the general rules are its own.
    if (std::ranges::any_of(
            profile.steps, [](const Step& step) { return step.cycle && !step.terms.steady() && step.rules.isEmpty(); }))
        warnings
            << QObject::tr(
                   "%1: a part of it names no rules, and gets the general ones; add a line such as \"# rules: epa\"")
                   .arg(chain.file);
    for (const Column& column : chain.columns)
        if (const QString meant = nearestWord(column.name, kColumns); !meant.isEmpty() && !chain.find(meant))
            warnings << QObject::tr("%1: its column %2 is not used; did you mean %3?")
                            .arg(chain.file, inQuotes(column.name), inQuotes(meant));
    return warnings;
}

std::optional<size_t> firstPhasesAt(const Table& chain, size_t row) {
    constexpr double kMostPhases = 1e6;
    const Column* column = chain.find("first_phases");
    if (!column || column->emptyAt(row))
        return {};
    const double count = column->values[row];
    if (!(count >= 1 && count <= kMostPhases && count == std::floor(count)))
        throw InputError(QObject::tr("first_phases must be a whole number, from 1 up"));
    return size_t(count);
}

void keepFirstPhases(Cycle& cycle, size_t count) {
    if (count > cycle.phases.size())
        throw InputError(QObject::tr("first_phases is %1, but %2 has only %3")
                             .arg(QString::number(count), cycle.name, QString::number(cycle.phases.size())));
    if (count == cycle.phases.size())
        return;
    const double endS = cycle.phases[count - 1].endS, endKmh = cycle.speedAt(endS), endPct = cycle.gradeAt(endS);
    const double endM = plannedPlaceM(cycle, endS);
    const auto points = size_t(std::ranges::lower_bound(cycle.timeS, endS) - cycle.timeS.begin()) + 1;
    const auto cut = [&](std::vector<double>& values, double last) {
        values.resize(points);
        values.back() = last;
    };
    cut(cycle.timeS, endS);
    cut(cycle.speedKmh, endKmh);
    if (!cycle.gradePct.empty())
        cut(cycle.gradePct, endPct);
    if (!cycle.routeM.empty())
        cut(cycle.routeM, endM);
    std::erase_if(cycle.cues, [&](const Cue& cue) { return cue.timeS >= endS; });
    std::erase_if(cycle.holds, [&](const Hold& hold) { return hold.timeS >= endS; });
    cycle.sameAs.clear();
    tidyEvents(cycle);
}

void adaptPart(Profile& part, const Table& chain, size_t row, const Vehicle& vehicle) {
    const std::optional<size_t> phases = firstPhasesAt(chain, row);
    const Column* nameColumn = chain.find("phase_names");
    const QStringList names = (nameColumn ? nameColumn->textAt(row) : QString()).split(' ', Qt::SkipEmptyParts);
    const std::vector<Cue> cues = cuesOfPart(chain, row);
    const Column* gears = chain.find("gears");
    const bool wmtcGears = gears && gears->textAt(row).compare("wmtc", Qt::CaseInsensitive) == 0;
    if (!phases && names.isEmpty() && cues.empty() && !wmtcGears)
        return;
    if (part.steps.size() != 1 || part.rounds.size() != 1)
        throw InputError(QObject::tr("gears, first_phases, phase_names and cues are for one cycle, and %1 has several")
                             .arg(part.name));
    Cycle cycle = *part.steps.front().cycle;
    if (wmtcGears)
        addWmtcGears(cycle, vehicle);
    if (phases)
        keepFirstPhases(cycle, *phases);
    if (!names.isEmpty())
        namePhases(cycle, names);
    for (const Cue& cue : cues) {
        if (cue.timeS > cycle.durationS())
            throw InputError(QObject::tr("the cue %1 comes after the end of %2; cue_s counts from the cycle's start")
                                 .arg(inQuotes(cue.text), cycle.name));
        cycle.cues.push_back(cue);
    }
    tidyEvents(cycle);
    Step step = part.steps.front();
    part = profileOf(std::move(cycle));
    step.cycle = part.steps.front().cycle;
    part.steps = {step};
}

Profile joinedAsAsked(Profile profile, const Table& chain) {
    const QString judged = noteOf(chain, "judged");
    if (judged.compare("as one", Qt::CaseInsensitive) != 0)
        return profile;
    if (std::ranges::any_of(profile.steps, [&](const Step& step) {
            return step.cycle && (step.role != Role::Test || step.rules != profile.rules);
        }))
        throw InputError(QObject::tr("parts that are judged as one must all be tests, under the same rules"));
    Cycle whole = profile.flattened();
    if (const Cycle& first = *profile.rounds.front().cycle; first.tailoring) {
        Tailoring made = *first.tailoring;
        made.gears = gearsBySecond(profile);
        if (made.wltpClass.isEmpty())
            whole.title = QObject::tr("%1, gear cues unconfirmed").arg(whole.title);
        else if (profile.rounds.size() == 1)
            whole.title = QString("%1 (%2)").arg(whole.title, first.title);
        else
            made.meanGear = kNoValue;
        whole.tailoring = std::move(made);
    }
    return profileOf(std::move(whole));
}

} // namespace dynoaid
