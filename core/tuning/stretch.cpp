#include "core/tuning/stretch.h"

#include "core/filter/kalman.h"
#include "core/filter/predictive/sample_clock.h"
#include "core/tuning/auto_tune.h"
#include "core/tuning/refilter.h"

#include <cmath>
#include <utility>

namespace dynoaid {
namespace {

/// What the acceleration's variance gains per second. With 0.5 km/h of noise at 10 ms, it smooths above 1 Hz.
constexpr double kSmoothingNoise = 4;
constexpr double kLeastSmoothedKmh = 0.02;
constexpr double kUnknownVariance = 1e4;

/// The smoother of Rauch, Tung and Striebel, on speed and acceleration. `estimates` tell which rows are spikes.
Curve smoothed(const SpeedLog& log, const std::vector<Estimate>& estimates, double noiseKmh) {
    struct Step {
        kalman::Vector<2> predicted;
        kalman::Vector<2> corrected;
        kalman::Matrix<2> gainBack; ///< To the step before.
    };
    const double r = std::pow(std::fmax(noiseKmh, kLeastSmoothedKmh), 2);
    std::vector<Step> steps;
    Curve curve;
    kalman::Belief<2> belief{.p = kUnknownVariance * kalman::Matrix<2>::Identity()};
    predictive::SampleClock clock;
    for (size_t row = 0; row < log.timeS.size(); ++row) {
        const double takenS = isMeasurement(log.rawKmh[row]) ? clock.takenAt(log.timeS[row]) : kNoValue;
        if (std::isnan(takenS) || estimates[row].gain == 0)
            continue;
        const double dt = steps.empty() ? 0 : takenS - curve.timeS.back();
        kalman::Matrix<2> a, q;
        a << 1, dt, 0, 1;
        q << dt * dt * dt / 3, dt * dt / 2, dt * dt / 2, dt;
        const kalman::Matrix<2> before = belief.p * a.transpose();
        kalman::predict<2>(belief, a, kSmoothingNoise * q);
        Step step{belief.x, belief.x, before * belief.p.inverse()};
        kalman::correctFirst(belief, log.rawKmh[row], r);
        step.corrected = belief.x;
        steps.push_back(step);
        curve.add(takenS, belief.x(0));
    }
    for (size_t i = steps.size(); i > 1; --i) {
        steps[i - 2].corrected += steps[i - 1].gainBack * (steps[i - 1].corrected - steps[i - 1].predicted);
        curve.kmh[i - 2] = steps[i - 2].corrected(0);
    }
    return curve;
}

} // namespace

Stretch::Stretch(SpeedLog driven, double judgedFromS, double latencyS, const Curve& truth)
    : log(std::move(driven)), fromS(judgedFromS) {
    Filtered filtered = filteredBy(Tuning(), log);
    NoiseMeter noise;
    for (size_t row = 0; row < log.timeS.size(); ++row) {
        if (log.timeS[row] >= fromS)
            noise.add(log.rawKmh[row], filtered.estimates[row]);
    }
    noiseKmh = noise.kmh();
    const Curve smooth = smoothed(log, filtered.estimates, noiseKmh);
    for (size_t frame = 0; frame < filtered.cursor.timeS.size(); ++frame) {
        const double timeS = filtered.cursor.timeS[frame];
        const double trueKmh = truth.at(timeS);
        const double smoothKmh = smooth.at(timeS + latencyS);
        // What a smoothing leaves of the noise at rest is no error of a cursor that shows 0.
        const bool resting = filtered.cursor.kmh[frame] == 0 && std::abs(smoothKmh) < noiseKmh / 2;
        reference.add(timeS, !std::isnan(trueKmh) ? trueKmh : resting ? 0 : smoothKmh);
    }
}

} // namespace dynoaid
