// The program behind `./run fit`: fits the predictive filter's constants on made-up drives and on any recordings.
#include "core/analysis/speed_log_file.h"
#include "core/base/error.h"
#include "core/tuning/make_filter.h"
#include "core/tuning/published.h"
#include "tests/core/filter/drives.h"
#include "tests/fit/fitter.h"

#include <QCommandLineParser>
#include <QCoreApplication>
#include <QFile>
#include <QFileInfo>
#include <QSaveFile>

#include <cstdio>

namespace dynoaid::fit {
namespace {

constexpr double kSettleS = 10;
constexpr double kMadeUpS = 200;
/// The cursor is to tremble no more than this share of what the classic filter's does, as published for that poll.
constexpr double kTrembleShare = 0.9;

Case caseOf(const QString& name, SpeedLog log, const Curve& truth) {
    if (log.timeS.empty() || log.timeS.back() - log.timeS.front() < 2 * kSettleS)
        throw InputError(name, QString("it must be at least %1 s long").arg(2 * kSettleS));
    const double periodS = (log.timeS.back() - log.timeS.front()) / double(log.timeS.size());
    const auto* published = &*std::ranges::min_element(
        kPublishedTunings, {}, [&](const PublishedTuning& each) { return std::abs(each.pollMs - 1000 * periodS); });
    const double fromS = log.timeS.front() + kSettleS;
    Case made{name, Stretch(std::move(log), fromS, 0, truth)};
    made.mostTrembleKmh = kTrembleShare * outcomeOf(made.stretch, *makeFilter(published->tuning())).trembleKmh;
    if (!(made.mostTrembleKmh > 0))
        throw InputError(name, QString("it holds no driving"));
    return made;
}

/// The seeds differ from those of the tests and the benchmark.
std::vector<Case> madeUpCases() {
    using namespace drives;
    std::vector<Case> cases;
    unsigned seed = 1000;
    const auto add = [&](const char* name, const drives::Car& car, const drives::Tacho& tacho,
                         std::optional<PedalFault> fault = {}) {
        const Drive driven = drive(car, kMadeUpS, ++seed);
        const SpeedLog log = record(driven, tacho, ++seed);
        cases.push_back(caseOf(name, fault ? withFault(log, *fault, kMadeUpS / 2) : log, truthOf(driven)));
    };
    add("petrol, 10 ms", petrolCar(), {});
    add("petrol, 10 ms, no pedals", petrolCar(), {.pedals = false});
    add("petrol, 20 ms, quiet", petrolCar(), {0.02, 0.1});
    add("petrol, 100 ms", petrolCar(), {0.1});
    add("petrol, 250 ms, no pedals", petrolCar(), {0.25, 0.5, false});
    add("petrol, 500 ms", petrolCar(), {0.5});
    add("electric, 50 ms", electricCar(), {0.05});
    add("electric, 30 ms, no pedals", electricCar(), {0.03, 0.5, false});
    add("truck, 50 ms", truck(), {0.05});
    add("racing, 50 ms", racingCar(), {0.05});
    add("pedals swapped", petrolCar(), {0.1}, PedalFault::Swapped);
    add("throttle stuck", petrolCar(), {0.25}, PedalFault::ThrottleStuck);
    add("throttle unrelated", petrolCar(), {0.05}, PedalFault::Unrelated);
    add("revving in neutral", {.neutralFromS = kMadeUpS / 2}, {0.1});
    return cases;
}

/// Its own zero-lag smoothing stands for the true speed. A clean recording teaches more with noise added afterwards.
Case recordedCase(const QString& file, double noiseKmh, drives::Dice& dice) {
    SpeedLog log = loadSpeedLog(file);
    const Curve truth = Stretch(log, 0).reference;
    for (double& kmh : log.rawKmh)
        kmh += noiseKmh * dice.normal();
    return caseOf(QFileInfo(file).fileName(), std::move(log), truth);
}

void printResult(const std::vector<Case>& cases, const Constants& constants) {
    std::printf("\n%-32s %8s %8s %9s %8s\n", "km/h", "error", "fitted", "tremble", "fitted");
    for (const Case& each : cases) {
        const Outcome before = outcomeOf(each.stretch, Constants());
        const Outcome after = outcomeOf(each.stretch, constants);
        std::printf("%-32s %8.4f %8.4f %9.4f %8.4f\n", qPrintable(each.name), before.errorKmh, after.errorKmh,
                    before.trembleKmh, after.trembleKmh);
    }
    std::puts("");
    for (const Fitted& fitted : kFitted)
        std::printf("%-32s %8g %8g\n", fitted.name, Constants().*fitted.member, constants.*fitted.member);
}

void writeHeader(const Constants& constants) {
    QFile in(DYNOAID_CONSTANTS);
    QSaveFile out(DYNOAID_CONSTANTS);
    if (!in.open(QIODevice::ReadOnly) || !out.open(QIODevice::WriteOnly) ||
        out.write(withConstants(QString::fromUtf8(in.readAll()), constants).toUtf8()) < 0 || !out.commit())
        throw InputError(in.fileName(), QString("it cannot be rewritten"));
    std::printf("\nWrote %s. Build again to use it.\n", DYNOAID_CONSTANTS);
}

double optionOf(const QCommandLineParser& parser, const QString& name, double most) {
    bool isNumber = false;
    const double value = parser.value(name).toDouble(&isNumber);
    if (!isNumber || !(value >= 0 && value <= most))
        throw InputError(QString("--%1 must be a number from 0 to %2").arg(name).arg(most));
    return value;
}

void fitConstants(const QCommandLineParser& parser) {
    const double noiseKmh = optionOf(parser, "noise", 10);
    const double share = optionOf(parser, "share", 1);
    const auto rounds = int(optionOf(parser, "rounds", 10));
    std::vector<Case> cases = madeUpCases();
    const QStringList files = parser.positionalArguments();
    for (Case& each : cases)
        each.weight = files.isEmpty() ? 1 : (1 - share) / double(cases.size());
    drives::Dice dice(1);
    for (const QString& file : files) {
        cases.push_back(recordedCase(file, noiseKmh, dice));
        cases.back().weight = share / double(files.size());
    }
    const auto cost = [&](const Constants& constants) { return costOf(cases, constants); };
    const double costBefore = cost({});
    Constants constants;
    for (int round = 1; round <= rounds; ++round) {
        constants = improved(constants, 1 + 1.0 / round, cost);
        std::printf("Round %d: %.1f %% better\n", round, 100 * (1 - std::exp(cost(constants) - costBefore)));
        std::fflush(stdout);
    }
    printResult(cases, constants);
    if (parser.isSet("write"))
        writeHeader(constants);
}

} // namespace
} // namespace dynoaid::fit

int main(int argc, char** argv) try {
    const QCoreApplication application(argc, argv);
    QCommandLineParser parser;
    parser.setApplicationDescription("Fits the constants of the predictive filter, starting from those that it has.");
    parser.addHelpOption();
    parser.addPositionalArgument("RECORDING", "Runs or logs to fit on, beside the made-up drives.", "[RECORDING...]");
    parser.addOptions({{"noise", "Adds white noise to the recordings.", "KMH", "0"},
                       {"share", "What the recordings weigh together, from 0 to 1.", "SHARE", "0.5"},
                       {"rounds", "Each takes finer steps than the last.", "N", "3"},
                       {"write", "Puts the result into core/filter/predictive/constants.h."}});
    parser.process(application);
    dynoaid::fit::fitConstants(parser);
    return 0;
} catch (const dynoaid::Error& error) {
    std::fprintf(stderr, "%s\n", qPrintable(error.message()));
    return 2;
}
