#include "core/cell/live_run.h"

#include "core/verdict/verdict_json.h"

#include <QObject>

namespace dynoaid {
namespace {

/// A finished run waits this long for the tacho's poll that covers the end of the trace.
constexpr double kLastPollWithinS = 2;

} // namespace

LiveRun::LiveRun(const TestPlan& plan, std::shared_ptr<RunSink> sink, double nowS, Start start)
    : profile_(plan.profile), procedure_(plan.profile, nowS, start), judge_(plan.profile, plan.rules, plan.vehicle),
      sink_(std::move(sink)), startS_(nowS - progress().profileTimeS) {}

RunSignals LiveRun::signalsAt(double nowS) const {
    if (!open() || progress().state == RunState::Countdown)
        return {};
    const bool closing = progress().state == RunState::Finished;
    const double atS = closing ? progress().profileTimeS + nowS - progress().sinceS : progress().profileTimeAt(nowS);
    return {atS,
            profile_.speedAt(atS),
            static_cast<int>(profile_.phaseAt(atS)) + 1,
            profile_.gradeAt(atS),
            closing || progress().moving(),
            procedure_.distanceKm(),
            profile_.gearAt(atS)};
}

void LiveRun::advance(double nowS) {
    for (Progress before = progress(); procedure_.advance(nowS); before = progress())
        noteStep(before);
    if (open() && progress().state == RunState::Finished && nowS > progress().sinceS + kLastPollWithinS)
        close(Ending::Finished);
}

void LiveRun::pauseOrResume(double nowS) {
    if (const Progress before = progress(); procedure_.pauseOrResume(nowS))
        noteStep(before);
}

void LiveRun::abort(double nowS, Ending why) {
    if (!open())
        return;
    const bool finished = progress().state == RunState::Finished;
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
    DrivePoint recorded = *point;
    recorded.timeS -= startS_;
    judge_.add(recorded);
    if (progress().state == RunState::Finished)
        close(Ending::Finished);
}

void LiveRun::note(double nowS, RunEvent::Kind kind, const QString& text, const QJsonObject& data) {
    if (open())
        sink_->add(
            RunEvent{std::max(nowS - startS_, 0.0), std::max(progress().profileTimeAt(nowS), 0.0), kind, text, data});
}

void LiveRun::noteStep(const Progress& before) {
    const Progress& now = progress();
    if (now.state == RunState::Paused) {
        note(now.sinceS, RunEvent::Kind::Pause, {});
    } else if (now.state == RunState::Holding) {
        note(now.sinceS, RunEvent::Kind::Hold, profile_.holds.at(now.hold).text);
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
