// The two estimators side by side on simulated stops: the tables of docs/brake-tests.md.
#include "core/sim/brake/brake_sensors.h"
#include "core/sim/brake/closed_loop.h"
#include "tests/benchmarks/ratio.h"

#include <cstdio>

namespace dynoaid {
namespace {

constexpr int kAccuracySeeds = 20;
/// Figures are taken above this speed. Below it the slip is mostly noise, and the wheel is left to lock.
constexpr double kJudgedAboveKmh = 3 * kKmhPerMps;

/// Over all seeds. The speed's and the mass's errors are those of the worst.
struct Accuracy {
    double speedErrorMps = 0;
    double massErrorPct = 0;
    double slipSquares = 0;
    double frictionSquares = 0;
    double slipSum = 0;
    double distanceSumM = 0;
    double flaggedSteps = 0;
    double steps = 0;

    void add(const BrakeTrace& trace) {
        double speedSquares = 0, count = 0;
        for (const auto& [sample, estimate, truth] : trace) {
            if (truth.speedKmh < kJudgedAboveKmh)
                continue;
            ++count;
            speedSquares += std::pow((estimate.speedKmh - truth.speedKmh) / kKmhPerMps, 2);
            slipSquares += std::pow(estimate.slip - truth.slip, 2);
            frictionSquares += std::pow(estimate.friction - truth.friction, 2);
            slipSum += truth.slip;
            flaggedSteps += estimate.status != EstimateStatus::Good ? 1 : 0;
        }
        steps += count;
        const BrakeStep& last = trace.back();
        distanceSumM += last.truth.distanceM;
        speedErrorMps = std::max(speedErrorMps, std::sqrt(speedSquares / count));
        massErrorPct = std::max(massErrorPct, 100 * std::abs(last.estimate.massKg / last.truth.massKg - 1));
    }

    void printErrors() const {
        std::printf(" %.3f | %.1f | %.3f | %.2f | %.0f |", speedErrorMps, massErrorPct, std::sqrt(slipSquares / steps),
                    std::sqrt(frictionSquares / steps), 100 * flaggedSteps / steps);
    }
};

const bench::Measurement kClosedLoopAccuracy([] {
    std::puts(
        "\n| Road | kg | Estimator | Speed, m/s | Mass, % | Slip | Friction | Flagged, % | True slip | Distance, m |");
    Accuracy worst;
    for (int road = 0; road < std::ssize(kRoads); ++road)
        for (const double massKg : {350, 450, 550})
            for (const EstimatorKind kind : {EstimatorKind::Published, EstimatorKind::Roller}) {
                Accuracy accuracy;
                for (std::uint64_t seed = 1; seed <= kAccuracySeeds; ++seed) {
                    const BrakeTrace trace = simulateStop({{kind}, kRoads.at(road), massKg, kDefaultSetPoint, seed});
                    accuracy.add(trace);
                    if (kind == EstimatorKind::Roller)
                        worst.add(trace);
                }
                std::printf("| %s | %.0f | %s |", qPrintable(roadNames().at(road)), massKg, qPrintable(nameOf(kind)));
                accuracy.printErrors();
                std::printf(" %.3f | %.1f |\n", accuracy.slipSum / accuracy.steps,
                            accuracy.distanceSumM / kAccuracySeeds);
            }
    bench::report("roller: worst speed error, m/s", worst.speedErrorMps, {.most = 0.06});
    bench::report("roller: worst mass error, %", worst.massErrorPct, {.most = 2});
});

/// A stop of 450 kg on a dry road under a set torque, with something amiss.
struct Hardship {
    const char* name;
    double (*torqueNm)(double timeS) = [](double) { return 1300.0; };
    void (*spoil)(BrakeSample&) = [](BrakeSample&) {};
    QuarterCar told = {};
    double stepS = kBrakeStepS;
};

BrakeTrace stopUnder(const Hardship& hardship, EstimatorKind kind, std::uint64_t seed) {
    const auto estimator = makeEstimator({kind, hardship.told, kDefaultBrakeV0Kmh, hardship.stepS});
    BrakedWheel wheel({}, kDryRoad, kDefaultBrakeV0Kmh / kKmhPerMps);
    BrakeSensors sensors(seed);
    BrakeTrace trace;
    for (int step = 1; wheel.speedMps() * kKmhPerMps > kJudgedAboveKmh; ++step) {
        const double timeS = step * hardship.stepS;
        wheel.advance(hardship.stepS, hardship.torqueNm(timeS));
        BrakeSample sample = sensors.read(timeS, wheel);
        hardship.spoil(sample);
        estimator->step(sample);
        trace.push_back({sample, estimator->estimate(), truthOf(wheel)});
    }
    return trace;
}

const bench::Measurement kHardshipAccuracy([] {
    const std::vector<Hardship> hardships{
        {.name = "Firm braking, 1300 N m"},
        {.name = "Light braking, 300 N m", .torqueNm = [](double) { return 300.0; }},
        {.name = "Pumped brake", .torqueNm = [](double timeS) { return std::fmod(timeS, 0.5) < 0.3 ? 1300.0 : 0; }},
        {.name = "Wheel locked at once", .torqueNm = [](double) { return kBrakeLimitNm; }},
        {.name = "Torque reads 5 % high", .spoil = [](BrakeSample& sample) { sample.brakeTorqueNm *= 1.05; }},
        {.name = "Radius told 1 % large", .told = {.radiusM = 1.01 * QuarterCar().radiusM}},
        {.name = "Inertia told twice", .told = {.inertiaKgM2 = 2}},
        {.name = "Steps of 10 ms", .stepS = 0.01}};
    std::puts("\n| Case | Estimator | Speed, m/s | Mass, % | Slip | Friction | Flagged, % |");
    for (const Hardship& hardship : hardships)
        for (const EstimatorKind kind : {EstimatorKind::Published, EstimatorKind::Roller}) {
            Accuracy accuracy;
            for (std::uint64_t seed = 1; seed <= kAccuracySeeds; ++seed)
                accuracy.add(stopUnder(hardship, kind, seed));
            std::printf("| %s | %s |", hardship.name, qPrintable(nameOf(kind)));
            accuracy.printErrors();
            std::puts("");
        }
});

} // namespace
} // namespace dynoaid
