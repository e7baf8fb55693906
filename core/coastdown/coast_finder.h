// Finds the coast-downs in a measured speed as it comes. The screen and the command both use it.
#pragma once

#include "core/coastdown/coast.h"
#include "core/coastdown/coast_plan.h"
#include "core/signal/drive_point.h"
#include "core/verdict/despiker.h"

#include <functional>
#include <vector>

namespace dynoaid {

/// A coast begins where the speed falls through the highest edge, and ends at the lowest or at what spoils it.
class CoastFinder {
public:
    /// What the driver is to do.
    enum class Stage { RunUp, Release, Roll };

    /// `found` gets each coast as it ends, whole or rejected.
    CoastFinder(const CoastPlan& plan, std::function<void(const Coast&)> found);
    CoastFinder(const CoastFinder&) = delete;
    CoastFinder& operator=(const CoastFinder&) = delete;

    /// Times never fall.
    void add(const DrivePoint& point);
    /// The samples end here.
    void finish();

    Stage stage() const { return stage_; }
    const std::vector<double>& edgesKmh() const { return edgesKmh_; }
    /// The gates of the coast under way, roughly timed.
    const std::vector<Gate>& gatesSoFar() const { return coast_.gates; }
    /// The highest speed so far. NaN before the first.
    double highestKmh() const { return highestKmh_; }

private:
    /// Half a second of samples in one, which noise hardly moves.
    struct Tick {
        double timeS = kNoValue;
        double kmh = kNoValue;
        double throttlePct = kNoValue;
        double brakePct = kNoValue;
    };

    void take(const Poll& poll);
    void closeTick();
    void watchRunUp(const Tick& tick);
    void watchRoll(const Tick& tick);
    std::optional<Rejection> faultOf(const Tick& tick) const;
    double passedS(double edgeKmh, const Tick& tick) const;
    void end(const std::optional<Rejection>& rejection);

    CoastPlan plan_;
    std::vector<double> edgesKmh_;
    std::function<void(const Coast&)> found_;
    Despiker despiker_{[this](const Poll& poll) { take(poll); }};
    std::vector<Poll> open_; ///< Of the tick that is being gathered.
    Tick last_;
    double lastPollS_ = kNoValue;
    double highestKmh_ = kNoValue;

    Stage stage_ = Stage::RunUp;
    bool wasAbove_ = false; ///< Clearly above the highest edge, since the last coast.
    Coast coast_;
    std::vector<Poll> rolled_;
    double lowestKmh_ = 0;
    double enteredS_ = 0; ///< The gate that it is in.
};

} // namespace dynoaid
