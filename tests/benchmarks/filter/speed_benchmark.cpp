// A step of each filter against one of OpenCV's KalmanFilter, what it allocates, and the time to refilter 30 s.
#include "core/tuning/make_filter.h"
#include "tests/benchmarks/ratio.h"
#include "tests/core/filter/drives.h"

#include <opencv2/video/tracking.hpp>

#include <ctime>

namespace dynoaid {
namespace {

SpeedLog timedLog(double durationS) {
    return drives::record(drives::drive(drives::petrolCar(), durationS, 1), {}, 1);
}

void timeFilter(benchmark::State& state, FilterKind kind) {
    const SpeedLog log = timedLog(200);
    while (state.KeepRunningBatch(std::ssize(log.timeS))) {
        const auto filter = makeFilter({kind});
        for (size_t row = 0; row < log.timeS.size(); ++row)
            filter->step({log.timeS[row], log.rawKmh[row], log.throttlePct[row], log.brakePct[row]});
        benchmark::DoNotOptimize(filter->estimate().value);
    }
}

void orderTwoStep(benchmark::State& state) {
    timeFilter(state, FilterKind::Kinematic);
}

void predictiveStep(benchmark::State& state) {
    timeFilter(state, FilterKind::Predictive);
}

/// The same filter as `orderTwoStep`, on the same samples.
void openCvStep(benchmark::State& state) {
    const SpeedLog log = timedLog(200);
    const Noise noise = defaultNoise(FilterKind::Kinematic);
    cv::KalmanFilter filter(3, 1, 0, CV_64F);
    cv::setIdentity(filter.measurementMatrix);
    cv::setIdentity(filter.processNoiseCov, noise.q);
    cv::setIdentity(filter.measurementNoiseCov, noise.r);
    cv::Mat measurement(1, 1, CV_64F);
    while (state.KeepRunningBatch(std::ssize(log.timeS))) {
        for (size_t row = 0; row < log.timeS.size(); ++row) {
            const double dt = row == 0 ? 0 : log.timeS[row] - log.timeS[row - 1];
            filter.transitionMatrix.at<double>(0, 1) = filter.transitionMatrix.at<double>(1, 2) = dt;
            filter.transitionMatrix.at<double>(0, 2) = dt * dt / 2;
            measurement.at<double>(0) = log.rawKmh[row];
            filter.predict();
            benchmark::DoNotOptimize(filter.correct(measurement).data);
        }
    }
}

BENCHMARK(orderTwoStep);
BENCHMARK(predictiveStep);
BENCHMARK(openCvStep);

const bench::Ratio kOrderTwoRatio("OpenCV's step / order-2 step", "openCvStep", "orderTwoStep", {.least = 60});
const bench::Ratio kPredictiveRatio("predictive step / OpenCV's", "predictiveStep", "openCvStep", {.most = 0.25});

const bench::Measurement kFilterAllocations([] {
    const SpeedLog log = drives::record(drives::drive(drives::petrolCar(), 200, 1), {.ripple = 0.01}, 1);
    bench::report("allocations so far, which shows that they are counted", double(bench::allocations()), {.least = 1});
    for (const FilterKind kind : {FilterKind::Classic, FilterKind::Kinematic, FilterKind::Predictive}) {
        const auto filter = makeFilter({kind});
        const size_t before = bench::allocations();
        for (size_t row = 0; row < log.timeS.size(); ++row)
            filter->step(inputAt(log, row));
        const size_t made = bench::allocations() - before;
        bench::report(nameOf(kind).toStdString() + ": allocations in all steps", double(made), {.most = 0});
    }
});

const bench::Measurement kRefilterTime([] {
    constexpr int kRepeats = 100;
    const SpeedLog log = timedLog(30);
    const std::clock_t start = std::clock();
    for (int i = 0; i < kRepeats; ++i)
        benchmark::DoNotOptimize(filteredBy(Tuning(), log).estimates.data());
    const double seconds = double(std::clock() - start) / CLOCKS_PER_SEC / kRepeats;
    bench::report("refiltering 30 s of 10 ms polls / a frame at 60 Hz", seconds * 60, {.most = 1});
});

} // namespace
} // namespace dynoaid
