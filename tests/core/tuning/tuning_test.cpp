#include "core/filter/short_number.h"
#include "core/tuning/auto_tune.h"
#include "core/tuning/lag_watch.h"
#include "core/tuning/noise_range.h"
#include "core/tuning/published.h"
#include "core/tuning/survey.h"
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
        for (const Tuning& tuning : {Tuning(), Tuning{FilterKind::Kinematic, 1.0 / 3, 2e-7, 4, -1.5, 0, 0.15}})
            QCOMPARE(tuningFromJson(QJsonDocument::fromJson(QJsonDocument(tuningToJson(tuning)).toJson()).object()),
                     tuning);
        QCOMPARE(liveTuningToJson(Tuning{.x0 = 1, .latencyS = 0.1}).keys(), (QStringList{"filter", "order", "q", "r"}));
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

    void aCurveHasNoValueOnEitherSideOfAGap() {
        const Curve curve{{0, 1, 2, 3}, {4, kNoValue, 6, 8}};
        QVERIFY(std::isnan(curve.at(0.5)) && std::isnan(curve.at(1.5)) && std::isnan(curve.at(3.5)));
        QCOMPARE(curve.at(2.5), 7.0);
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
        const Stretch stretch(drives::record(drive_, {}, 2), 5);
        VERIFY_NEAR(stretch.noiseKmh, 0.5, 0.03);
        for (const Tuning& tuning : {kPublishedTunings[0].tuning(), Tuning()}) {
            const Assessment figures = assess(stretch, tuning);
            const drives::Score truth = drives::score(drive_, stretch.log, tuning, 5);
            VERIFY_NEAR(figures.lagS, truth.lagS, 0.03);
            VERIFY_NEAR(figures.errorKmh, truth.errorKmh, 0.03);
            VERIFY_NEAR(figures.trembleKmh / truth.trembleKmh, 1, 0.5);
        }
        VERIFY_NEAR(assess(stretch, kPublishedTunings[0].tuning()).gain, 0.0311, 1e-4);
    }

    void lessQNeverReadsAsLessLag() {
        const Stretch stretch(drives::record(drive_, {}, 2), 30);
        double lagS = 0;
        for (int power = -3; power >= -8; --power) {
            const Noise noise{std::pow(10, power), 0.273};
            const double next = assess(stretch, Tuning{FilterKind::Classic, noise.q, noise.r}).lagS;
            if (power >= -4)
                VERIFY_NEAR(next / classicLagS(noise, 0.01), 1, 0.2);
            QVERIFY2(next > std::min(lagS, 3.0), qPrintable(QString("%1 s at 1e%2").arg(next).arg(power)));
            lagS = next;
        }
    }

    void figuresAndAdviceAgreeWithTheTruthOverEverySlider() {
        const Stretch stretch(drives::record(drive_, {.periodS = 0.05}, 2), 20);
        const Stretch known(stretch.log, 20, 0, truthOf(drive_));
        const Survey survey(stretch, {});
        for (const FilterKind kind : {FilterKind::Classic, FilterKind::Kinematic, FilterKind::Predictive}) {
            const Assessment& best = survey.best(kind).figures;
            QCOMPARE(fitOf(best, best), Fit::Good);
            const auto [least, most] = noiseRangeOf(kind);
            for (int step = 0; step < 24; ++step) {
                const Tuning tuning{kind, least.q * std::pow(most.q / least.q, (step % 8) / 7.0),
                                    std::array{least.r, 0.25, most.r}[size_t(step / 8)]};
                const Filtered filtered = filteredBy(tuning, stretch.log);
                const Assessment figures = assess(stretch, filtered);
                const Assessment truth = assess(known, filtered);
                const Fit fit = fitOf(figures, best);
                const QByteArray what = QString("%1: error %2 (%3), lag %4, tremble %5. %6")
                                            .arg(describe(tuning))
                                            .arg(figures.errorKmh)
                                            .arg(truth.errorKmh)
                                            .arg(figures.lagS)
                                            .arg(figures.trembleKmh)
                                            .arg(hintFor(figures, best))
                                            .toUtf8();
                QVERIFY2(std::abs(figures.errorKmh - truth.errorKmh) < 0.06 + 0.1 * truth.errorKmh, what);
                const bool calmerThanBest = figures.trembleKmh < best.trembleKmh;
                QVERIFY2(truth.errorKmh < 1.5 || !calmerThanBest || (fit == Fit::Lagging && figures.lagS > 0.3), what);
                QVERIFY2(fit != Fit::Lagging || figures.lagS > 0.06, what);
                QVERIFY2(fit != Fit::Nervous || figures.trembleKmh > 1.2 * best.trembleKmh, what);
                QVERIFY2(fit != Fit::Good ||
                             (figures.trembleKmh < 2 * best.trembleKmh && figures.errorKmh < 1.4 * best.errorKmh),
                         what);
            }
        }
    }

    void theHintNamesWhatIsWrong() {
        const Stretch stretch(drives::record(drive_, {.periodS = 0.04}, 2), 5);
        const Survey survey(stretch, {});
        const auto fit = [&](const Tuning& tuning) {
            return fitOf(assess(stretch, tuning), survey.best(tuning.kind).figures);
        };
        QCOMPARE(fit(kPublishedTunings[0].tuning()), Fit::Lagging);
        QCOMPARE(fit({FilterKind::Classic, 100, 0.25}), Fit::Nervous);
        QCOMPARE(fit({.q = 100}), Fit::Nervous);
        const Advice advice = autoTune(stretch.log);
        const double q = advice.kinematic.q.value_or(0);
        QCOMPARE(fit(advice.classic), Fit::Good);
        QCOMPARE(fit(advice.kinematic), Fit::Good);
        QCOMPARE(fit({FilterKind::Kinematic, q / 100, 0.25 / 100}), Fit::RTooSmall);
        QCOMPARE(fit({FilterKind::Kinematic, q * 100, 0.25 * 100}), Fit::RTooLarge);
        const Stretch empty({}, 0);
        QCOMPARE(fitOf(assess(empty, Tuning()), Survey(empty, {}).best(FilterKind::Classic).figures), Fit::Unknown);
    }

    void onlyATuningThatLagsBadlyIsWarnedOf() {
        LagWatch watch;
        for (const PublishedTuning& published : {kPublishedTunings[2], kPublishedTunings[5]})
            QCOMPARE(watch.warning(published.tuning(), published.pollMs / 1000.0), QString());
        QCOMPARE(watch.warning(Tuning(), 0.5), QString());
        QCOMPARE(watch.warning({}, 0.01), QString());
        VERIFY_CONTAINS(watch.warning(kPublishedTunings[0].tuning(), 0.03), "lag in town");
        VERIFY_CONTAINS(watch.warning(Tuning{FilterKind::Kinematic, 1e-9, 100}, 0.05), "lag in town");
    }

    void aWarningGivesNoFigureButTheMeasuredOne() {
        LagWatch watch;
        const Tuning sluggish{FilterKind::Classic, 1e-8, 0.273};
        watch.setMeasured(sluggish, 5.146);
        watch.setMeasured(sluggish, kNoValue);
        VERIFY_CONTAINS(watch.warning(sluggish, 0.01), "lags by 5.1 s");
        VERIFY_CONTAINS(watch.warning(Tuning{FilterKind::Classic, 1e-7, 0.273}, 0.01), "lag in town");
        // One easy stretch does not clear a tuning.
        watch.setMeasured(sluggish, 0.1);
        VERIFY_CONTAINS(watch.warning(sluggish, 0.01), "lag in town");
    }

    void numbersReadAsAnEngineerWritesThem() {
        for (const auto& [value, text] : {std::pair{3e-3, "0.003"},
                                          {1e-6, "1e-6"},
                                          {2.549e-5, "2.55e-5"},
                                          {1e3, "1000"},
                                          {9.9996e-4, "0.001"},
                                          {1e-10, "1e-10"},
                                          {2e7, "2e7"},
                                          {1e30, "1e30"},
                                          {-0.0, "0"}})
            QCOMPARE(shortText(value), text);
        QCOMPARE(lagText(-1e-4), "0 ms");
        QCOMPARE(lagText(0.16), "160 ms");
        QCOMPARE(lagText(0.9996), "1.0 s");
    }
};

DYNOAID_TEST(TuningTest)

} // namespace dynoaid

#include "tuning_test.moc"
