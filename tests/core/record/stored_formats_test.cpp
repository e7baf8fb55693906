// Runs that released versions wrote. They are never made anew: every later version must open them whole.
#include "core/analysis/judge_file.h"
#include "core/record/run_reader.h"
#include "tests/support/test.h"

namespace dynoaid {

class StoredFormatsTest : public QObject {
    Q_OBJECT

private slots:
    void format1OpensWholeAndStaysAsItIs() {
        const QByteArray stored = test::readFile(test::sourcePath("tests/samples/format-1.dynorun"));
        const QString file = test::writeFile("format-1.dynorun", stored);
        const RunReader run(file);
        const RunInfo& info = run.info();
        QCOMPARE(info.programVersion, "1.0.0");
        QCOMPARE(info.startedAt, QDateTime::fromString("2026-12-21T17:40:10.153Z", Qt::ISODateWithMs));
        QCOMPARE(info.vehicle.massKg, 1531);
        QVERIFY(info.simulated && info.training && info.ending == Ending::Finished);
        VERIFY_CONTAINS(info.benchText, "[channel.raw_speed]");
        QCOMPARE(info.channels.size(), 10);

        const SpeedLog log = run.speedLog();
        QCOMPARE(log.timeS.size(), 513);
        VERIFY_NEAR(log.rawKmh.front(), 0.82125387, 1e-8);
        VERIFY_NEAR(log.timeS.back(), 5.12696934, 1e-8);

        const Judgement judgement = judgeRun(file);
        QCOMPARE(judgement.profile.phases.size(), 2);
        QCOMPARE(judgement.profile.cues.at(0).text, "Ready");
        QCOMPARE(judgement.rules.name, "epa");
        QCOMPARE(judgement.events.size(), 2);
        QCOMPARE(judgement.events.front().kind, RunEvent::Kind::Pause);
        QVERIFY(judgement.verdict.valid());
        QCOMPARE(judgement.verdict.excursions.at(0).reason, "Stalled");
        QCOMPARE(test::readFile(file), stored);
    }

    void format2OpensWholeWithItsSealAndStaysAsItIs() {
        const QByteArray stored = test::readFile(test::sourcePath("tests/samples/format-2.dynorun"));
        const QString file = test::writeFile("format-2.dynorun", stored);
        const Judgement judgement = judgeRun(file);
        const RunInfo& info = *judgement.run;
        QCOMPARE(judgement.seal.state, Seal::State::Intact);
        QCOMPARE(judgement.seal.digest, "1f9a6a2f59ee9b6cc684f5608aef7bb2d5e05e627e153dad60c048cf3a1b733a");
        QVERIFY(info.robot && info.ending == Ending::Finished && info.tuning->kind == FilterKind::Predictive);
        QVERIFY(info.vehicle.ratedPowerKw == 63 && info.vehicle.gearbox->rpmPerKmh.size() == 3);
        QCOMPARE(info.details.values(), QStringList{"T-7"});
        QCOMPARE(judgement.verdict.cycles.size(), 2);
        QVERIFY(judgement.verdict.cycles[0].role == Role::Preconditioning &&
                judgement.verdict.cycles[0].rules == "epa-prep");
        VERIFY_NEAR(judgement.verdict.stops.at(0).durationS, 1, 0.02);
        QVERIFY(judgement.verdict.valid() && judgement.storedVerdict["valid"].toBool());
        QCOMPARE(judgement.amendments.at(0).reason, "Mistyped");
        QCOMPARE(RunReader(file).speedLog().timeS.size(), 701);
        QCOMPARE(test::readFile(file), stored);
    }

    void aStartOfOnesOwnCannotHideARecordedPause() {
        const QString file =
            test::writeFile("paused.dynorun", test::readFile(test::sourcePath("tests/samples/format-1.dynorun")));
        VERIFY_CONTAINS(test::errorOf([&] { judgeRun(file, {.startS = 0}); }), "leave --start out");
    }
};

DYNOAID_TEST(StoredFormatsTest)

} // namespace dynoaid

#include "stored_formats_test.moc"
