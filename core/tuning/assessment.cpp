#include "core/tuning/assessment.h"

#include "core/base/median.h"

#include <QObject>

#include <algorithm>
#include <cmath>
#include <utility>

namespace dynoaid {
namespace {

constexpr double kFewestToAssess = 20;
/// The slope at a frame is taken between those so many before and after it.
constexpr size_t kSlopeFrames = 12;
/// At the start of a log no filter has found its feet.
constexpr double kStartUpS = 1;
/// With less acceleration than this, in km/h/s RMS, a lag cannot be seen.
constexpr double kLeastSlope = 0.5;
/// The median size of normal noise, in standard deviations.
constexpr double kMedianDeviations = 0.6745;

/// Means over the samples that the filter used.
struct SampleFigures {
    double gain = kNoValue;
    double innovationRatio = kNoValue;
    double lastingError2 = 0; ///< The product of one residual and the next, to which white noise adds nothing.
};

SampleFigures sampleFiguresOf(const Stretch& stretch, const std::vector<Estimate>& estimates) {
    std::vector<double> sizes;
    double gains = 0;
    double products = 0;
    double lastResidual = 0;
    for (size_t row = 0; row < estimates.size(); ++row) {
        const Estimate& estimate = estimates[row];
        if (stretch.log.timeS[row] < stretch.fromS || !(estimate.gain > 0) || !(estimate.innovationVariance > 0))
            continue;
        const double residual = estimate.innovation * (1 - estimate.gain);
        products += residual * std::exchange(lastResidual, residual);
        gains += estimate.gain;
        sizes.push_back(std::abs(estimate.innovation) / std::sqrt(estimate.innovationVariance));
    }
    const auto count = double(sizes.size());
    if (count == 0)
        return {};
    return {gains / count, medianOf(std::move(sizes)) / kMedianDeviations, products / count};
}

} // namespace

Assessment assess(const Stretch& stretch, const Filtered& filtered) {
    const Curve& reference = stretch.reference;
    TrembleFilter highPass;
    double frames = 0, error2 = 0, tremble2 = 0, slope2 = 0, errorBySlope = 0;
    for (size_t i = 0; i + kSlopeFrames < reference.kmh.size(); ++i) {
        const double tremble = highPass.next(filtered.cursor.kmh[i]);
        if (reference.timeS[i] < std::max(stretch.fromS, reference.timeS.front() + kStartUpS))
            continue;
        const double error = filtered.cursor.kmh[i] - reference.kmh[i];
        const double slope = (reference.kmh[i + kSlopeFrames] - reference.kmh[i - kSlopeFrames]) * kScreenFramesPerS /
                             (2 * kSlopeFrames);
        if (!std::isfinite(error + slope + tremble))
            continue;
        frames += 1;
        error2 += error * error;
        tremble2 += tremble * tremble;
        slope2 += slope * slope;
        errorBySlope += error * slope;
    }
    if (frames < kFewestToAssess)
        return {};
    const SampleFigures samples = sampleFiguresOf(stretch, filtered.estimates);
    Assessment figures{std::sqrt(error2 / frames), kNoValue, std::sqrt(tremble2 / frames), samples.gain,
                       samples.innovationRatio};
    if (slope2 < kLeastSlope * kLeastSlope * frames)
        return figures;
    // A short lag is the delay that explains most of the error. But a sluggish cursor is no delayed copy of the speed:
    // it is flattened, or swings about. Its lag is the time that the car takes to cover the error that lasts.
    figures.lagS = -errorBySlope / slope2;
    const double lasting2 = std::min(error2 / frames, samples.lastingError2) - stretch.noiseKmh * stretch.noiseKmh;
    if (lasting2 > 0)
        figures.lagS = std::max(figures.lagS, std::sqrt(lasting2 * frames / slope2));
    return figures;
}

Assessment assess(const Stretch& stretch, const Tuning& tuning) {
    return assess(stretch, filteredBy(tuning, stretch.log));
}

QString lagText(double lagS) {
    if (!std::isfinite(lagS))
        return QString(u'–');
    const long ms = std::lround(lagS * 1000);
    return std::abs(ms) < 1000 ? QObject::tr("%1 ms").arg(ms) : QObject::tr("%1 s").arg(lagS, 0, 'f', 1);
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
