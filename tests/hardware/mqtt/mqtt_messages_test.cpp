#include "core/base/numbers.h"
#include "hardware/mqtt/drops.h"
#include "hardware/mqtt/row_gatherer.h"
#include "hardware/mqtt/value_message.h"
#include "tests/support/test.h"

#include <rapidcheck.h>

#include <bit>
#include <random>

namespace dynoaid {

class MqttMessagesTest : public QObject {
    Q_OBJECT

    using Fate = RowGatherer::Fate;
    static constexpr Reading kOne{1, Quality::Good};

private slots:
    void aSampleIsWrittenAsTheManualShowsIt() {
        QCOMPARE(ValueWriter("km/h").write({50.25, Quality::Good}, 1797868800.5),
                 R"({"value":50.25,"unit":"km/h","time":1797868800.500000,"quality":"good"})");
        QCOMPARE(ValueWriter("").write({kNoValue, Quality::OutOfRange}, 1),
                 R"({"value":null,"unit":"","time":1.000000,"quality":"out-of-range"})");
    }

    void everyValueSurvivesTheWayExactly() {
        QVERIFY(rc::check([](qint64 bits) {
            const auto value = std::bit_cast<double>(quint64(bits) * 0x9E3779B97F4A7C15);
            RC_PRE(std::isfinite(value));
            const ValueMessage message = parseValueMessage(ValueWriter("\"°C\"").write({value, Quality::Good}, 5));
            RC_ASSERT(message.reading.value == value && message.unit == "\"°C\"" && message.timeS == 5);
        }));
    }

    void noPayloadGivesAGoodValueThatIsNotFinite() {
        const std::vector<std::string> tokens{"{\"value\":", "}",   "1",          "e999", "-", "null",
                                              "nan",         "inf", ",\"time\":", "\"",   " "};
        QVERIFY(rc::check([&] {
            QByteArray payload;
            for (const std::string& token :
                 *rc::gen::scale(0.06, rc::gen::container<std::vector<std::string>>(rc::gen::elementOf(tokens))))
                payload += token.c_str();
            Reading reading;
            test::errorOf([&] { reading = parseValueMessage(payload).reading; });
            RC_ASSERT((reading.quality == Quality::Good) == std::isfinite(reading.value));
        }));
    }

    void jitterAndDriftStayOutOfTheTimes_data() {
        QTest::addColumn<double>("drift");
        QTest::newRow("fast") << 200e-6;
        QTest::newRow("slow") << -200e-6;
    }
    void jitterAndDriftStayOutOfTheTimes() {
        QFETCH(double, drift);
        std::mt19937 random(test::seed());
        std::exponential_distribution jitterS(1 / 0.005);
        ClockMap clock;
        double worstS = 0;
        for (int i = 0; i < 360'000; ++i) {
            const double sentS = i * 0.01, stampS = 1.8e9 + sentS * (1 + drift);
            clock.add(stampS, sentS + jitterS(random));
            if (i > 100)
                worstS = std::max(worstS, std::abs(clock.ours(stampS) - sentS));
        }
        QVERIFY2(worstS < 0.001, qPrintable(QString::number(worstS)));
    }

    void samplesOfOneInstantFormOneRow() {
        RowGatherer gatherer(2, 0.25);
        gatherer.add(0, kOne, 100, 1);
        QVERIFY(gatherer.take(1).empty());
        gatherer.add(1, {2, Quality::Good}, 100, 1.001);
        QCOMPARE(gatherer.take(1.001).at(0).readings.at(1).reading.value, 2);

        gatherer.add(0, kOne, 100.01, 1.01);
        QVERIFY(gatherer.take(1.01).empty());
        QCOMPARE(gatherer.take(1.02).at(0).readings.size(), 1U);
        QCOMPARE(gatherer.add(0, kOne, 100.01, 1.03), Fate::Repeated);
    }

    void aBacklogDoesNotPassForLiveSamples() {
        RowGatherer gatherer(1, 0.25);
        gatherer.add(0, kOne, 100, 0);
        for (int i = 1; i <= 500; ++i)
            if (const Fate fate = gatherer.add(0, kOne, 100 + i * 0.01, 5); i < 470 || i > 480)
                QCOMPARE(fate, i < 470 ? Fate::Late : Fate::Taken);
    }

    void aClockThatJumpsIsFollowed() {
        RowGatherer gatherer(1, 0.25);
        double nowS = 0;
        for (const double stampS : {100.0, 3700.0, 5.0}) {
            QCOMPARE(gatherer.add(0, kOne, stampS, nowS += 0.01), Fate::Taken);
            const double timeS = gatherer.take(nowS).at(0).timeS;
            VERIFY_NEAR(timeS, nowS, 1e-9);
        }
        // A source that was off for a minute, and whose clock went on from where it had stopped.
        int late = 0;
        for (int i = 1; i <= 1000; ++i)
            late += gatherer.add(0, kOne, 5 + i * 0.01, 60 + i * 0.01) == Fate::Late;
        VERIFY_NEAR(late, 300, 1);
    }

    void aFloodIsCutOffUntilTheNextSecond() {
        RateLimit limit(3);
        int allowed = 0;
        for (int i = 0; i < 2000; ++i)
            allowed += limit.allows(i / 1000.0);
        QCOMPARE(allowed, 6);
    }
};

DYNOAID_TEST(MqttMessagesTest)

} // namespace dynoaid

#include "mqtt_messages_test.moc"
