// A robot's run with the clock sped up, as a cell for the screens.
#pragma once

#include "app/engine/fast_run.h"
#include "hardware/worker/feed.h"
#include "ui/cell/cell.h"

namespace dynoaid::bench {

class FastCell : public Cell {
public:
    FastCell(const Bench& bench, const TestPlan& plan, std::shared_ptr<RunSink> sink)
        : feed_(bench.channels.size()),
          run_(plan, {.robot = true}, [this](const Row& row, const DriveSample* drive) { feed_.add(row, drive); }) {
        run_.station().start(plan, std::move(sink), 0, Start::Unattended);
        adoptChannels(bench.channels);
        adoptPlan(plan);
    }

    FastRun& run() { return run_; }
    double nowS() const override { return run_.nowS(); }
    bool simulated() const override { return true; }
    void startOrPause() override {}
    void abort() override {}
    void setTuning(const Tuning&) override {}
    void setChannel(const QString&, double) override {}

private:
    CellUpdate take() override {
        CellUpdate update = feed_.take();
        run_.station().report(update.status);
        return update;
    }

    Feed feed_;
    FastRun run_;
};

} // namespace dynoaid::bench
