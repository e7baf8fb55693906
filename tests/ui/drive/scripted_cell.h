// A cell whose clock and speed the caller moves, for the Drive screen's tests and benchmark.
#pragma once

#include "core/procedure/procedure.h"
#include "core/procedure/rules_library.h"
#include "ui/cell/cell.h"

namespace dynoaid::test {

class ScriptedCell : public Cell {
public:
    ScriptedCell() {
        adoptChannels({{"raw_speed", "km/h"},
                       {"throttle", "%"},
                       {"brake", "%"},
                       {"distance", "km"},
                       {"engine_speed", "rpm"},
                       {"charge", "%"},
                       {"oil", "°C"},
                       {"force", "N"},
                       {"lambda", ""}});
    }

    void use(const Profile& profile, bool training) {
        TestPlan next{profile, defaultRules(profile)};
        next.training = training;
        use(next);
    }

    void use(const TestPlan& next) {
        procedure_.reset();
        refresh();
        adoptPlan(next);
    }

    /// Begins as if the run had been under way for `profileTimeS`.
    void runFrom(double profileTimeS) { procedure_.emplace(plan().profile, nowS_ - profileTimeS, Start::WithSignal); }

    /// Polls with the car `offKmh` off the trace, and then shows one frame. NaN is a failed read.
    void pass(double seconds, double offKmh = 0) {
        for (const double endS = nowS_ + seconds; nowS_ < endS;) {
            nowS_ = std::min(nowS_ + pollS, endS);
            while (procedure_ && procedure_->advance(nowS_)) {
            }
            next_.status.progress = procedure_ ? procedure_->progress() : Progress();
            const double atS = next_.status.progress.profileTimeAt(nowS_);
            const double kmh = plan().profile.speedAt(atS) + offKmh;
            next_.drive.push_back({{nowS_, atS, next_.status.progress.state == RunState::Running, kmh + tachoOffsetKmh,
                                    kmh, throttlePct, 0},
                                   {kmh}});
            if (std::isfinite(kmh)) {
                next_.status.cursor = {nowS_, kmh,
                                       plan().profile.speedAt(atS + 0.5) - plan().profile.speedAt(atS - 0.5)};
                next_.status.samples = {{kmh},  {throttlePct}, {0},      {atS / 80}, {800 + 24 * kmh},
                                        {81.5}, {92.25},       {-312.4}, {0.98}};
                next_.status.signalUntilS = nowS_ + 0.25;
            }
        }
        refresh();
    }

    Standing& standing() { return next_.status.standing; }

    double nowS() const override { return nowS_; }
    bool simulated() const override { return true; }
    void startOrPause() override {
        if (procedure_ && procedure_->progress().underWay())
            procedure_->pauseOrResume(nowS_);
        else
            runFrom(0);
    }
    void abort() override {
        if (procedure_)
            procedure_->abort(nowS_);
    }
    void setTuning(const Tuning&) override {}
    void setChannel(const QString&, double) override {}

    double pollS = 0.01;
    double throttlePct = 20;
    double tachoOffsetKmh = 0;

private:
    CellUpdate take() override {
        CellUpdate update{next_.status, std::exchange(next_.drive, {}), Rows(channels().size())};
        update.status.progress = procedure_ ? procedure_->progress() : Progress();
        return update;
    }

    std::optional<Procedure> procedure_;
    CellUpdate next_;
    double nowS_ = 5000;
};

} // namespace dynoaid::test
