// The two estimators side by side on simulated stops: the tables of docs/measurements/brake.md.
#include "core/brake/brake_sensors.h"
#include "core/brake/brake_summary.h"
#include "core/brake/closed_loop.h"
#include "tests/benchmarks/ratio.h"

#include <cstdio>

namespace dynoaid {
namespace {

constexpr int kAccuracySeeds = 20;

/// How often the truth lies within two of the standard deviations that the estimator states.
struct Coverage {
    double within = 0;
    double all = 0;

    void add(double error, double deviation) {
        within += std::abs(error) <= 2 * deviation ? 1 : 0;
        ++all;
    }
    double percent() const { return 100 * within / all; }
};

/// Over all seeds. The speed's and the mass's errors are those of the worst, and only a mass that was seen counts.
struct Accuracy {
    double speedErrorMps = 0;
    double massErrorPct = kNoValue;
    double slipSquares = 0;
    double frictionSquares = 0;
    double slipSum = 0;
    double distanceSumM = 0;
    double flaggedSteps = 0;
    double steps = 0;
    Coverage speedCover, slipCover, frictionCover, massCover;

    void add(const BrakeTrace& trace) {
        double speedSquares = 0, count = 0;
        for (const auto& [sample, estimate, truth] : trace) {
            if (truth.speedKmh < kSlipMeansAboveKmh)
                continue;
            ++count;
            speedSquares += std::pow((estimate.speedKmh - truth.speedKmh) / kKmhPerMps, 2);
            slipSquares += std::pow(estimate.slip - truth.slip, 2);
            frictionSquares += std::pow(estimate.friction - truth.friction, 2);
            slipSum += truth.slip;
            flaggedSteps += estimate.status != EstimateStatus::Good ? 1 : 0;
            speedCover.add(estimate.speedKmh - truth.speedKmh, estimate.speedSdKmh);
            slipCover.add(estimate.slip - truth.slip, estimate.slipSd);
            frictionCover.add(estimate.friction - truth.friction, estimate.frictionSd);
            if (estimate.massSeen)
                massCover.add(estimate.massKg - truth.massKg, estimate.massSdKg);
        }
        steps += count;
        const BrakeStep& last = trace.back();
        distanceSumM += last.truth.distanceM;
        speedErrorMps = std::max(speedErrorMps, std::sqrt(speedSquares / count));
        if (last.estimate.massSeen)
            massErrorPct = std::fmax(massErrorPct, 100 * std::abs(last.estimate.massKg / last.truth.massKg - 1));
    }

    void printErrors() const {
        const QString mass = std::isnan(massErrorPct) ? "not seen" : QString::number(massErrorPct, 'f', 1);
        std::printf(" %.3f | %s | %.3f | %.2f | %.0f |", speedErrorMps, qPrintable(mass),
                    std::sqrt(slipSquares / steps), std::sqrt(frictionSquares / steps), 100 * flaggedSteps / steps);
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
    bench::report("roller: speed within 2 SD, %", worst.speedCover.percent(), {.least = 90});
    bench::report("roller: slip within 2 SD, %", worst.slipCover.percent(), {.least = 90});
    bench::report("roller: friction within 2 SD, %", worst.frictionCover.percent(), {.least = 90});
    bench::report("roller: mass within 2 SD, %", worst.massCover.percent(), {.least = 90});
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
    for (int step = 1; wheel.speedMps() * kKmhPerMps > kSlipMeansAboveKmh; ++step) {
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
        {.name = "Roller four times as noisy as told",
         .spoil =
             [](BrakeSample& sample) {
                 static std::mt19937_64 random(1);
                 sample.rollerKmh += std::normal_distribution(0.0, 0.5 * std::sqrt(15))(random);
             }},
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
