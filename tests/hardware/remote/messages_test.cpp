#include "core/procedure/rules_library.h"
#include "core/profile/chain.h"
#include "core/profile/library.h"
#include "core/profile/profile_text.h"
#include "hardware/mqtt/value_message.h"
#include "hardware/remote/cell_messages.h"
#include "hardware/remote/view_frame.h"
#include "tests/support/test.h"

namespace dynoaid {

class MessagesTest : public QObject {
    Q_OBJECT

    static ViewFrame someFrame() {
        CellUpdate update{{}, {{{10, 2, true, 50.5, 50.25, 30, kNoValue}, {50.25}}}, Rows(2)};
        update.status.progress = {RunState::Running, 8, 0, 600};
        update.status.cursor = {10, 50.25, 1.5};
        update.rows.append({10, true, std::array{50.5, kNoValue}});
        return {1, 2, 3, 10.001, update};
    }

private slots:
    void aFrameSurvivesTheWay() {
        const QByteArray payload = encodeFrame(someFrame());
        const ViewFrame frame = decodeFrame(payload);
        QCOMPARE(encodeFrame(frame), payload);
        QCOMPARE(frame.update.status.cursor.at(10.1), someFrame().update.status.cursor.at(10.1));
        QCOMPARE(frame.update.drive.at(0).estimate.value, 50.25);
        QCOMPARE(frame.update.rows[0].values[0], 50.5);
    }

    void aViewerGetsTheLengthsAndTheBreaksOfARangeTest() {
        ViewFrame frame = someFrame();
        Progress& progress = frame.update.status.progress;
        progress.interlude = Interlude::RunUp;
        progress.dueS = 70;
        progress.steadyS = {3800, 240};
        QVERIFY(decodeFrame(encodeFrame(frame)).update.status.progress == progress);
        Standing standing;
        standing.breaksLeftS = 125;
        QCOMPARE(standingFromJson(verdictToJson(standing, RunState::Paused)).breaksLeftS, 125);
    }

    void aDamagedFrameIsRefusedOrHasSoundTimes() {
        const QByteArray payload = encodeFrame(someFrame());
        for (qsizetype size = 0; size < payload.size(); ++size)
            QVERIFY(!test::errorOf([&] { decodeFrame(payload.left(size)); }).isEmpty());
        for (qsizetype at = 0; at < payload.size(); at += sizeof(double)) {
            for (const double wrong : {kNoValue, -1.0, 0.0, 0.5, 7.0, 1e18, -1e300, double(INFINITY)}) {
                QByteArray damaged = payload;
                std::memcpy(damaged.data() + at, &wrong, sizeof wrong);
                ViewFrame frame = someFrame();
                test::errorOf([&] { frame = decodeFrame(damaged); });
                QVERIFY(std::isfinite(frame.update.status.progress.profileTimeAt(frame.sentS)));
                QVERIFY(frame.update.status.progress.state <= RunState::Aborted);
                QCOMPARE(frame.update.rows.cells().size() % frame.update.rows.width(), 0U);
            }
        }
    }

    void everyBuiltInCycleReachesAViewerWithItsRules() {
        for (const QString& name : builtInProfileNames()) {
            const Profile profile = repeatProfile(loadProfile(name), name == "us06" ? 2 : 1);
            TestPlan sent{profile, defaultRules(profile)};
            sent.vehicle.name = "Van 3";
            sent.driver = "Early shift";
            const TestPlan plan = planFromJson(parseJsonObject(toPayload(planToJson(sent))));
            QCOMPARE(profileToText(plan.profile), profileToText(profile));
            QCOMPARE(plan.rules.toleranceKmh, sent.rules.toleranceKmh);
            QCOMPARE(plan.rules.hideBand, sent.rules.hideBand);
            QCOMPARE(plan.vehicle.name, "Van 3");
            QCOMPARE(plan.driver, "Early shift");
        }
    }

    void theCursorKeepsItsPlacesOnTheWire() {
        ViewFrame frame;
        frame.update.status.cursor = {.timeS = 1,
                                      .value = 2,
                                      .ratePerS = 3,
                                      .pendingRatePerS = 4,
                                      .pendingLagS = 5,
                                      .offset = 6,
                                      .takeUpS = 7,
                                      .side = 8};
        QDataStream wire(encodeFrame(frame));
        wire.setByteOrder(QDataStream::LittleEndian);
        wire.skipRawData(14 * sizeof(double));
        for (const double expected : {1, 8, 1, 2, 3, 4, 5, 6, 7, 8}) {
            double cell = 0;
            wire >> cell;
            QCOMPARE(cell, expected);
        }
    }
};

DYNOAID_TEST(MessagesTest)

} // namespace dynoaid

#include "messages_test.moc"
