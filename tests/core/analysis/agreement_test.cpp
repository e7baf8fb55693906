#include "core/analysis/run_export.h"
#include "core/bench/load_bench.h"
#include "core/cell/station.h"
#include "core/table/read_table.h"
#include "core/verdict/verdict_json.h"
#include "tests/core/verdict/logs.h"

#include <rapidcheck.h>

#include <random>

namespace dynoaid {

class AgreementTest : public QObject {
    Q_OBJECT

    enum class Fault { None, Dropout, Gap, Stall, Pause, TooFast, SlowAndFloored, SlowAndStuck, Count };

    struct Case {
        double pollS = 0.01;
        double pedalPollS = 0; ///< Of a second device. 0 if the tacho's has the pedal.
        Fault fault = Fault::None;
        unsigned seed = 0;
    };

    struct Record final : RunSink {
        void add(const Row& row) override { batch.rows.append(row); }
        void add(const RunEvent& event) override { batch.events.push_back(event); }
        void end(Ending, const QJsonObject& told) override { verdict = told; }

        RunBatch batch;
        QJsonObject verdict;
    };

    static Bench benchOf(const Case& c) {
        const auto device = [](const char* name, double pollS) {
            return QString("[device.%1]\ndriver = 'any'\npoll = '%2 s'\n").arg(name).arg(pollS);
        };
        const QString text =
            device("roller", c.pollS) + (c.pedalPollS > 0 ? device("car", c.pedalPollS) : QString()) +
            "[channel.raw_speed]\ndevice = 'roller'\nunit = 'km/h'\n[channel.throttle]\nunit = '%'\ndevice = '" +
            (c.pedalPollS > 0 ? "car'" : "roller'");
        return parseBench(text.toUtf8(), "bench.toml");
    }

    /// Drives the plateau through a station, and gives the verdict that it had live.
    static QJsonObject drive(const Case& c, const QString& file) {
        const Bench bench = benchOf(c);
        const TestPlan plan{test::plateau(), loadRules("epa")};
        const auto record = std::make_shared<Record>();
        record->batch.rows = Rows(bench.channels.size());
        Station station(bench);
        station.start(plan, record, 0, Start::WithSignal);
        std::mt19937 random(test::seed(c.seed));
        std::normal_distribution<double> noise(0, 0.3);
        std::uniform_real_distribution<double> chance;
        double pedalDueS = 0;
        for (int poll = 0; record->verdict.isEmpty(); ++poll) {
            const double nowS = (poll + 0.2 * chance(random)) * c.pollS, atS = station.progress().profileTimeAt(nowS);
            const auto during = [&](Fault fault, double fromS, double toS) {
                return c.fault == fault && nowS >= fromS && nowS < toS;
            };
            if (during(Fault::Pause, 2, 6.33) != (station.progress().state == RunState::Paused))
                station.pauseOrResume(nowS);
            const bool slow = c.fault >= Fault::SlowAndFloored;
            const double offKmh =
                std::clamp(std::min(atS - 18, 42 - atS), 0.0, 7.0) * (slow                        ? -1
                                                                      : c.fault == Fault::TooFast ? 1
                                                                                                  : 0);
            const double spikeKmh = c.pollS < 0.03 && poll % 300 == 7 ? 40 : 0;
            const Reading tacho{plan.profile.speedAt(atS) + offKmh + noise(random) + spikeKmh, Quality::Good};
            const Reading pedal{c.fault == Fault::SlowAndStuck || during(Fault::SlowAndFloored, 16, 43) ? 100.0 : 20.0,
                                Quality::Good};
            if (c.pedalPollS > 0 && nowS >= pedalDueS) {
                station.deliver(1, nowS, std::array{pedal});
                pedalDueS += c.pedalPollS;
            }
            if (during(Fault::Dropout, 30, 30.25) || during(Fault::Gap, 30, 30.8))
                station.fail(0, nowS, "no reply");
            else if (!during(Fault::Stall, 30, 30.8))
                station.deliver(0, nowS, c.pedalPollS > 0 ? std::vector{tacho} : std::vector{tacho, pedal});
        }
        const RunInfo info{.profileName = "plateau",
                           .profileText = profileToText(plan.profile),
                           .rulesName = "epa",
                           .rulesText = plan.rules.text.toUtf8(),
                           .ending = Ending::Finished,
                           .channels = bench.channels};
        RunWriter writer(file, info);
        writer.append(record->batch);
        writer.finish(info, record->verdict);
        return record->verdict;
    }

private slots:
    void liveTheRunFileAndItsExportAgreeOnAnyBenchAtAnyRate() {

        QVERIFY(rc::check([&] {
            const auto anyOf = [](std::vector<double> values) { return *rc::gen::elementOf(std::move(values)); };
            const Case c{anyOf({0.01, 0.02, 0.033, 0.05, 0.1}), anyOf({0, 0.07, 0.5, 1}),
                         Fault(*rc::gen::resize(100, rc::gen::inRange(0, int(Fault::Count)))),
                         *rc::gen::resize(100, rc::gen::arbitrary<unsigned>())};
            const QString run = test::scratchPath("a.dynorun"), csv = test::scratchPath("a.csv");
            const QJsonObject live = drive(c, run);
            Verdict recorded = judgeRun(run).verdict;
            // Reasons are given afterwards, so only the file can lack them.
            std::erase_if(recorded.findings,
                          [](const Finding& finding) { return finding.kind == Finding::Kind::ReasonsMissing; });
            RC_ASSERT(live == summaryJsonOf(recorded));
            RC_ASSERT(recorded.valid() == (c.fault == Fault::None || c.fault == Fault::Dropout ||
                                           c.fault == Fault::Pause || c.fault == Fault::SlowAndFloored));

            const double rateHz = anyOf({0, 10, 13, 20, 50, 125});
            exportRun(run, csv, {rateHz > 0 ? std::optional(rateHz) : std::nullopt});
            const Verdict exported =
                judgeTable(readTable(csv), {}, {.profile = test::plateau(), .rules = loadRules("epa")}).verdict;
            RC_ASSERT(exported.valid() == recorded.valid());
            RC_ASSERT(exported.gaps.size() == recorded.gaps.size() && exported.stops.size() == recorded.stops.size());
            RC_ASSERT(std::abs(exported.outsideS - recorded.outsideS) < 1);
            RC_ASSERT(std::abs(exported.metrics.rmsseKmh - recorded.metrics.rmsseKmh) < 0.05);
        }));
    }

    void anExportAtTenHertzDoesNotMakeASlowPollFast() {
        const QString run = test::MadeRun{.rateHz = 4}.writeTo(test::scratchPath("a.dynorun")),
                      csv = test::scratchPath("a.csv");
        exportRun(run, csv, {10});
        const Verdict exported =
            judgeTable(readTable(csv), {}, {.profile = test::plateau(), .rules = loadRules("wltp")}).verdict;
        VERIFY_CONTAINS(reasonsOf(exported).join(' '), "slower than the 10 Hz");
    }
};

DYNOAID_TEST(AgreementTest)

} // namespace dynoaid

#include "agreement_test.moc"
