#include "core/tuning/auto_tune.h"

#include "core/base/error.h"
#include "core/base/median.h"
#include "core/tuning/make_filter.h"
#include "core/tuning/refilter.h"

#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

constexpr int kFewestSamplesToTune = 30;
/// R must be above 0, even for a perfect signal.
constexpr double kLeastAdvisedR = 1e-6;
/// Powers of ten of Q / R, from a filter that hardly moves to one that passes every sample.
constexpr int kLeastRatioPower = -12;
constexpr int kMostRatioPower = 3;
/// After the powers of ten, each of these halves the step. The last is 4 %.
constexpr int kHalvings = 6;
constexpr int kTrialsPerFilter = kMostRatioPower - kLeastRatioPower + 1 + 2 * kHalvings;
/// A range of speed that is driving and not noise.
constexpr double kLeastDrivenKmh = 3;

/// Neither missing, nor a repeat, nor a spike.
bool wasUsed(const Estimate& estimate) {
    return estimate.gain > 0;
}

/// The rows to learn from. Many tachos are quieter at rest, so rest counts only if there is little else.
std::vector<size_t> tellingRows(const std::vector<Estimate>& estimates) {
    std::vector<size_t> used;
    std::vector<size_t> moving;
    for (size_t row = 0; row < estimates.size(); ++row) {
        if (!wasUsed(estimates[row]))
            continue;
        used.push_back(row);
        if (estimates[row].value != 0 && estimates[row].predicted != 0)
            moving.push_back(row);
    }
    return moving.size() >= kFewestSamplesToTune ? moving : used;
}

double usualPeriodS(const SpeedLog& log) {
    std::vector<double> steps;
    for (size_t row = 1; row < log.timeS.size(); ++row) {
        if (log.timeS[row] > log.timeS[row - 1])
            steps.push_back(log.timeS[row] - log.timeS[row - 1]);
    }
    return medianOf(std::move(steps));
}

/// Stein's unbiased estimate of the squared error against the true speed, up to a constant. It needs no true speed:
/// a filter pays for its distance from the samples, and for the share of their noise that it lets through.
double riskOf(const SpeedLog& log, const Tuning& tuning, double noiseVariance) {
    const auto filter = makeFilter(tuning);
    double risk = 0;
    for (size_t row = 0; row < log.timeS.size(); ++row) {
        filter->step({log.timeS[row], log.rawKmh[row]});
        const Estimate& estimate = filter->estimate();
        if (!wasUsed(estimate))
            continue;
        const double residual = log.rawKmh[row] - estimate.value;
        risk += residual * residual + 2 * estimate.gain * noiseVariance;
    }
    return risk;
}

double toThreeDigits(double value) {
    return QString::number(value, 'g', 3).toDouble();
}

Tuning withBestQ(const SpeedLog& log, Tuning tuning, double r, const std::function<void()>& tried) {
    tuning.r = r;
    double bestPower = 0;
    double leastRisk = std::numeric_limits<double>::infinity();
    const auto consider = [&](double power) {
        tuning.q = r * std::pow(10, power);
        if (const double risk = riskOf(log, tuning, r); risk < leastRisk) {
            leastRisk = risk;
            bestPower = power;
        }
        tried();
    };
    for (int power = kLeastRatioPower; power <= kMostRatioPower; ++power)
        consider(power);
    for (int halving = 1; halving <= kHalvings; ++halving) {
        const double centre = bestPower;
        consider(centre - std::ldexp(1, -halving));
        consider(centre + std::ldexp(1, -halving));
    }
    tuning.q = toThreeDigits(r * std::pow(10, bestPower));
    return tuning;
}

} // namespace

double noiseKmhOf(const SpeedLog& log, const std::vector<Estimate>& predictive) {
    // The error before a correction times the error after it has the mean R (Desroziers' diagnostic).
    const std::vector<size_t> rows = tellingRows(predictive);
    double sum = 0;
    for (const size_t row : rows)
        sum += (log.rawKmh[row] - predictive[row].predicted) * (log.rawKmh[row] - predictive[row].value);
    return rows.empty() ? kNoValue : std::sqrt(std::max(sum, 0.0) / double(rows.size()));
}

double classicLagS(Noise noise, double periodS) {
    const double predictedVariance = (noise.q + std::sqrt(noise.q * noise.q + 4 * noise.q * noise.r)) / 2;
    return periodS * noise.r / predictedVariance;
}

Advice autoTune(const SpeedLog& log, int kinematicOrder, const std::function<void(double)>& progress) {
    const std::vector<Estimate> estimates = refilter(log, {});
    const std::vector<size_t> rows = tellingRows(estimates);
    Advice advice{.noiseKmh = noiseKmhOf(log, estimates), .periodS = usualPeriodS(log)};
    if (rows.size() < kFewestSamplesToTune || std::isnan(advice.periodS))
        throw InputError(QObject::tr("tuning needs at least %1 good samples close together, and there are %2; record "
                                     "half a minute of driving")
                             .arg(kFewestSamplesToTune)
                             .arg(std::isnan(advice.periodS) ? 1 : rows.size()));

    std::vector<double> speeds;
    std::vector<double> learntQ;
    std::vector<double> learntR;
    for (const size_t row : rows) {
        speeds.push_back(estimates[row].value);
        learntQ.push_back(estimates[row].q);
        learntR.push_back(estimates[row].r);
    }
    advice.moved = std::ranges::max(speeds) - std::ranges::min(speeds) > kLeastDrivenKmh + 3 * advice.noiseKmh;
    advice.predictive = {toThreeDigits(medianOf(std::move(learntQ))), toThreeDigits(medianOf(std::move(learntR)))};

    SpeedLog withoutSpikes{log.timeS, log.rawKmh};
    for (size_t row = 0; row < estimates.size(); ++row) {
        if (estimates[row].gain == 0)
            withoutSpikes.rawKmh[row] = kNoValue;
    }
    int trials = 0;
    const auto tried = [&] {
        if (progress)
            progress(++trials / (2.0 * kTrialsPerFilter));
    };
    const double r = toThreeDigits(std::max(advice.noiseKmh * advice.noiseKmh, kLeastAdvisedR));
    advice.classic = withBestQ(withoutSpikes, {FilterKind::Classic}, r, tried);
    advice.kinematic = withBestQ(withoutSpikes, {.kind = FilterKind::Kinematic, .order = kinematicOrder}, r, tried);
    return advice;
}

} // namespace dynoaid
