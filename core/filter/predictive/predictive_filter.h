// The predictive filter: a speed in km/h that is steady and on time at any poll rate, with nothing to tune.
#pragma once

#include "core/filter/filter.h"
#include "core/filter/pace.h"
#include "core/filter/predictive/car_models.h"
#include "core/filter/predictive/decimator.h"
#include "core/filter/predictive/envelope.h"
#include "core/filter/predictive/manoeuvre_detector.h"
#include "core/filter/predictive/ripple.h"
#include "core/filter/predictive/sample_clock.h"
#include "core/filter/predictive/standstill.h"
#include "core/filter/predictive/tacho_noise.h"
#include "core/filter/predictive/whitener.h"

namespace dynoaid::predictive {

/// Two models run side by side. The one without pedals judges every sample and learns the noise, so the pedals can
/// only add to it, and only as far as they have lately been right.
class PredictiveFilter final : public Filter {
public:
    PredictiveFilter(const Tuning& tuning, const Filter* predecessor, const Constants& constants = {});

    void step(const FilterInput& input) override;
    const Estimate& estimate() const override { return estimate_; }
    double derivative(int n) const override;
    Cursor cursor() const override { return cursor_; }
    void setNoise(std::optional<double> q, std::optional<double> r) override;

    const TachoModel& tachoModel() const { return tacho_; }
    const PedalModel& pedalModel() const { return pedals_; }

private:
    double r() const { return givenR_.value_or(noise_.r()); }
    double levelOf(const AdaptiveQ& learnt) const { return givenQ_ ? *givenQ_ / kUsualQ : learnt.level(); }
    bool byHand() const { return givenQ_ || givenR_; }
    ProcessNoise processNoise(const AdaptiveQ& learnt) const;
    Motion motion() const;
    /// False once rounding has ruined the state, as a stream of absurd samples can. The filter then starts afresh.
    bool sound() const;

    /// When the value was taken, and what the models are to see. Empty if they are to wait for the next.
    std::optional<Decimator::Mean> admit(const FilterInput& input);
    void begin(const FilterInput& input);
    void start(const Motion& motion, double speedVariance);
    void place(const Motion& motion, double speedVariance, double accelVariance);
    void predict(const FilterInput& input, double dt);
    void measure(double rawKmh);
    void enclose(double rawKmh);
    void correct(Measurement sample, double dt);
    /// Whatever has misled the models, they start again from the samples when they have left them.
    void guard();
    void show();

    Constants constants_;
    double latencyS_;
    std::optional<double> givenQ_;
    std::optional<double> givenR_;
    std::optional<double> x0_;
    std::optional<double> p0_;

    TachoModel tacho_;
    PedalModel pedals_;
    AdaptiveQ tachoQ_;
    AdaptiveQ pedalQ_;
    ManoeuvreDetector tachoManoeuvres_;
    ManoeuvreDetector pedalManoeuvres_;
    PedalTrust trust_;
    TachoNoise noise_;
    SpikeGate gate_;
    Whitener whitener_;
    Pace pace_;
    SampleClock clock_;
    Decimator decimator_;
    Envelope envelope_;
    Ripple ripple_;
    Standstill standstill_;

    bool started_ = false;
    bool hasPedals_ = false;
    double firstThrottlePct_ = kNoValue;
    double firstBrakePct_ = kNoValue;
    double arrivalS_ = 0;            ///< Of the last step.
    double timeS_ = 0;               ///< Of the models, which is earlier while samples come out of a queue.
    double residualKmh_ = 0;         ///< The last sample minus the estimate after it.
    double usedS_ = 0;               ///< When the last sample came that was neither a spike nor a repeat.
    double guardedFromS_ = kNoValue; ///< After taking over from a filter that may have lagged.
    Estimate estimate_;
    Cursor cursor_;
};

} // namespace dynoaid::predictive
