#include "core/procedure/procedure.h"
#include "tests/support/test.h"

namespace dynoaid {

class ProcedureTest : public QObject {
    Q_OBJECT

    static Procedure begun(std::vector<Hold> holds = {}) {
        return {profileOf({{.holds = std::move(holds)}, {0, 100}, {0, 0}}), 10, Start::AfterCountdown};
    }

    static RunState stateAt(Procedure& procedure, double nowS) {
        while (procedure.advance(nowS)) {
        }
        return procedure.progress().state;
    }

private slots:
    void theTraceRunsInDuringTheCountdownAndStopsAtItsEnd() {
        Procedure procedure = begun();
        QCOMPARE(stateAt(procedure, 12), RunState::Countdown);
        QCOMPARE(procedure.progress().profileTimeAt(12), -1);
        QVERIFY(!procedure.pauseOrResume(12));
        QCOMPARE(stateAt(procedure, 14), RunState::Running);
        QCOMPARE(procedure.progress().profileTimeAt(14), 1);
        QCOMPARE(stateAt(procedure, 500), RunState::Finished);
        QCOMPARE(procedure.progress().sinceS, 113);
    }

    void aPauseIsNotPartOfTheProfilesTime() {
        Procedure procedure = begun();
        stateAt(procedure, 20);
        QVERIFY(procedure.pauseOrResume(20));
        QCOMPARE(stateAt(procedure, 900), RunState::Paused);
        QVERIFY(procedure.pauseOrResume(900));
        QCOMPARE(procedure.progress().profileTimeAt(901), 8);
    }

    void aTimedHoldEndsByItself() {
        Procedure procedure = begun({{.timeS = 40, .minS = 30}});
        QCOMPARE(stateAt(procedure, 82), RunState::Holding);
        QCOMPARE(stateAt(procedure, 90), RunState::Running);
        QCOMPARE(procedure.progress().profileTimeAt(90), 47);
    }

    void aSoakWaitsForItsTimeAndThenForTheDriver() {
        Procedure procedure = begun({{.timeS = 40, .minS = 540, .maxS = 660, .waitsForDriver = true}});
        QCOMPARE(stateAt(procedure, 500), RunState::Holding);
        QVERIFY(!procedure.pauseOrResume(500));
        QCOMPARE(stateAt(procedure, 650), RunState::Holding);
        QVERIFY(procedure.pauseOrResume(650));
        QCOMPARE(stateAt(procedure, 710), RunState::Finished);
    }

    void callingOffTheCountdownIsNoAbortedRun() {
        Procedure procedure = begun();
        procedure.abort(11);
        QCOMPARE(procedure.progress().state, RunState::Ready);
    }
};

DYNOAID_TEST(ProcedureTest)

} // namespace dynoaid

#include "procedure_test.moc"
