// Finds a tacho's noise, and each filter's best Q and R, from a recording alone.
#pragma once

#include "core/filter/filter.h"
#include "core/signal/speed_log.h"

#include <functional>
#include <memory>

namespace dynoaid {

struct Advice {
    double noiseKmh = 0; ///< A standard deviation, without spikes.
    double periodS = 0;
    Tuning classic;
    Tuning kinematic;
    Noise predictive;   ///< The median of what it learnt.
    bool moved = false; ///< Q depends on the driving, so the advice is worth little without any.
};

/// The standard deviation of a tacho's noise, from what the predictive filter made of its samples.
class NoiseMeter {
public:
    void add(double rawKmh, const Estimate& predictive);
    /// NaN if there were none.
    double kmh() const;
    /// Many tachos are quieter at rest, so rest counts only if there is little else.
    bool hasMotion() const;
    double samples() const { return all_.count; }

private:
    struct Sum {
        double products = 0;
        double count = 0;
    };

    Sum all_;
    Sum moving_;
};

/// Goes through a recording once, in the same memory for any length. Q is the one with the least RMS error.
class AutoTuner {
public:
    explicit AutoTuner(int kinematicOrder);
    ~AutoTuner();

    void add(const FilterInput& input);
    /// Throws an InputError if there were too few samples.
    Advice advice() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// The same for a whole log. `progress` is called with the share that is done, and may throw.
Advice autoTune(const SpeedLog& log, int kinematicOrder = Tuning().order,
                const std::function<void(double)>& progress = {});

/// How far the classic filter settles behind a ramp: T (1 - K) / K.
double classicLagS(Noise noise, double periodS);

} // namespace dynoaid
