// What the predictive filter learns of a car and its driver over minutes.
#pragma once

#include "core/filter/decay.h"
#include "core/filter/predictive/constants.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace dynoaid::predictive {

/// Learns Q as a multiple of `kUsualQ`. It whitens the innovations: those that keep their sign ask for more, those that
/// alternate for less.
class AdaptiveQ {
public:
    double level() const { return level_; }

    /// `normalised` is the innovation in standard deviations, and `dt` the time since the last.
    void learn(double normalised, double dt, double windowS, double rate) {
        normalised = std::clamp(normalised, -kMostNormalised, kMostNormalised);
        dt = std::min(dt, 1.0);
        level_ *= 1 + rate * std::sqrt(dt) * std::clamp(normalised * trend_, -kMostNormalised, kMostNormalised);
        level_ *= 1 - kHomingPerS * dt * (level_ - 1) / (level_ + 1);
        level_ = std::clamp(level_, kLeastLevel, kMostLevel);
        const double kept = decay(dt / windowS);
        trend_ = kept * trend_ + std::sqrt(1 - kept * kept) * normalised;
    }

private:
    static constexpr double kMostNormalised = 3; ///< One gear change must not decide it.
    static constexpr double kHomingPerS = 0.012; ///< A long cruise must not leave it unready for the next hill.
    static constexpr double kLeastLevel = 0.02;
    static constexpr double kMostLevel = 300;

    double level_ = 1;
    double trend_ = 0;
};

/// Learns at which speeds the pull is cut for a gear change. In a car with one gear it learns that it never is.
class ShiftMap {
public:
    /// Gear changes per km/h gained at this speed.
    double ratePerKmh(double speedKmh, double expectedPerKmh, double priorPasses) const {
        const Bin& bin = bins_[indexOf(speedKmh)];
        const double priorKmh = priorPasses * kBinKmh;
        return std::min((priorKmh * expectedPerKmh + bin.shifts) / (priorKmh + bin.gainedKmh), 1 / kBinKmh);
    }

    void learn(double speedKmh, double gainedKmh, double shifts) {
        Bin& bin = bins_[indexOf(speedKmh)];
        const double kept = decay(gainedKmh / (kRememberedPasses * kBinKmh));
        bin = {kept * bin.gainedKmh + gainedKmh, kept * bin.shifts + shifts};
    }

private:
    struct Bin {
        double gainedKmh = 0;
        double shifts = 0;
    };

    static constexpr double kBinKmh = 2;
    static constexpr int kBins = 100;
    static constexpr double kRememberedPasses = 20; ///< The next car on the rollers has other gears.

    static size_t indexOf(double speedKmh) { return size_t(std::clamp(speedKmh / kBinKmh, 0.0, kBins - 1.0)); }

    std::array<Bin, kBins> bins_;
};

/// Learns how much of the difference that the pedals make to the prediction comes true, by least squares.
/// A fault that sets in would be slow to show in that, so harm is also summed over the last seconds.
class PedalTrust {
public:
    /// From 0, for pedals that tell nothing, to 1.
    double share() const { return share_; }

    /// Both are relative to the prediction without pedals, in its standard deviations.
    void learn(double foreseen, double happened, double dt, const Constants& constants) {
        const double kept = decay(dt / kTrustMemoryS);
        agreement_ = kept * agreement_ + foreseen * happened;
        evidence_ = kept * evidence_ + foreseen * foreseen;
        const double believed = share_ * foreseen;
        harm_ = std::max(decay(dt / kHarmMemoryS) * harm_ + believed * (believed - 2 * happened), 0.0);
        if (harm_ > constants.mostHarm)
            agreement_ = evidence_ = harm_ = 0;
        const double proven = agreement_ - constants.trustMargin * std::sqrt(evidence_);
        share_ = proven > 0 ? std::min(kTrustBoost * proven / evidence_, 1.0) : 0;
    }

private:
    static constexpr double kTrustMemoryS = 25; ///< Spans a few manoeuvres, yet soon forgets pedals that stick.
    static constexpr double kTrustBoost = 1.15; ///< Lets pedals that help nearly always reach full trust.
    static constexpr double kHarmMemoryS = 10;  ///< Long enough to add up a few revs in neutral.

    double agreement_ = 0;
    double evidence_ = 0;
    double harm_ = 0;
    double share_ = 0;
};

} // namespace dynoaid::predictive
