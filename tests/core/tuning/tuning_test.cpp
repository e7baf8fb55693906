#include "core/tuning/auto_tune.h"
#include "core/tuning/published.h"
#include "core/tuning/tuning_json.h"
#include "tests/core/filter/drives.h"
#include "tests/support/test.h"

#include <QJsonDocument>

namespace dynoaid {

class TuningTest : public QObject {
    Q_OBJECT

    const drives::Drive drive_ = drives::drive(drives::petrolCar(), 60, 1);

private slots:
    void aStoredTuningKeepsEveryDigitAndWhatWasLeftEmpty() {
        for (const Tuning& tuning : {Tuning(), Tuning{FilterKind::Kinematic, 1.0 / 3, 2e-7, 4, -1.5, 0}})
            QCOMPARE(tuningFromJson(QJsonDocument::fromJson(QJsonDocument(tuningToJson(tuning)).toJson()).object()),
                     tuning);
        QCOMPARE(liveTuningToJson(Tuning{.x0 = 1}).keys(), (QStringList{"filter", "order", "q", "r"}));
        VERIFY_CONTAINS(test::errorOf([] { tuningFromJson({{"p0", "1"}}); }), "neither a number nor null");
    }

    void autoTuneFindsTheNoiseAndAQThatIsHardToBeat() {
        for (const double noiseKmh : {0.1, 1.5}) {
            const SpeedLog log = drives::record(drive_, {.periodS = 0.02, .noiseKmh = noiseKmh}, 2);
            double done = 0;
            const Advice advice = autoTune(log, 1, [&](double share) { done = share; });
            QCOMPARE(done, 1.0);
            QVERIFY(advice.moved);
            VERIFY_NEAR(advice.noiseKmh / noiseKmh, 1, 0.08);
            VERIFY_NEAR(advice.periodS, 0.02, 1e-4);
            for (const Tuning& advised : {advice.classic, advice.kinematic}) {
                for (const double factor : {0.1, 10.0}) {
                    Tuning other = advised;
                    other.q = factor * advised.q.value_or(0);
                    QVERIFY(drives::score(drive_, log, advised, 0).errorKmh <
                            drives::score(drive_, log, other, 0).errorKmh);
                }
            }
        }
    }

    void spikesAreNoNoise() {
        VERIFY_NEAR(autoTune(drives::record(drive_, {.periodS = 0.02, .spikeShare = 0.02}, 2), 0).noiseKmh, 0.5, 0.05);
    }

    void autoTuneSaysWhenARecordingIsOfNoUse() {
        VERIFY_CONTAINS(test::errorOf([] { autoTune({}); }), "at least 30 good samples");
        VERIFY_CONTAINS(test::errorOf([] { autoTune({{0, 1, 2}, {5, 6, 7}}); }), "at least 30 good samples");
        QVERIFY(!autoTune(drives::record({std::vector<drives::Drive::Point>(1000)}, {}, 2)).moved);
    }

    void theFiguresAgreeWithTheTruth() {
        const SpeedLog log = drives::record(drive_, {}, 2);
        for (const Tuning& tuning : {kPublishedTunings[0].tuning(), Tuning()}) {
            const Assessment figures = assess(log, tuning, 5);
            const drives::Score truth = drives::score(drive_, log, tuning, 5);
            VERIFY_NEAR(figures.noiseKmh, 0.5, 0.03);
            VERIFY_NEAR(figures.lagS, truth.lagS, 0.03);
            VERIFY_NEAR(figures.trembleKmh / truth.trembleKmh, 1, 0.5);
        }
        VERIFY_NEAR(assess(log, kPublishedTunings[0].tuning(), 5).gain, 0.0311, 1e-4);
    }

    void theHintNamesWhatIsWrong() {
        const SpeedLog log = drives::record(drive_, {}, 2);
        const auto fit = [&](const Tuning& tuning) { return assess(log, tuning, 5).fit; };
        QCOMPARE(fit({}), Fit::Good);
        QCOMPARE(fit(kPublishedTunings[0].tuning()), Fit::Lagging);
        QCOMPARE(fit({FilterKind::Classic, 1, 0.25}), Fit::Nervous);
        const Advice advice = autoTune(log);
        const double q = advice.kinematic.q.value_or(0);
        QCOMPARE(fit(advice.classic), Fit::Good);
        QCOMPARE(fit(advice.kinematic), Fit::Good);
        QCOMPARE(fit({FilterKind::Kinematic, q / 100, 0.25 / 100}), Fit::RTooSmall);
        QCOMPARE(fit({FilterKind::Kinematic, q * 100, 0.25 * 100}), Fit::RTooLarge);
        QCOMPARE(assess({}, {}, 0).fit, Fit::Unknown);
    }
};

DYNOAID_TEST(TuningTest)

} // namespace dynoaid

#include "tuning_test.moc"
