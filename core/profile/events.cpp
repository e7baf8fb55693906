#include "core/profile/events.h"

#include <QObject>

#include <algorithm>

namespace dynoaid {
namespace {

const Column* firstColumnOf(const Table& table, Quantity quantity) {
    const auto found =
        std::ranges::find(table.columns, quantity, [](const Column& each) { return each.header.quantity; });
    return found == table.columns.end() ? nullptr : &*found;
}

/// Empty for a cell without a gear.
QString gearAt(const Column& gears, size_t row) {
    if (const double gear = gears.values[row]; !std::isnan(gear))
        return gear == 0 ? "N" : gear < 0 ? "R" : gear == std::floor(gear) ? QString::number(gear) : QString();
    const QString text = gears.textAt(row);
    const QString word = text.toLower();
    if (word == "n" || word == "neutral")
        return "N";
    return word == "clutch" ? "Clutch" : meansNoValue(text) ? QString() : text;
}

void readGears(Cycle& profile, const Column& gears, const std::vector<double>& rowTimeS) {
    QString current;
    for (size_t row = 0; row < rowTimeS.size(); ++row) {
        // Other programs fill the column with 0 where the gear is not prescribed.
        const bool unset = current.isEmpty() && gears.values[row] == 0;
        if (std::isnan(rowTimeS[row]) || unset)
            continue;
        if (const QString gear = gearAt(gears, row); !gear.isEmpty() && gear != current) {
            current = gear;
            profile.cues.push_back({rowTimeS[row], Cue::Kind::Gear, gear});
        }
    }
}

void readPhases(Cycle& profile, const Column& phases, const std::vector<double>& rowTimeS) {
    for (const Column::Text& cell : phases.texts) {
        const QString name = phases.textAt(cell.row);
        const bool same = !profile.phases.empty() && profile.phases.back().name.compare(name, Qt::CaseInsensitive) == 0;
        if (!same && !name.isEmpty() && !std::isnan(rowTimeS[cell.row]))
            profile.phases.push_back({name, rowTimeS[cell.row], 0});
    }
}

void readTextCues(Cycle& profile, const Column& cues, const std::vector<double>& rowTimeS) {
    constexpr double kFilledDownS = 1; // The same text in rows this close was filled down, and is one cue.
    QString last;
    double lastS = 0;
    for (const Column::Text& cell : cues.texts) {
        const QString text = cues.textAt(cell.row);
        const double timeS = rowTimeS[cell.row];
        if (std::isnan(timeS) || text.isEmpty())
            continue;
        if (text != last || timeS - lastS > kFilledDownS)
            profile.cues.push_back({timeS, Cue::Kind::Text, text});
        last = text;
        lastS = timeS;
    }
}

} // namespace

QString noteOf(const Table& table, const QString& key) {
    for (const QString& note : table.notes)
        if (note.section(':', 0, 0).trimmed().compare(key, Qt::CaseInsensitive) == 0)
            return note.section(':', 1).trimmed();
    return {};
}

QString keyOf(const Table& table, const QString& key) {
    if (QString note = noteOf(table, key); !note.isEmpty())
        return note;
    const Column* column = table.find(key);
    return column && !column->texts.empty() ? column->textAt(column->texts.front().row) : QString();
}

HoldColumns::HoldColumns(const Table& table)
    : table_(table), text_(table.find("hold")), min_(table.find("hold_min_s")), max_(table.find("hold_max_s")),
      until_(table.find("hold_until")) {}

double HoldColumns::secondsAt(const Column* column, size_t row) const {
    constexpr double kLongestHoldS = 1e7;
    if (!column || column->emptyAt(row))
        return kNoValue;
    const double seconds = column->values[row];
    if (std::isnan(seconds))
        throw table_.notANumber(*column, row);
    if (seconds < 0 || seconds > kLongestHoldS)
        throw table_.errorAt(row, QObject::tr("%1 must be from 0 to %2").arg(column->name).arg(qint64(kLongestHoldS)));
    return seconds;
}

std::optional<Hold> HoldColumns::at(size_t row) const {
    const auto filled = [&](const Column* column) { return column && !column->emptyAt(row); };
    if (!filled(text_) && !filled(min_) && !filled(max_) && !filled(until_))
        return {};
    const double minS = secondsAt(min_, row);
    Hold hold{.text = text_ ? text_->textAt(row) : QString(),
              .minS = std::isnan(minS) ? 0 : minS,
              .maxS = secondsAt(max_, row)};
    const QString until = filled(until_)                  ? until_->textAt(row).toLower()
                          : filled(min_) && !filled(max_) ? "time"
                                                          : "driver";
    if (until != "driver" && until != "time")
        throw table_.errorAt(row, QObject::tr("hold_until must be \"driver\" or \"time\""));
    if (hold.maxS < hold.minS)
        throw table_.errorAt(row, QObject::tr("hold_max_s is less than hold_min_s; swap them"));
    bool number = false;
    hold.text.toDouble(&number);
    if (number && !filled(min_) && !filled(until_))
        throw table_.errorAt(row,
                             QObject::tr("hold is the text for the driver; put the seconds in a column hold_min_s"));
    hold.waitsForDriver = until == "driver";
    return hold;
}

bool hasEvent(const Table& table, size_t row) {
    return std::ranges::any_of(table.columns, [&](const Column& column) {
        if (column.emptyAt(row))
            return false;
        // Where every row names its phase or gear, that does not excuse a missing speed.
        const bool filledDown =
            row > 0 && (column.values[row] == column.values[row - 1] ||
                        (!column.textAt(row).isEmpty() && column.textAt(row) == column.textAt(row - 1)));
        const Quantity quantity = column.header.quantity;
        return column.name.startsWith("hold", Qt::CaseInsensitive) ||
               column.name.compare("cue", Qt::CaseInsensitive) == 0 ||
               ((quantity == Quantity::Phase || quantity == Quantity::Gear) && !filledDown && row > 0);
    });
}

void readEvents(Cycle& profile, const Table& table, const std::vector<double>& rowTimeS) {
    if (const Column* phases = firstColumnOf(table, Quantity::Phase))
        readPhases(profile, *phases, rowTimeS);
    if (const Column* gears = firstColumnOf(table, Quantity::Gear))
        readGears(profile, *gears, rowTimeS);
    if (const Column* cues = table.find("cue"))
        readTextCues(profile, *cues, rowTimeS);
    const HoldColumns holds(table);
    for (size_t row = 0; holds.any() && row < rowTimeS.size(); ++row) {
        if (auto hold = std::isnan(rowTimeS[row]) ? std::nullopt : holds.at(row)) {
            hold->timeS = rowTimeS[row];
            profile.holds.push_back(*hold);
        }
    }
}

void tidyEvents(Cycle& profile) {
    std::erase_if(profile.cues, [](const Cue& cue) { return cue.kind == Cue::Kind::Grade; });
    GradeCues().add(profile.cues, profile, 0);
    tidyOutline(profile, profile.durationS());
}

void tidyOutline(Outline& outline, double endS) {
    std::vector<Phase>& phases = outline.phases;
    std::erase_if(phases, [&](const Phase& phase) { return phase.startS >= endS; });
    if (phases.empty() || phases.front().startS > 0)
        phases.insert(phases.begin(), {phases.empty() ? kWholePhase : "start", 0, 0});
    for (size_t i = 0; i < phases.size(); ++i)
        phases[i].endS = i + 1 < phases.size() ? phases[i + 1].startS : endS;
    std::erase_if(phases, [](const Phase& phase) { return phase.endS <= phase.startS; });
    std::erase_if(outline.holds, [&](const Hold& hold) { return hold.timeS > endS; });
    std::erase_if(outline.cues, [&](const Cue& cue) { return cue.timeS > endS; });
    std::ranges::stable_sort(outline.cues, {}, [](const Cue& cue) { return std::pair(cue.timeS, cue.kind); });
}

void GradeCues::add(std::vector<Cue>& cues, const Cycle& cycle, double startS) {
    // Smaller or quicker changes would flood the driver.
    constexpr double kLeastChangePct = 1, kLeastApartS = 5;
    for (size_t i = 0; i < cycle.gradePct.size(); ++i) {
        const double gradePct = cycle.gradePct[i];
        const bool levelAgain = gradePct == 0 && shownPct_ != 0;
        if ((std::abs(gradePct - shownPct_) < kLeastChangePct && !levelAgain) ||
            startS + cycle.timeS[i] - shownS_ < kLeastApartS)
            continue;
        shownPct_ = std::round(gradePct * 2) / 2 + 0.0;
        shownS_ = startS + cycle.timeS[i];
        cues.push_back({shownS_, Cue::Kind::Grade, (shownPct_ > 0 ? "+" : "") + QString::number(shownPct_) + " %"});
    }
}

} // namespace dynoaid
