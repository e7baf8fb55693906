#include "core/tuning/assessment.h"

#include "core/base/median.h"
#include "core/tuning/auto_tune.h"
#include "core/tuning/refilter.h"

#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

constexpr size_t kFewestSamplesToAssess = 20;
/// The slope at a sample is taken between the means of this time before and after it.
constexpr double kSlopeSideS = 0.6;
/// With less acceleration than this, in km/h/s RMS, a lag cannot be seen.
constexpr double kLeastSlope = 0.5;
/// The median size of normal noise, in standard deviations.
constexpr double kMedianDeviations = 0.6745;
/// Far wider than for noise alone, since a lag is no spike.
constexpr double kSpikeDeviations = 8;
/// A filter that fits has innovations with no correlation. This much is let pass.
constexpr double kMostCorrelation = 0.12;
/// So is this ratio of their size to the size that the filter expects.
constexpr double kMostSizeRatio = 2;

struct Step {
    double timeS = 0;
    double rawKmh = 0;
    Estimate estimate;
};

/// Fits raw minus filtered to the slope. A spike stands in the slope as its estimate, and is left out of the fit.
double lagOf(const std::vector<Step>& steps, double spikeKmh) {
    const auto isSpike = [&](const Step& step) { return std::abs(step.estimate.innovation) > spikeKmh; };
    std::vector<double> timeSums{0};
    std::vector<double> speedSums{0};
    for (const Step& step : steps) {
        timeSums.push_back(timeSums.back() + step.timeS - steps.front().timeS);
        speedSums.push_back(speedSums.back() + (isSpike(step) ? step.estimate.predicted : step.rawKmh));
    }
    const double periodS = (steps.back().timeS - steps.front().timeS) / double(steps.size() - 1);
    const auto side = size_t(std::clamp(kSlopeSideS / periodS, 1.0, double(steps.size())));
    double behind = 0;
    double slope2 = 0;
    for (size_t i = side; i + side < steps.size(); ++i) {
        const auto rise = [&](const std::vector<double>& sums) {
            return (sums[i + side + 1] - sums[i + 1]) - (sums[i] - sums[i - side]);
        };
        if (isSpike(steps[i]) || rise(timeSums) <= 0)
            continue;
        const double slope = rise(speedSums) / rise(timeSums);
        behind += (steps[i].rawKmh - steps[i].estimate.value) * slope;
        slope2 += slope * slope;
    }
    return slope2 > kLeastSlope * kLeastSlope * double(steps.size()) ? behind / slope2 : kNoValue;
}

Fit fitOf(const std::vector<Step>& steps, double spikeKmh) {
    std::vector<double> sizes;
    double power = 0;
    double correlated = 0;
    double last = 0;
    for (const Step& step : steps) {
        const double innovation = std::clamp(step.estimate.innovation, -spikeKmh, spikeKmh);
        sizes.push_back(std::abs(innovation) / std::sqrt(step.estimate.innovationVariance));
        power += innovation * innovation;
        correlated += innovation * last;
        last = innovation;
    }
    if (power == 0)
        return Fit::Unknown;
    const double limit = kMostCorrelation + 2 / std::sqrt(double(steps.size()));
    if (std::abs(correlated) > limit * power)
        return correlated > 0 ? Fit::Lagging : Fit::Nervous;
    const double ratio = medianOf(std::move(sizes)) / kMedianDeviations;
    return ratio > kMostSizeRatio ? Fit::RTooSmall : ratio < 1 / kMostSizeRatio ? Fit::RTooLarge : Fit::Good;
}

double trembleOf(const SpeedLog& log, const Tuning& tuning, double fromS) {
    TrembleFilter highPass;
    double power = 0;
    double frames = 0;
    forEachFrame(log, tuning, TrembleFilter::kFramesPerS, [&](double timeS, double cursor) {
        const double tremble = highPass.next(cursor);
        if (timeS >= fromS && !std::isnan(tremble)) {
            power += tremble * tremble;
            frames += 1;
        }
    });
    return frames > 0 ? std::sqrt(power / frames) : kNoValue;
}

double noiseSince(const SpeedLog& log, std::vector<Estimate> predictive, double fromS) {
    for (size_t row = 0; row < predictive.size() && log.timeS[row] < fromS; ++row)
        predictive[row] = {};
    return noiseKmhOf(log, predictive);
}

} // namespace

Assessment assess(const SpeedLog& log, const Tuning& tuning, double fromS) {
    const std::vector<Estimate> estimates = refilter(log, tuning);
    std::vector<Step> steps;
    std::vector<double> sizes;
    double gainSum = 0;
    for (size_t row = 0; row < estimates.size(); ++row) {
        if (log.timeS[row] < fromS || std::isnan(estimates[row].innovation))
            continue;
        steps.push_back({log.timeS[row], log.rawKmh[row], estimates[row]});
        if (estimates[row].innovation != 0)
            sizes.push_back(std::abs(estimates[row].innovation));
        gainSum += estimates[row].gain;
    }
    if (steps.size() < kFewestSamplesToAssess || steps.back().timeS <= steps.front().timeS)
        return {};

    const double spikeKmh = sizes.empty() ? 0 : kSpikeDeviations * medianOf(std::move(sizes)) / kMedianDeviations;
    Assessment result{.noiseKmh = noiseSince(log, tuning == Tuning() ? estimates : refilter(log, {}), fromS),
                      .lagS = lagOf(steps, spikeKmh),
                      .trembleKmh = trembleOf(log, tuning, fromS),
                      .gain = gainSum / double(steps.size())};
    // At a steady speed the calmest filter always looks best.
    if (!std::isnan(result.lagS))
        result.fit = fitOf(steps, spikeKmh);
    return result;
}

QString hintFor(Fit fit) {
    switch (fit) {
    case Fit::Good:
        return QObject::tr("The tuning fits: the innovations look like noise, and are as large as expected.");
    case Fit::Lagging:
        return QObject::tr("The cursor lags: the innovations keep their sign. Raise Q or lower R.");
    case Fit::Nervous:
        return QObject::tr("The cursor follows the noise: the innovations alternate. Lower Q or raise R.");
    case Fit::RTooSmall:
        return QObject::tr("R is smaller than the tacho's noise. Raise Q and R together.");
    case Fit::RTooLarge:
        return QObject::tr("R is larger than the tacho's noise. Lower Q and R together.");
    case Fit::Unknown:
        break;
    }
    return QObject::tr("Lag and fit show when the car speeds up or slows down.");
}

double TrembleFilter::next(double value) {
    // A Butterworth high-pass of the second order at 2 Hz, by the bilinear transform.
    constexpr double kGain = 0.862302;
    constexpr double kFirstPole = 1.705552;
    constexpr double kSecondPole = -0.743655;
    if (std::isnan(start_) || std::isnan(value)) {
        start_ = value;
        first_ = second_ = 0;
    }
    const double input = kGain * (value - start_);
    const double output = input + first_;
    first_ = -2 * input + kFirstPole * output + second_;
    second_ = input + kSecondPole * output;
    return output;
}

} // namespace dynoaid
