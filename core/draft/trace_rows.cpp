#include "core/draft/trace_rows.h"

#include "core/base/error.h"
#include "core/draft/drafted_trace.h"
#include "core/draft/segment.h"
#include "core/profile/corners.h"
#include "core/profile/events.h"

#include <QObject>

#include <cmath>
#include <map>

namespace dynoaid {
namespace {

/// What happens at a point where a row begins.
struct RowStart {
    DraftRows waits;
    DraftRows events; ///< With only their cells of phase, gear and cue. Two cues of a kind take two.

    void add(TraceColumn column, const QString& text) {
        auto row = std::ranges::find_if(events, [&](const QStringList& each) { return each[column].isEmpty(); });
        (row == events.end() ? events.emplace_back(kTraceCells) : *row)[column] = text;
    }
};

/// Nine digits are those of the file, and hide what converting a unit leaves.
QString fileNumber(double value) {
    return draftNumber(QString::number(value, 'g', 9).toDouble());
}

QStringList waitRow(const Hold& hold) {
    QStringList row(kTraceCells);
    row[kKindCell] = wordOf(hold.waitsForDriver ? Segment::Kind::Wait : Segment::Kind::Pause);
    row[kLengthCell] = draftNumber(hold.minS);
    if (hold.waitsForDriver && !std::isnan(hold.maxS))
        row[kLengthCell] += " to " + draftNumber(hold.maxS);
    row[kCueCell] = hold.text;
    return row;
}

std::map<double, RowStart> rowStartsOf(const Cycle& cycle) {
    constexpr double kStraight = 1e-9;
    std::map<double, RowStart> starts;
    const std::vector<bool> corners = cornersOf(cycle.timeS, cycle.speedKmh, kStraight);
    for (size_t i = 0; i < cycle.timeS.size(); ++i) {
        if (corners[i])
            starts[cycle.timeS[i]];
        if (i == 0 || cycle.gradePct.empty() || cycle.gradePct[i] == cycle.gradePct[i - 1])
            continue;
        // A row reaches its gradient in a second, so a slower change takes a row for each.
        for (int step = 0;
             cycle.timeS[i - 1] + step * kGradeChangeS < cycle.timeS[i] && std::ssize(starts) <= kMostDraftRows; ++step)
            starts[cycle.timeS[i - 1] + step * kGradeChangeS];
        if (i + 1 == cycle.timeS.size() || cycle.gradePct[i + 1] != cycle.gradePct[i] ||
            cycle.timeS[i] - cycle.timeS[i - 1] != kGradeChangeS)
            starts[cycle.timeS[i]];
    }
    for (const Phase& phase : cycle.phases)
        if (cycle.phases.size() > 1 || phase.name != kWholePhase)
            starts[phase.startS].add(kPhaseCell, phase.name);
    for (const Cue& cue : cycle.cues)
        if (cue.kind != Cue::Kind::Grade)
            starts[cue.timeS].add(cue.kind == Cue::Kind::Gear ? kGearCell : kCueCell, cue.text);
    for (const Hold& hold : cycle.holds)
        starts[hold.timeS].waits << waitRow(hold);
    return starts;
}

} // namespace

Draft draftOf(const Cycle& cycle) {
    if (!cycle.routeM.empty() && !cycle.gradePct.empty())
        throw InputError(QObject::tr("%1 is a route, whose gradient follows the distance. The editor knows only time, "
                                     "so change its table instead.")
                             .arg(cycle.name));
    using Kind = Segment::Kind;
    const auto speedAt = [&](double timeS) { return fileNumber(cycle.speedAt(timeS) / kmhPer(cycle.unit)); };
    const auto gradeAt = [&](double timeS) { return fileNumber(cycle.gradeAt(timeS)); };
    DraftRows rows;
    if (cycle.speedAt(0) != 0 || cycle.gradeAt(0) != 0)
        rows << QStringList{
            wordOf(Kind::Start), speedAt(0), {}, {}, {}, {}, cycle.gradePct.empty() ? QString() : gradeAt(0)};
    std::map<double, RowStart> starts = rowStartsOf(cycle);
    for (auto start = starts.begin(); start != starts.end(); ++start) {
        auto& [timeS, here] = *start;
        for (QStringList& row : here.events) {
            row[kKindCell] = wordOf(Kind::Steady);
            row[kLengthCell] = "0";
        }
        if (const auto next = std::next(start); next != starts.end()) {
            constexpr double kTicksPerS = 1e6;
            const double endS = next->first;
            QStringList& row = here.events.isEmpty() ? here.events.emplace_back(kTraceCells) : here.events.last();
            const bool steady = speedAt(endS) == speedAt(timeS);
            row[kKindCell] = wordOf(steady ? Kind::Steady : Kind::Ramp);
            row[kSpeedCell] = steady ? QString() : speedAt(endS);
            row[kLengthCell] =
                draftNumber((std::round(endS * kTicksPerS) - std::round(timeS * kTicksPerS)) / kTicksPerS);
            row[kGradeCell] = gradeAt(endS) == gradeAt(timeS) ? QString() : gradeAt(endS);
        }
        rows << here.waits << here.events;
    }
    Draft draft{.title = cycle.title, .source = cycle.source, .rules = cycle.rules, .unit = cycle.unit};
    draft.insertRows(0, rows);
    return draft;
}

} // namespace dynoaid
