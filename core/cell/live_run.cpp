#include "core/cell/live_run.h"

#include "core/profile/free_drive.h"
#include "core/verdict/verdict_json.h"

#include <QJsonArray>
#include <QObject>

namespace dynoaid {
namespace {

/// A finished run waits this long for the tacho's poll that covers the end of the trace.
constexpr double kLastPollWithinS = 2;
/// The trace goes on for so long after a break-off, so that an export at another rate still holds all of it.
constexpr double kPastBreakOffS = 0.5;

} // namespace

LiveRun::LiveRun(const TestPlan& plan, std::shared_ptr<RunSink> sink, double nowS, Start start)
    : procedure_(plan.profile, nowS, start), judge_(profile(), plan.rules, plan.vehicle), sink_(std::move(sink)),
      startS_(nowS - progress().profileTimeS) {}

RunSignals LiveRun::signalsAt(double nowS) const {
    if (!open() || progress().state == RunState::Countdown)
        return {};
    // Whatever follows the target is to stop in a break, and after the break-off.
    const bool stopping = progress().interlude == Interlude::Break || progress().interlude == Interlude::BreakOff;
    const bool closing = progress().state == RunState::Finished && !stopping;
    const double atS = closing ? progress().profileTimeS + nowS - progress().sinceS : progress().profileTimeAt(nowS);
    return {atS,
            stopping ? 0 : profile().speedAt(atS),
            static_cast<int>(profile().phaseAt(atS)) + 1,
            place_.gradePct(profile(), atS),
            closing || progress().moving(),
            procedure_.distanceKm(),
            profile().gearAt(atS)};
}

void LiveRun::advance(double nowS) {
    for (Progress before = progress(); procedure_.advance(nowS); before = progress())
        noteStep(before, nowS);
    if (open() && progress().state == RunState::Finished && nowS > progress().sinceS + kLastPollWithinS)
        close(Ending::Finished);
}

void LiveRun::pauseOrResume(double nowS) {
    // A break for which no time is left could only void the test.
    if (progress().moving() && progress().interlude == Interlude::None && standing().breaksLeftS <= 0 &&
        profile().termsOf(profile().roundAt(progress().profileTimeAt(nowS))).until != Until::Driver)
        return;
    if (const Progress before = progress(); procedure_.pauseOrResume(nowS))
        noteStep(before, nowS);
}

void LiveRun::abort(double nowS, Ending why) {
    if (!open())
        return;
    // A free recording has no other end.
    const bool finished = progress().state == RunState::Finished || progress().interlude == Interlude::BreakOff ||
                          (isFree(profile()) && progress().state != RunState::Countdown);
    if (!finished)
        note(nowS, RunEvent::Kind::Abort,
             why == Ending::Stopped ? QObject::tr("the program was stopped") : QObject::tr("by the operator"));
    procedure_.abort(nowS);
    close(finished ? Ending::Finished : why);
}

void LiveRun::record(const Row& row, const DrivePoint* point) {
    if (!open() || progress().state == RunState::Countdown)
        return;
    recorded_ = true;
    sink_->add(Row{row.timeS - startS_, row.tachoPolled, row.values});
    if (!point)
        return;
    procedure_.measure(*point);
    place_.follow(profile(), point->profileTimeS, 1000 * procedure_.distanceKm());
    DrivePoint recorded = *point;
    recorded.timeS -= startS_;
    judge_.add(recorded);
    if (progress().underWay() && progress().interlude != Interlude::BreakOff &&
        point->profileTimeS >= judge_.breakOffS() + kPastBreakOffS) {
        procedure_.breakOff(point->timeS);
        note(point->timeS, RunEvent::Kind::BreakOff, {});
    }
    if (progress().state == RunState::Finished)
        close(Ending::Finished);
}

void LiveRun::note(double nowS, RunEvent::Kind kind, const QString& text, const QJsonObject& data) {
    if (open())
        sink_->add(
            RunEvent{std::max(nowS - startS_, 0.0), std::max(progress().profileTimeAt(nowS), 0.0), kind, text, data});
}

void LiveRun::noteStep(const Progress& before, double nowS) {
    const Progress& now = progress();
    if (now.steadyS != before.steadyS) {
        judge_.retime(now.steadyS);
        QJsonArray lengths;
        QStringList texts;
        for (const double lengthS : now.steadyS) {
            lengths << lengthS;
            texts << QString::number(lengthS);
        }
        note(nowS, RunEvent::Kind::Length, QObject::tr("the constant speeds are to last %1 s").arg(texts.join(", ")),
             {{"steady_s", lengths}});
    }
    if (now.state == before.state || now.interlude == Interlude::BreakOff)
        return;
    if (now.state == RunState::Paused) {
        note(now.sinceS, RunEvent::Kind::Pause, now.interlude == Interlude::Break ? QObject::tr("a break") : QString());
    } else if (now.state == RunState::Holding) {
        note(now.sinceS, RunEvent::Kind::Hold, profile().holds.at(now.hold).text);
    } else if (!before.moving()) {
        note(now.sinceS, RunEvent::Kind::Resume, {});
    }
}

void LiveRun::close(Ending ending) {
    Verdict verdict = judge_.finish(ending);
    verdict.findings.insert(verdict.findings.end(), added_.begin(), added_.end());
    std::exchange(sink_, nullptr)->end(ending, summaryJsonOf(verdict));
}

} // namespace dynoaid
