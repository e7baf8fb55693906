#include "core/profile/profile_writer.h"

#include "core/profile/route_place.h"
#include "core/profile/route_table.h"
#include "core/profile/tailoring_text.h"
#include "core/table/csv_writer.h"

#include <QLocale>

#include <array>
#include <cmath>
#include <map>

namespace dynoaid {
namespace {

/// `Exact` is for run files. `Plain` is the CSV that every command writes.
enum class Form { Exact, Plain };

enum Field {
    kPhase,
    kGear,
    kCue,
    kHold,
    kHoldMin,
    kHoldMax,
    kHoldUntil,
    kTitle,
    kSource,
    kRules,
    kShownIn,
    kTailoring,
    kFields
};
constexpr std::array<const char*, kFields> kFieldNames{"phase",      "gear",       "cue",        "hold",
                                                       "hold_min_s", "hold_max_s", "hold_until", "title",
                                                       "source",     "rules",      "shown_in",   kTailoringColumn};

using Fields = std::array<QByteArray, kFields>;
/// By time. Two cues of one kind at one time take two rows.
using FieldRows = std::multimap<double, Fields>;

QByteArray numberCell(double value, Form form) {
    // Times keep more than the usual nine digits, or close points late in a long profile would fall together.
    constexpr int kPlainDigits = 12;
    if (std::isnan(value))
        return {};
    return QByteArray::number(value + 0.0, 'g', form == Form::Exact ? QLocale::FloatingPointShortest : kPlainDigits);
}

QByteArray timeCell(double timeS, Form form) {
    return timeS == std::floor(timeS) ? QByteArray::number(qint64(timeS)) : numberCell(timeS, form);
}

QByteArray valueCell(double value, Form form) {
    constexpr int kPlainDigits = 9;
    return form == Form::Exact ? numberCell(value, form) : QByteArray::number(value + 0.0, 'g', kPlainDigits);
}

Fields& rowWithRoom(FieldRows& rows, double timeS, Field field) {
    const auto sameTime = rows.equal_range(timeS);
    for (auto row = sameTime.first; row != sameTime.second; ++row)
        if (row->second[field].isEmpty())
            return row->second;
    return rows.emplace(timeS, Fields{})->second;
}

FieldRows eventRows(const Cycle& profile) {
    FieldRows rows;
    for (const Phase& phase : profile.phases)
        rowWithRoom(rows, phase.startS, kPhase)[kPhase] = csvCell(phase.name);
    for (const Cue& cue : profile.cues) {
        const Field field = cue.kind == Cue::Kind::Gear ? kGear : kCue;
        if (cue.kind != Cue::Kind::Grade) // Those follow from grade_pct.
            rowWithRoom(rows, cue.timeS, field)[field] = csvCell(cue.text);
    }
    for (const Hold& hold : profile.holds) {
        Fields& row = rowWithRoom(rows, hold.timeS, kHoldUntil);
        row[kHold] = csvCell(hold.text);
        row[kHoldMin] = timeCell(hold.minS, Form::Exact);
        row[kHoldMax] = timeCell(hold.maxS, Form::Exact);
        row[kHoldUntil] = hold.waitsForDriver ? "driver" : "time";
    }
    return rows;
}

void addKeys(FieldRows& rows, const Cycle& profile) {
    Fields& first = rowWithRoom(rows, 0, kTitle);
    first[kTitle] = csvCell(profile.title);
    first[kSource] = csvCell(profile.source);
    first[kRules] = csvCell(profile.rules);
    if (profile.unit != SpeedUnit::Kmh)
        first[kShownIn] = symbolOf(profile.unit).toUtf8();
}

std::vector<size_t> fieldsInUse(const FieldRows& rows) {
    std::vector<size_t> used;
    for (size_t field = 0; field < kFields; ++field)
        if (std::ranges::any_of(rows, [&](const auto& row) { return !row.second[field].isEmpty(); }))
            used.push_back(field);
    return used;
}

QByteArray profileTable(const Cycle& profile, Form form) {
    FieldRows events = eventRows(profile);
    addKeys(events, profile);
    if (profile.tailoring && form == Form::Exact)
        rowWithRoom(events, 0, kTailoring)[kTailoring] = csvCell(tailoringToText(*profile.tailoring));
    const std::vector<size_t> used = fieldsInUse(events);
    const bool graded = !profile.gradePct.empty();

    QByteArray text = graded ? "time_s,speed_kmh,grade_pct" : "time_s,speed_kmh";
    if (!profile.routeM.empty())
        text.append(',').append(kRouteColumn);
    for (const size_t field : used)
        text.append(',').append(kFieldNames[field]);
    text += '\n';

    const auto addRow = [&](double timeS, bool isPoint, const Fields& fields) {
        // Between points the exact form leaves the speed out, so that reading it back gives the same points.
        const bool filled = isPoint || form == Form::Plain;
        text += timeCell(timeS, form) + ',' + (filled ? valueCell(profile.speedAt(timeS), form) : QByteArray());
        if (graded)
            text += ',' + (filled ? valueCell(profile.gradeAt(timeS), form) : QByteArray());
        if (!profile.routeM.empty())
            text += ',' + (filled ? valueCell(plannedPlaceM(profile, timeS), form) : QByteArray());
        for (const size_t field : used)
            text.append(',').append(fields[field]);
        text += '\n';
    };
    auto event = events.begin();
    for (const double timeS : profile.timeS) {
        bool written = false;
        for (; event != events.end() && event->first <= timeS; ++event) {
            written = event->first == timeS;
            addRow(event->first, written, event->second);
        }
        if (!written)
            addRow(timeS, true, {});
    }
    return text;
}

} // namespace

QByteArray cycleToText(const Cycle& profile) {
    return profileTable(profile, Form::Exact);
}

QByteArray profileCsv(const Cycle& profile) {
    return profileTable(profile, Form::Plain);
}

void writeProfileCsv(const Cycle& profile, const QString& file) {
    OutputFile out(file);
    out.write(profileCsv(profile));
    out.commit();
}

} // namespace dynoaid
