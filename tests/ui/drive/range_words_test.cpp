#include "tests/support/range_tests.h"
#include "tests/ui/drive/scripted_cell.h"
#include "ui/drive/frame_maker.h"
#include "ui/drive/range_words.h"

namespace dynoaid {

class RangeWordsTest : public QObject {
    Q_OBJECT

private slots:
    void aBreakIsAnnouncedAndShowsTheTimeLeft() {
        test::ScriptedCell cell;
        cell.use(test::chainOf("profile,until,breaks\nhill.csv,break-off,10 min\n"), false);
        cell.runFrom(90);
        cell.pass(0.1);
        cell.startOrPause();
        cell.standing().breaksLeftS = 125;
        cell.pass(0.1);
        FrameMaker maker;
        VERIFY_CONTAINS(maker.make(cell, {}, false).banner.text, "A break begins in 0:10");
        cell.pass(11);
        DriveFrame frame = maker.make(cell, {}, false);
        QCOMPARE(noticeOf(frame).title, "Break: 2:05 left");
        QVERIFY(std::ranges::count(frame.readouts, "Time left", &Readout::caption) == 0);
        QVERIFY(!frame.options.gauge);

        frame.progress.interlude = Interlude::BreakOff;
        QCOMPARE(noticeOf(frame).title, "Break-off: stop now");
    }
};

DYNOAID_TEST(RangeWordsTest)

} // namespace dynoaid

#include "range_words_test.moc"
