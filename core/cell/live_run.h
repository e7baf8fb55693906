// One run as it happens: its procedure, its record and its verdict so far.
#pragma once

#include "core/bus/bus.h"
#include "core/cell/status.h"
#include "core/procedure/procedure.h"
#include "core/procedure/test_plan.h"
#include "core/profile/route_place.h"
#include "core/record/run_sink.h"

namespace dynoaid {

/// Times come in on the cell's clock, never falling, and are recorded from the end of the countdown.
class LiveRun {
public:
    LiveRun(const TestPlan& plan, std::shared_ptr<RunSink> sink, double nowS, Start start);

    const Progress& progress() const { return procedure_.progress(); }
    Standing standing() const { return judge_.standing(); }
    /// Also true after the trace's end, until the poll that closes it has come.
    bool open() const { return sink_ != nullptr; }
    bool awaitsFirstRow() const { return !recorded_ && open() && progress().state != RunState::Countdown; }
    RunSignals signalsAt(double nowS) const;

    void advance(double nowS);
    void pauseOrResume(double nowS);
    void abort(double nowS, Ending why);
    /// `point` is null for a poll that did not include the tacho.
    void record(const Row& row, const DrivePoint* point);
    void note(double nowS, RunEvent::Kind kind, const QString& text, const QJsonObject& data = {});

    /// For the verdict that is stored at the finish.
    void addFinding(Finding finding) { added_.push_back(std::move(finding)); }

private:
    void noteStep(const Progress& before, double nowS);
    void close(Ending ending);
    const Profile& profile() const { return procedure_.profile(); }

    Procedure procedure_;
    RoutePlace place_;
    Judge judge_;
    std::shared_ptr<RunSink> sink_;
    double startS_;
    bool recorded_ = false;
    std::vector<Finding> added_;
};

} // namespace dynoaid
