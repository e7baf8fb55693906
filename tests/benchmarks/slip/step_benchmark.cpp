// A step of each estimator against a five-state step of OpenCV's KalmanFilter, and what it allocates.
#include "core/brake/closed_loop.h"
#include "tests/benchmarks/ratio.h"

#include <opencv2/video/tracking.hpp>

namespace dynoaid {
namespace {

/// The first two seconds of a stop, in which both estimators do all their work.
std::vector<BrakeSample> brakingSamples() {
    std::vector<BrakeSample> samples;
    for (const BrakeStep& step : simulateStop({}))
        if (step.sample.timeS <= 2)
            samples.push_back(step.sample);
    return samples;
}

void timeEstimator(benchmark::State& state, EstimatorKind kind) {
    const std::vector<BrakeSample> samples = brakingSamples();
    while (state.KeepRunningBatch(std::ssize(samples))) {
        const auto estimator = makeEstimator({.kind = kind, .v0Kmh = kDefaultBrakeV0Kmh});
        for (const BrakeSample& sample : samples)
            estimator->step(sample);
        benchmark::DoNotOptimize(estimator->estimate().slip);
    }
}

void publishedStep(benchmark::State& state) {
    timeEstimator(state, EstimatorKind::Published);
}

void rollerStep(benchmark::State& state) {
    timeEstimator(state, EstimatorKind::Roller);
}

/// With a constant matrix and one measurement: OpenCV is spared the model and its Jacobian.
void openCvFiveStates(benchmark::State& state) {
    const std::vector<BrakeSample> samples = brakingSamples();
    cv::KalmanFilter filter(5, 1, 0, CV_64F);
    cv::setIdentity(filter.measurementMatrix);
    cv::Mat measurement(1, 1, CV_64F);
    while (state.KeepRunningBatch(std::ssize(samples)))
        for (const BrakeSample& sample : samples) {
            measurement.at<double>(0) = sample.wheelRadS;
            filter.predict();
            benchmark::DoNotOptimize(filter.correct(measurement).data);
        }
}

BENCHMARK(publishedStep);
BENCHMARK(rollerStep);
BENCHMARK(openCvFiveStates);

const bench::Ratio kPublishedRatio("published step / OpenCV", "publishedStep", "openCvFiveStates", {.most = 0.1});
const bench::Ratio kRollerRatio("roller step / OpenCV", "rollerStep", "openCvFiveStates", {.most = 0.1});

const bench::Measurement kStepAllocations([] {
    const BrakeTrace stop = simulateStop({.massKg = 550});
    for (const EstimatorKind kind : {EstimatorKind::Published, EstimatorKind::Roller}) {
        const std::string name = nameOf(kind).toStdString();
        const size_t atFirst = bench::allocations();
        const auto estimator = makeEstimator({kind});
        const size_t made = bench::allocations();
        for (const BrakeStep& step : stop)
            estimator->step(step.sample);
        const size_t stepped = bench::allocations();
        bench::report(name + ": allocations to make it, which shows that they are counted", double(made - atFirst),
                      {.least = 1});
        bench::report(name + ": allocations in a whole stop", double(stepped - made), {.most = 0});
    }
});

} // namespace
} // namespace dynoaid
