// The predictive filter: a speed in km/h that is steady and on time at any poll rate, with nothing to tune.
#pragma once

#include "core/filter/filter.h"
#include "core/filter/pace.h"
#include "core/filter/predictive/car_models.h"
#include "core/filter/predictive/jolt.h"
#include "core/filter/predictive/ripple.h"
#include "core/filter/predictive/standstill.h"
#include "core/filter/predictive/tacho_noise.h"
#include "core/filter/predictive/whitener.h"

namespace dynoaid::predictive {

/// Two models run side by side. The one without pedals judges every sample and learns the noise, so the pedals can
/// only add to it, and only as far as they have lately been right.
class PredictiveFilter final : public Filter {
public:
    PredictiveFilter(const Tuning& tuning, const Filter* predecessor);

    void step(const FilterInput& input) override;
    const Estimate& estimate() const override { return estimate_; }
    double derivative(int n) const override;
    Cursor cursor() const override { return cursor_; }
    void setNoise(std::optional<double> q, std::optional<double> r) override;

    const TachoModel& tachoModel() const { return tacho_; }
    const PedalModel& pedalModel() const { return pedals_; }

private:
    double r() const { return givenR_.value_or(noise_.r()); }
    double levelOf(const Liveliness& learnt) const { return givenQ_ ? *givenQ_ / kUsualQ : learnt.level(); }
    Motion motion() const;
    /// False once rounding has ruined the state, as a stream of absurd samples can. The filter then starts afresh.
    bool sound() const;

    void begin(const FilterInput& input);
    void start(const Motion& motion, double speedVariance);
    void place(const Motion& motion, double speedVariance, double accelVariance);
    void predict(const FilterInput& input, double dt);
    void measure(double valueKmh);
    void correct(double valueKmh, double dt);
    void show();

    std::optional<double> givenQ_;
    std::optional<double> givenR_;
    std::optional<double> x0_;
    std::optional<double> p0_;

    TachoModel tacho_;
    PedalModel pedals_;
    Liveliness tachoLiveliness_;
    Liveliness pedalLiveliness_;
    JoltWatch tachoJolts_;
    JoltWatch pedalJolts_;
    PedalTrust trust_;
    TachoNoise noise_;
    SpikeGate gate_;
    Whitener whitener_;
    Pace pace_;
    Ripple ripple_;
    Standstill standstill_;

    bool started_ = false;
    bool hasPedals_ = false;
    double firstThrottlePct_ = kNoValue;
    double firstBrakePct_ = kNoValue;
    double timeS_ = 0;
    double usedS_ = 0; ///< When the last sample came that was neither a spike nor a repeat.
    Estimate estimate_;
    Cursor cursor_;
};

} // namespace dynoaid::predictive
