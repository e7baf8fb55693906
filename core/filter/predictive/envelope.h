// The guard around the predictive filter. It has no model of car or tacho, so no signal can mislead it.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace dynoaid::predictive {

/// Where the speed can be, by the raw samples alone: between the lowest and the highest of late, or as far beyond as
/// they may have moved on since. A cursor that keeps to this is about as far off as the samples are, at worst.
class Envelope {
public:
    /// What looks like a spike widens the envelope all the same, but does not tilt it.
    void add(double timeS, double valueKmh, bool spike) {
        if (timeS - newer_.fromS >= kBlockS && newer_.samples >= kBlockSamples) {
            if (older_.samples > 0) {
                const double slope = (newer_.meanKmh() - older_.meanKmh()) / (newer_.middleS() - older_.middleS());
                swing_ += kSwingShare * (std::min(std::abs(slope - slope_), kMostAccelChange) + kLeastKmh - swing_);
                slope_ = slope;
            }
            older_ = newer_;
            newer_ = {};
        }
        sinceLow_ = valueKmh <= lowKmh() ? 0 : sinceLow_ + 1;
        sinceHigh_ = valueKmh >= highKmh() ? 0 : sinceHigh_ + 1;
        if (const double stepKmh = valueKmh - lastKmh_; !spike && older_.samples + newer_.samples > 0) {
            roughnessKmh_ += kRoughnessShare * (std::abs(stepKmh - stepKmh_) / 2 + kLeastKmh - roughnessKmh_);
            stepKmh_ = stepKmh;
        }
        if (newer_.samples++ == 0)
            newer_.fromS = timeS;
        lastS_ = timeS;
        lastKmh_ = spike ? lastKmh_ : valueKmh;
        newer_.lowKmh = std::min(newer_.lowKmh, valueKmh);
        newer_.highKmh = std::max(newer_.highKmh, valueKmh);
        newer_.sumKmh += lastKmh_;
        newer_.sumS += timeS - newer_.fromS;
    }

    /// The nearest speed that is possible at that time. The samples are known to be off by up to `biasKmh`.
    double confine(double timeS, double speedKmh, double biasKmh) const {
        const double rangeKmh = highKmh() - lowKmh();
        // Samples that swing as no car does hold an unknown slow error, which a cursor without lag would overshoot.
        const bool swinging =
            biasKmh == 0 && older_.samples >= kManySamples && swing_ > kLeastSwing + kSwingPerKmh * roughnessKmh_;
        const double insetKmh = swinging ? std::min(kInsetDeviations * roughnessKmh_, rangeKmh / 2) : 0;
        const bool below = speedKmh < lowKmh() + insetKmh;
        if (older_.samples == 0 || !(below || speedKmh > highKmh() - insetKmh))
            return speedKmh;
        // A few samples may all lie to one side of the speed, and so may the last few on a ramp. Many do not.
        const bool turnedBack = older_.samples >= kManySamples && (below ? sinceLow_ : sinceHigh_) >= kTurnSamples;
        const double noiseKmh = swinging ? -insetKmh : turnedBack ? 0 : noiseMarginKmh();
        const double spanS = std::max(lastS_ - older_.fromS, kBlockS);
        const double marginKmh = biasKmh + noiseKmh + std::max(timeS - lastS_, 0.0) * (rangeKmh / spanS + kUnseenAccel);
        return std::clamp(speedKmh, lowKmh() - marginKmh, highKmh() + marginKmh);
    }

    /// The nearest acceleration at which a cursor may move on until the next sample. It may always be less.
    double confineAccel(double accel) const {
        return std::clamp(accel, std::min(slope_ - kMostAccelChange, 0.0), std::max(slope_ + kMostAccelChange, 0.0));
    }
    /// From the mean of one block to that of the next, in km/h/s.
    double slope() const { return slope_; }
    double roughnessKmh() const { return roughnessKmh_; }
    double noiseMarginKmh() const { return kNoiseDeviations * roughnessKmh_; }

private:
    /// It remembers one to two blocks, each at least this long.
    static constexpr double kBlockS = 0.15;
    static constexpr double kBlockSamples = 2;
    static constexpr double kManySamples = 12;
    static constexpr double kTurnSamples = 6;
    /// The slope changes by this much from block to block, in km/h/s, beyond what the noise explains.
    static constexpr double kLeastSwing = 1.5;
    static constexpr double kSwingPerKmh = 5;
    static constexpr double kSwingShare = 0.05;
    static constexpr double kInsetDeviations = 2.5;
    static constexpr double kNoiseDeviations = 2;
    static constexpr double kRoughnessShare = 0.05;
    static constexpr double kLeastKmh = 0.005;
    /// In km/h/s: what may have begun since the last sample, and within a block or two. More soon shows in the samples.
    static constexpr double kUnseenAccel = 5;
    static constexpr double kMostAccelChange = 10;

    struct Block {
        double fromS = 0;
        double samples = 0;
        double sumS = 0; ///< Since `fromS`.
        double sumKmh = 0;
        double lowKmh = std::numeric_limits<double>::infinity();
        double highKmh = -std::numeric_limits<double>::infinity();

        double middleS() const { return fromS + sumS / samples; }
        double meanKmh() const { return sumKmh / samples; }
    };

    double lowKmh() const { return std::min(older_.lowKmh, newer_.lowKmh); }
    double highKmh() const { return std::max(older_.highKmh, newer_.highKmh); }

    Block older_;
    Block newer_;
    double sinceLow_ = 0; ///< Samples since one was the lowest.
    double sinceHigh_ = 0;
    double lastS_ = 0;
    double lastKmh_ = 0;
    double stepKmh_ = 0;
    double roughnessKmh_ = 0.5; ///< Half the mean second difference, which for white noise is its deviation.
    double slope_ = 0;
    double swing_ = 0;
};

} // namespace dynoaid::predictive
