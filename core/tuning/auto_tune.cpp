#include "core/tuning/auto_tune.h"

#include "core/base/error.h"
#include "core/filter/short_number.h"
#include "core/tuning/make_filter.h"
#include "core/tuning/refilter.h"

#include <QObject>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>
#include <vector>

namespace dynoaid {
namespace {

constexpr int kFewestSamplesToTune = 30;
/// R must be above 0, even for a perfect signal.
constexpr double kLeastAdvisedR = 1e-6;
/// Powers of ten of Q / R, from a filter that hardly moves to one that passes every sample.
constexpr double kLeastRatioPower = -12;
constexpr double kRatioPowerStep = 0.5;
constexpr int kRatios = 31;
/// A range of speed that is driving and not noise.
constexpr double kLeastDrivenKmh = 3;
constexpr int kAdvisedDigits = 3;
constexpr size_t kRowsPerReport = 4096;

/// Neither missing, nor a repeat, nor a spike.
bool wasUsed(const Estimate& estimate) {
    return estimate.gain > 0;
}

bool isMoving(const Estimate& estimate) {
    return estimate.value != 0 && estimate.predicted != 0;
}

} // namespace

/// The median of positive values to a thousandth, from a histogram.
class BinnedMedian {
public:
    void add(double value) {
        if (!(value > 0) || std::isinf(value))
            return;
        Bin& bin = bins_[std::lround(1000 * std::log(value))];
        bin = {bin.count + 1, bin.sum + value};
        count_ += 1;
    }

    double value() const {
        double below = 0;
        for (const auto& [index, bin] : bins_) {
            below += bin.count;
            if (2 * below > count_)
                return bin.sum / bin.count;
        }
        return kNoValue;
    }

private:
    struct Bin {
        double count = 0;
        double sum = 0;
    };

    std::map<long, Bin> bins_;
    double count_ = 0;
};

/// One filter at every Q / R side by side. Its gain depends on that ratio alone, so the noise need not be known yet.
class FilterBank {
public:
    explicit FilterBank(const Tuning& tuning) : tuning_(tuning) {
        Tuning tried = tuning;
        tried.r = 1;
        for (int i = 0; i < kRatios; ++i) {
            tried.q = ratioAt(i);
            members_.push_back({makeFilter(tried)});
        }
    }

    void add(double timeS, double valueKmh) {
        for (Member& member : members_) {
            member.filter->step({timeS, valueKmh});
            const Estimate& estimate = member.filter->estimate();
            if (wasUsed(estimate)) {
                member.residuals2 += (valueKmh - estimate.value) * (valueKmh - estimate.value);
                member.gains += estimate.gain;
            }
        }
    }

    /// By Stein's unbiased estimate of the squared error, which needs no true speed: a filter pays for its distance
    /// from the samples, and for the share of their noise that it lets through.
    Tuning best(double r) const {
        std::vector<double> risks;
        risks.reserve(members_.size());
        for (const Member& member : members_)
            risks.push_back(member.residuals2 + 2 * member.gains * r);
        const auto least = size_t(std::ranges::min_element(risks) - risks.begin());
        auto index = double(least);
        if (least > 0 && least + 1 < risks.size()) {
            // The vertex of the parabola through it and its neighbours.
            const double bend = risks[least - 1] - 2 * risks[least] + risks[least + 1];
            index += bend > 0 && std::isfinite(bend) ? (risks[least - 1] - risks[least + 1]) / (2 * bend) : 0;
        }
        Tuning tuning = tuning_;
        tuning.q = toDigits(r * ratioAt(index), kAdvisedDigits);
        tuning.r = r;
        return tuning;
    }

private:
    struct Member {
        std::unique_ptr<Filter> filter;
        double residuals2 = 0;
        double gains = 0;
    };

    static double ratioAt(double index) { return std::pow(10, kLeastRatioPower + index * kRatioPowerStep); }

    Tuning tuning_;
    std::vector<Member> members_;
};

void NoiseMeter::add(double rawKmh, const Estimate& predictive) {
    if (!wasUsed(predictive))
        return;
    // The error before a correction times the error after it has the mean R (Desroziers' diagnostic).
    const double product = (rawKmh - predictive.predicted) * (rawKmh - predictive.value);
    all_ = {all_.products + product, all_.count + 1};
    if (isMoving(predictive))
        moving_ = {moving_.products + product, moving_.count + 1};
}

bool NoiseMeter::hasMotion() const {
    return moving_.count >= kFewestSamplesToTune;
}

double NoiseMeter::kmh() const {
    const Sum& sum = hasMotion() ? moving_ : all_;
    return sum.count == 0 ? kNoValue : std::sqrt(std::max(sum.products, 0.0) / sum.count);
}

struct AutoTuner::State {
    FilterBank classic;
    FilterBank kinematic;
    std::unique_ptr<Filter> predictive = makeFilter({});
    NoiseMeter noise{};
    BinnedMedian periodS{};
    std::array<BinnedMedian, 2> learntQ{}; ///< At rest, and in motion.
    std::array<BinnedMedian, 2> learntR{};
    double lastS = kNoValue;
    double slowestKmh = kNoValue;
    double fastestKmh = kNoValue;
};

AutoTuner::AutoTuner(int kinematicOrder)
    : state_(new State{FilterBank({FilterKind::Classic}),
                       FilterBank({.kind = FilterKind::Kinematic, .order = kinematicOrder})}) {}

AutoTuner::~AutoTuner() = default;

void AutoTuner::add(const FilterInput& input) {
    State& state = *state_;
    state.periodS.add(input.timeS - std::exchange(state.lastS, input.timeS));
    state.predictive->step(input);
    const Estimate& estimate = state.predictive->estimate();
    const double withoutSpikeKmh = estimate.gain == 0 ? kNoValue : input.value;
    state.classic.add(input.timeS, withoutSpikeKmh);
    state.kinematic.add(input.timeS, withoutSpikeKmh);
    state.noise.add(input.value, estimate);
    if (!wasUsed(estimate))
        return;
    state.learntQ[isMoving(estimate)].add(estimate.q);
    state.learntR[isMoving(estimate)].add(estimate.r);
    state.slowestKmh = std::fmin(state.slowestKmh, estimate.value);
    state.fastestKmh = std::fmax(state.fastestKmh, estimate.value);
}

Advice AutoTuner::advice() const {
    const State& state = *state_;
    Advice advice{.noiseKmh = state.noise.kmh(), .periodS = state.periodS.value()};
    if (state.noise.samples() < kFewestSamplesToTune || std::isnan(advice.periodS))
        throw InputError(QObject::tr("tuning needs at least %1 good samples close together, and there are %2; record "
                                     "half a minute of driving")
                             .arg(kFewestSamplesToTune)
                             .arg(std::isnan(advice.periodS) ? 1 : state.noise.samples()));
    advice.moved = state.fastestKmh - state.slowestKmh > kLeastDrivenKmh + 3 * advice.noiseKmh;
    advice.predictive = {toDigits(state.learntQ[state.noise.hasMotion()].value(), kAdvisedDigits),
                         toDigits(state.learntR[state.noise.hasMotion()].value(), kAdvisedDigits)};
    const double r = toDigits(std::max(advice.noiseKmh * advice.noiseKmh, kLeastAdvisedR), kAdvisedDigits);
    advice.classic = state.classic.best(r);
    advice.kinematic = state.kinematic.best(r);
    return advice;
}

Advice autoTune(const SpeedLog& log, int kinematicOrder, const std::function<void(double)>& progress) {
    AutoTuner tuner(kinematicOrder);
    for (size_t done = 1; done <= log.timeS.size(); ++done) {
        tuner.add(inputAt(log, done - 1));
        if (progress && (done % kRowsPerReport == 0 || done == log.timeS.size()))
            progress(double(done) / double(log.timeS.size()));
    }
    return tuner.advice();
}

double classicLagS(Noise noise, double periodS) {
    return periodS * noise.r / classicSettledVariance(noise);
}

} // namespace dynoaid
