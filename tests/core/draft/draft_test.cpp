#include "core/draft/chain_draft.h"
#include "core/draft/draft_file.h"
#include "core/draft/paste.h"
#include "core/draft/trace_edits.h"
#include "core/draft/trace_rows.h"
#include "tests/support/test.h"

#include <QDir>

#include <rapidcheck.h>

namespace dynoaid {
namespace {

/// Rows between bars, with commas between the cells: kind, speed, length, m/s², phase, gear, gradient and cue.
Draft drafted(const QString& rows, Draft draft = {}) {
    for (const QString& row : rows.split('|'))
        draft.rows << row.split(',');
    return draft;
}

QString pointsOfDraft(const Draft& draft) {
    const DraftedTrace trace = traceOf(draft);
    if (trace.fault)
        return QString("row %1: %2").arg(trace.fault->row + 1).arg(trace.fault->text);
    QStringList points;
    for (size_t i = 0; i < trace.cycle.timeS.size(); ++i)
        points << QString("%1:%2").arg(trace.cycle.timeS[i]).arg(trace.cycle.speedKmh[i]);
    return points.join(' ');
}

QString warningsOf(const QString& rows, const Vehicle& vehicle = {}) {
    QStringList texts;
    for (const Remark& remark : traceOf(drafted(rows), vehicle).warnings)
        texts << QString("row %1: %2").arg(remark.row + 1).arg(remark.text);
    return texts.join('\n');
}

/// All that a driver or a judge would notice, to the digits of a file.
QString essenceOf(const Profile& profile, double stepS = 0.5) {
    QStringList parts{symbolOf(profile.unit), QString::number(profile.durationS())};
    for (int step = 0; step * stepS <= profile.durationS(); ++step)
        parts << QString::asprintf("%.3f/%.3f", profile.speedAt(step * stepS) + 1.7e-5,
                                   profile.gradeAt(step * stepS) + 1.7e-5);
    for (const Phase& phase : profile.phases)
        parts << QString("%1 %2").arg(phase.startS).arg(phase.name == profile.name ? "all" : phase.name);
    for (const Cue& cue : profile.cues)
        if (cue.kind != Cue::Kind::Grade)
            parts << QString("%1 %2").arg(cue.timeS).arg(cue.text);
    for (const Hold& hold : profile.holds)
        parts << QString("%1 %2 %3 %4 %5")
                     .arg(hold.timeS)
                     .arg(hold.minS)
                     .arg(hold.maxS)
                     .arg(int(hold.waitsForDriver))
                     .arg(hold.text);
    for (const Round& round : profile.rounds)
        parts << QString("%1 %2 %3")
                     .arg(round.startS)
                     .arg(int(profile.steps[round.step].role))
                     .arg(profile.steps[round.step].rules);
    return parts.join('\n');
}

Profile savedAndLoaded(const Draft& draft, const ProfileContext& context = {}) {
    const QString file = test::scratchPath("mine.csv");
    saveDraft(draft, file, context);
    return loadProfile(file, {}, context);
}

QStringList anyRow() {
    const auto oneOf = [](const QString& texts) {
        return texts.split('|').at(*rc::gen::resize(100, rc::gen::inRange<qsizetype>(0, texts.count('|') + 1)));
    };
    return {oneOf("hold|hold|ramp|ramp|accelerate|wait|pause"),
            oneOf("0|12,5|50|31 mph"),
            oneOf("0.25|3|0:07|10"),
            oneOf("0.7|-2"),
            oneOf("||up|1.10|a, \"b\""),
            oneOf("||1|2|0|clutch"),
            oneOf("||0|3|-2.5"),
            oneOf("||=1+1|Fan on; #2|Größe")};
}

} // namespace

class DraftTest : public QObject {
    Q_OBJECT

private slots:
    void segmentsGiveTheirTrace_data() {
        QTest::addColumn<QString>("rows");
        QTest::addColumn<QString>("points");
        const auto add = [](const char* rows, const char* points) { QTest::newRow(rows) << rows << points; };
        add("ramp,50,10|hold,,2 min|ramp,100,0:20", "0:0 10:50 130:50 150:100");
        add("accelerate,36,,2|accelerate,0,,-0.5", "0:0 5:36 25:0");
        add("start,20|hold,99,5|ramp,10 m/s,1500 ms", "0:20 5:20 6.5:36");
        add("repeat,,2|ramp,9,1|repeat,,2x|hold,,1|end|ramp,0,1|end", "0:0 1:9 2:9 3:9 4:0 5:9 6:9 7:9 8:0");
        add("ramp,9,1|ramp,fast,1", "row 2: give a speed, such as 50");
        add("ramp,9,0", "row 1: nothing changes in no time; give it a length");
        add("hold,,5 km/h", "row 1: give its length, such as 90, 1:30 or 2 min");
        add("accelerate,9,,0", "row 1: give an acceleration other than 0, such as 1.2");
        add("hold,,1|wait,,9 to 3", "row 2: give the least and the most time, such as 60 to 120");
        add("hold,,1|start,5", "row 2: only the first row can be the start; make this one a ramp");
        add("hold,,1|repeat,,2|hold,,1", "row 2: this repeat has no end; add a row \"End of repeat\"");
        add("hold,,1|end", "row 2: no repeat begins above this end; delete it");
    }

    void segmentsGiveTheirTrace() {
        QFETCH(QString, rows);
        QFETCH(QString, points);
        QCOMPARE(pointsOfDraft(drafted(rows)), points);
    }

    void repeatsWithoutEndAreRefusedQuickly() {
        VERIFY_CONTAINS(pointsOfDraft(drafted("repeat,,1000|repeat,,1000|repeat,,1000|hold,,0|end|end|end")),
                        "fewer times");
    }

    void eventsComeAtTheStartOfTheirRow() {
        const Profile profile = savedAndLoaded(
            drafted("repeat,,2|ramp,36,10,,up,1,4,Fan on|ramp,0,10,,down,0,0|wait,,1 min to 90,,,,,Soak|end|hold,,5"));
        QCOMPARE(profile.phases.at(2).name, "up (2)");
        QCOMPARE(profile.phases.at(2).startS, 20);
        QCOMPARE(profile.gearAt(9), 1);
        QCOMPARE(profile.gearAt(10), 0);
        QCOMPARE((std::vector{profile.gradeAt(1), profile.gradeAt(10), profile.gradeAt(11)}),
                 (std::vector{4.0, 4.0, 0.0}));
        QCOMPARE(profile.speedAt(5), 18);
        const Hold& soak = profile.holds.at(1);
        QVERIFY(soak.timeS == 40 && soak.minS == 60 && soak.maxS == 90 && soak.waitsForDriver && soak.text == "Soak");
    }

    void whatIsHardlyDrivableIsSaidInItsRow() {
        VERIFY_CONTAINS(warningsOf("hold,,1|ramp,90,5"), "row 2: 5.0 m/s²");
        VERIFY_CONTAINS(warningsOf("ramp,90,50|ramp,0,5"), "row 2: braking at 5.0 m/s²");
        VERIFY_CONTAINS(warningsOf("ramp,180,20"), "125 kW for each tonne");
        VERIFY_CONTAINS(warningsOf("ramp,30,20|wait,,5"), "row 2: the trace stops here");
        VERIFY_CONTAINS(warningsOf("repeat,,2|ramp,10,1|ramp,100,90|end"), "row 2: braking");
        Vehicle van{"Van", 2000, 360};
        van.ratedPowerKw = 50;
        van.topSpeedKmh = 120;
        VERIFY_CONTAINS(warningsOf("ramp,90,25", van), "it needs 59.0 kW at the wheels");
        VERIFY_CONTAINS(warningsOf("ramp,130,300", van), "above the top speed of Van");
        QCOMPARE(warningsOf("ramp,90,50|ramp,0,50", van), QString());
    }

    void everyBuiltInIsSavedAsItWasAndRaisesNoDoubt() {
        ProfileContext context;
        context.vehicle.name = "Car";
        context.vehicle.powertrain = Powertrain::Electric;
        context.vehicle.batteryKwh = 12;
        context.vehicle.wltp = {.cycleClass = "3b", .downscale = 0};
        for (const QString& name : builtInProfileNames() + builtInTestNames()) {
            const Profile original = loadProfile(name, {}, context);
            const Draft draft = draftFrom(name, original);
            VERIFY_CONTAINS(draft.source, "Edited from " + name);
            QVERIFY2(essenceOf(savedAndLoaded(draft, context), 7) == essenceOf(original, 7), qPrintable(name));
            QVERIFY2(draft.kind == Draft::Kind::Test || traceOf(draft).warnings.empty(), qPrintable(name));
        }
    }

    void aTraceReadsBackTheSameAndOpensAgain() {
        QVERIFY(rc::check([] {
            Draft draft{.title = "A, \"b\"", .rules = "epa", .unit = *rc::gen::element(SpeedUnit::Kmh, SpeedUnit::Mph)};
            draft.rows << QStringList{"hold", {}, "2"};
            for (int rows = *rc::gen::inRange(0, 12); rows > 0; --rows)
                draft.rows << anyRow();
            const DraftedTrace trace = traceOf(draft);
            RC_PRE(!trace.fault);
            const QString file = test::scratchPath("any.csv");
            saveDraft(draft, file);
            const Profile loaded = loadProfile(file);
            RC_ASSERT(loaded.title == draft.title);
            RC_ASSERT(loaded.durationS() == trace.cycle.durationS());
            for (size_t i = 0; i < trace.cycle.timeS.size(); ++i)
                RC_ASSERT(std::abs(loaded.speedAt(trace.cycle.timeS[i]) - trace.cycle.speedKmh[i]) < 1e-6);
            RC_ASSERT(essenceOf(savedAndLoaded(draftFrom(file, loaded))).toStdString() ==
                      essenceOf(loaded).toStdString());
        }));
    }

    void aSlowChangeOfGradientAndRoundsSurvive() {
        const QString file = test::writeFile(
            "slope.csv", "# repeat: 2\ntime_s,speed_kmh,grade_pct\n0,5,1\n4.5,20,6\n9,20,6\n10,20,2\n20,5,1\n");
        const Profile original = loadProfile(file);
        Draft draft = draftFrom(file, original);
        QCOMPARE(draft.rounds, 2);
        QCOMPARE(essenceOf(savedAndLoaded(draft)).replace("mine", "slope"), essenceOf(original));
    }

    void aTestNamesItsFilesFromWhereItIsSaved() {
        const QString hill = test::writeFile("hill.csv", "# rules: epa\ntime_s,speed_kmh\n0,0\n20,36\n40,0\n");
        const Draft draft =
            drafted("hwfet,,,preconditioning,epa-prep|,,,,,Straps,1:30|" + hill + ",2", emptyTestDraft());
        const QString file = test::scratchPath("mine.csv");
        saveDraft(draft, file);
        VERIFY_CONTAINS(test::readFile(file), "\n../");
        const Profile loaded = loadProfile(file);
        QCOMPARE(loaded.durationS(), 765 + 80);
        QCOMPARE(loaded.holds.at(0).minS, 90);
        QVERIFY(loaded.steps[0].role == Role::Preconditioning && loaded.steps[0].rules == "epa-prep" &&
                loaded.steps[2].rules == "epa");
        QCOMPARE(draftFrom(file, loaded).cell(2, 0), hill);
        VERIFY_CONTAINS(test::errorOf([&] { saveDraft(draft, hill); }), "part of its own chain");
        QCOMPARE(loadProfile(hill).durationS(), 40);
    }

    void aTestsFaultIsInItsRowAndWhatCameBeforeIsShown() {
        Draft draft = drafted("us06||us07", emptyTestDraft());
        draft.title = "Three rows";
        const DraftResult result = resultOf(draft, QDir::root().filePath("draft.csv"));
        QCOMPARE(result.fault->row, 2);
        VERIFY_CONTAINS(result.fault->text, "no such file or built-in");
        QCOMPARE(result.profile.durationS(), 600);
    }

    void aLoneCellOfRulesStillCoversAnOldChain() {
        const QString file = test::writeFile("old.csv", "profile,rules\nus06,wltp\nhwfet,\n");
        QCOMPARE(savedAndLoaded(draftFrom(file, loadProfile(file))).steps.at(1).rules, "wltp");
    }

    void neitherABuiltInsNameNorARunIsWrittenTo() {
        const Draft draft = drafted("ramp,9,5");
        VERIFY_CONTAINS(test::errorOf([&] { saveDraft(draft, test::scratchPath("WLTC_3b.csv")); }),
                        "wltc-3b is built in");
        const QString run = test::writeFile("day.dynorun", "kept");
        VERIFY_CONTAINS(test::errorOf([&] { saveDraft(draft, run); }), ".csv");
        QCOMPARE(test::readFile(run), "kept");
    }

    void typingInAWorkedOutCellDoesWhatIsMeant() {
        const auto typed = [](const QString& rows, qsizetype row, TraceColumn column, const QString& text) {
            Draft draft = drafted(rows);
            typeIntoTrace(draft, row, column, text, traceOf(draft).places.at(size_t(row)));
            return pointsOfDraft(draft);
        };
        QCOMPARE(typed("ramp,36,10", 0, kAccelCell, "2"), "0:0 5:36");
        QCOMPARE(typed("accelerate,36,,1", 0, kLengthCell, "4"), "0:0 4:36");
        QCOMPARE(typed("ramp,36,10|hold,,5", 1, kSpeedCell, "50"), "0:0 10:50 15:50");
        QCOMPARE(typed("hold,,120", 0, kSpeedCell, "36"), "0:0 10:36 130:36");
        QCOMPARE(typed("ramp,36,20", 0, kKindCell, "accelerate"), "0:0 20:36");
    }

    void anotherUnitLeavesTheTrace() {
        Draft draft = drafted("ramp,50,10|ramp,10 mph,10");
        for (const SpeedUnit unit : {SpeedUnit::Mph, SpeedUnit::Mps, SpeedUnit::Kmh}) {
            convertSpeeds(draft, unit);
            QCOMPARE(pointsOfDraft(draft), "0:0 10:50 20:16.0934");
        }
    }

    void whatIsPastedIsToldApart() {
        const auto pasted = [](const QString& text, qsizetype row, TraceColumn column) {
            Draft draft = drafted("ramp,36,10");
            const QString error = test::errorOf([&] { pasteInto(draft, text, row, column); });
            return error.isEmpty() ? pointsOfDraft(draft) : error;
        };
        QCOMPARE(pasted("0\t36\r\n10\t12,5\r\n", -1, kKindCell), "0:0 10:36 20:12.5");
        QCOMPARE(pasted("Zeit [s]\tv [m/s]\n0\t0\n5\t5\n", 0, kSpeedCell), "0:0 10:36 20:0 25:18");
        QCOMPARE(pasted("0\t5\n20\t10\n", 0, kSpeedCell), "0:0 5:0 15:20");
        QCOMPARE(pasted("start speed\tend speed\tduration\n36\t50\t5\n50\t0\t9\n", 0, kKindCell),
                 "0:0 10:36 15:50 24:0");
        QCOMPARE(pasted(clipboardText(drafted("hold,,5,,,,-2,=A1").rows), 0, kKindCell), "0:0 10:36 11:36 15:36");
        VERIFY_CONTAINS(pasted("0\t0\n5\t9\n3\t0\n", -1, kKindCell), "line 3: the time goes back");
        VERIFY_CONTAINS(pasted("a\tb\n", 0, kCueCell), "room for 1");
        VERIFY_CONTAINS(pasted("\n", 0, kCueCell), "nothing to paste");
        Draft test = emptyTestDraft();
        pasteInto(test, "Repeat\tProfile\n2\tus06\n", -1, 0);
        QCOMPARE(savedAndLoaded(test).durationS(), 1200);
    }
};

DYNOAID_TEST(DraftTest)

} // namespace dynoaid

#include "draft_test.moc"
