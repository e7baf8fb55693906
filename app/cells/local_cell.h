// The cell on this machine: an engine, and the runner of its runs.
#pragma once

#include "app/cells/open_runs.h"
#include "app/engine/runner.h"
#include "ui/cell/cell.h"

namespace dynoaid {

class LocalCell : public Cell {
    Q_OBJECT

public:
    /// `runsFolder` is asked at each start. Until a bench is loaded there is no signal.
    explicit LocalCell(std::function<QString()> runsFolder);
    ~LocalCell() override;

    /// No file means the built-in dyno. These two throw an InputError and change nothing if it is wrong, or in a run.
    void loadBench(const QString& file);
    void setPlan(const TestPlan& plan);
    /// For the next run. The last one stays on the screens.
    void setDetails(const QMap<QString, QString>& details);
    /// Throws an InputError that says that `what` cannot be changed now.
    void refuseDuringRun(const QString& what) const;
    void setSimControls(const SimControls& controls);
    /// Null if no bench is loaded.
    Engine* engine() { return engine_.get(); }

    double nowS() const override { return monotonicS(); }
    bool simulated() const override { return simulated_; }
    void startOrPause() override;

    void abort() override;
    void setTuning(const Tuning& tuning) override;
    void setChannel(const QString& name, double value) override;
    void setArmed(bool armed);

    Runner& runner() { return runner_; }
    /// Once a frame, before `refresh`. Throws an InputError if a start that was waiting is refused.
    void turn();

signals:
    void runBegan();
    /// All of it is on disk. Not emitted for a countdown that was called off.
    void runSaved(const QString& file, const QString& remark);

protected:
    CellUpdate take() override;

private:
    /// Throws an InputError if there is none.
    Engine& loadedEngine() const;
    Worker& worker() const { return loadedEngine().worker(); }

    /// The built-in dyno has the battery's channels only for a car that has one.
    void matchBattery();
    void rememberTuning(const std::optional<Tuning>& tuning);

    Runner runner_;
    int announced_ = 0; ///< So many runs.
    OpenRuns openRuns_;
    std::unique_ptr<Engine> engine_;
    std::shared_ptr<Feed> feed_;
    SimControls simControls_;
    QString tuningKey_;
    std::optional<Tuning> tuningOfFile_;
    bool tuned_ = false;
    bool simulated_ = false;
};

} // namespace dynoaid
