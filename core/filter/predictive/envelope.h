// The guard around the predictive filter. It has no model of car or tacho, so no signal can mislead it.
#pragma once

#include "core/filter/predictive/sample_gauge.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace dynoaid::predictive {

/// A cursor that stays among the raw samples is no further off than they are. It may leave them by what there is to
/// spare: a share of the error that the raw speed or the classic filter has at worst, less the noise that lasts.
class Envelope {
public:
    void add(double timeS, double valueKmh, double predictedKmh, double periodS) {
        gauge_.add(timeS, valueKmh, predictedKmh, periodS);
        if (timeS - newer_.fromS >= kBlockS && newer_.samples >= kBlockSamples) {
            older_ = newer_;
            newer_ = {};
        }
        if (newer_.samples++ == 0)
            newer_.fromS = timeS;
        newer_.lowKmh = std::min(newer_.lowKmh, valueKmh);
        newer_.highKmh = std::max(newer_.highKmh, valueKmh);
        if (older_.samples > 0)
            setBounds();
    }

    void waited(double intervalS, double periodS) { gauge_.waited(intervalS, periodS); }
    const SampleGauge& gauge() const { return gauge_; }

    /// The nearest speed that the cursor may show at that time.
    double confine(double timeS, double speedKmh) const {
        const double movedKmh = timeS > gauge_.lastS() ? (timeS - gauge_.lastS()) * spreadPerS_ : 0;
        return std::clamp(speedKmh, leastKmh_ - movedKmh, mostKmh_ + movedKmh);
    }

    /// True for a speed that is further outside than noise explains.
    bool excludes(double timeS, double speedKmh) const {
        return std::abs(confine(timeS, speedKmh) - speedKmh) >
               kOutsideKmh + kOutsideDeviations * gauge_.roughnessKmh() - std::min(marginKmh_, 0.0);
    }

    /// The nearest acceleration at which the cursor may move on from a sample, and at which it may keep going through
    /// a silence.
    double confineAccel(double accel) const { return accel_.nearest(accel); }
    double confineCoasting(double accel) const { return coasting_.nearest(accel_.nearest(accel)); }

private:
    static constexpr double kEndless = std::numeric_limits<double>::infinity();
    /// It remembers one to two blocks, each at least this long.
    static constexpr double kBlockS = 0.15;
    static constexpr int kBlockSamples = 2;
    /// Noise up to so many times the roughness is white, and does the models no harm. What is beyond that lasts.
    static constexpr double kWhiteDeviations = 3;
    /// Shares of the worst error: beyond the samples, off their trend, in a silence, and for each second unseen.
    static constexpr double kMarginShare = 0.5;
    static constexpr double kOffTrendShare = 0.45;
    static constexpr double kCoastShare = 0.15;
    static constexpr double kUnseenSharePerS = 0.6;
    /// The cursor keeps up to this share of the noise inside the samples.
    static constexpr double kMostInsetShare = 0.3;
    /// As the noise's share of the worst error goes from the first to the second, the slope is less and less believed.
    static constexpr double kSlopeBelievedBelow = 0.3;
    static constexpr double kSlopeIgnoredFrom = 0.8;
    /// In km/h/s, beside the slope of the samples.
    static constexpr double kLeastSpareAccel = 7;
    static constexpr double kSpareAccelPerKmh = 30;
    static constexpr double kOutsideKmh = 0.2;
    static constexpr double kOutsideDeviations = 2;

    struct Block {
        double fromS = 0;
        int samples = 0;
        double lowKmh = kEndless;
        double highKmh = -kEndless;
    };

    /// It always includes 0: a cursor that waits is as good as the last sample.
    struct AccelRange {
        double middle = 0;
        double spare = kEndless;

        double nearest(double accel) const {
            return std::clamp(accel, std::min(middle - spare, 0.0), std::max(middle + spare, 0.0));
        }
    };

    void setBounds() {
        const double worstKmh = gauge_.worstKmh();
        const double noiseKmh = gauge_.noiseKmh();
        const double lastingKmh = std::max(noiseKmh - kWhiteDeviations * gauge_.roughnessKmh(), 0.0);
        marginKmh_ = std::max(kMarginShare * worstKmh - lastingKmh, -kMostInsetShare * noiseKmh);
        const double lowKmh = std::min(std::min(older_.lowKmh, newer_.lowKmh) - marginKmh_, gauge_.meanKmh());
        const double highKmh = std::max(std::max(older_.highKmh, newer_.highKmh) + marginKmh_, gauge_.meanKmh());
        // Wide noise makes a wide range, at whose edge the cursor must not stay.
        const double offTrendKmh = kOffTrendShare * worstKmh;
        leastKmh_ = std::clamp(std::min(gauge_.trendKmh(), gauge_.lastKmh()) - offTrendKmh, lowKmh, highKmh);
        mostKmh_ = std::clamp(std::max(gauge_.trendKmh(), gauge_.lastKmh()) + offTrendKmh, lowKmh, highKmh);
        spreadPerS_ = std::abs(gauge_.slope()) + kUnseenSharePerS * worstKmh;

        const double belief = (kSlopeIgnoredFrom - noiseKmh / worstKmh) / (kSlopeIgnoredFrom - kSlopeBelievedBelow);
        const double coastKmh = kCoastShare * (worstKmh - kSlopeIgnoredFrom * noiseKmh);
        coasting_ = {gauge_.slope() * std::clamp(belief, 0.0, 1.0), coastKmh / gauge_.silenceS()};
        accel_ = {gauge_.slope(), std::max(kLeastSpareAccel, (worstKmh - noiseKmh) * kSpareAccelPerKmh)};
    }

    SampleGauge gauge_;
    Block older_;
    Block newer_;
    double marginKmh_ = 0; ///< Beyond the samples. Below 0, the cursor keeps inside them.
    double leastKmh_ = -kEndless;
    double mostKmh_ = kEndless;
    double spreadPerS_ = 0;
    AccelRange accel_;
    AccelRange coasting_;
};

} // namespace dynoaid::predictive
