#include "core/can/slcan.h"
#include "tests/support/can_frames.h"
#include "tests/support/test.h"

#include <rapidcheck.h>

namespace dynoaid {
namespace {

/// Frames as "id:data@stamp", and the other lines as "yes", "no" and "garbled".
QStringList heardIn(const QByteArray& bytes, qsizetype piece = 1000) {
    QStringList heard;
    SlcanReader reader;
    for (qsizetype at = 0; at < bytes.size(); at += piece)
        reader.add(bytes.mid(at, piece), [&](SlcanReader::Line line, const CanFrame& frame) {
            const QString data = QByteArray(reinterpret_cast<const char*>(frame.data.data()), frame.size).toHex();
            heard << QStringList{QString("%1:%2@%3").arg(canIdText(frame.id, frame.extended), data).arg(frame.timeS),
                                 "yes", "no", "garbled"}[int(line)];
        });
    return heard;
}

} // namespace

class SlcanTest : public QObject {
    Q_OBJECT

private slots:
    void framesAndAnswersAreReadInAnyPieces() {
        for (const int piece : {1, 7, 1000})
            QCOMPARE(heardIn("\r\at1232aBcD\r\nT000001230\rr1230\rd0019000102030405060708090A0B\r", piece),
                     (QStringList{"yes", "no", "123:abcd@nan", "00000123:@nan", "001:000102030405060708090a0b@nan"}));
        QCOMPARE(heardIn(slcanLineOf(test::frameOf(0x18FEF100, "01FF", 61.5), true)), QStringList("18FEF100:01ff@1.5"));
        QCOMPARE(slcanRateCommand(500'000) + slcanRateCommand(1'000'000), "S6S8");
    }

    void aGarbledLineIsNoFrame() {
        for (const QByteArray& line :
             QByteArrayList{"t1232AAB", "t1232AABBC", "t1232AABBCC", "t1232AAXB", "t1232AA-1", "t1232AA B", "t8001AA",
                            "T200000001AA", "t1239001122334455667788", "t12", "32AABB", "t1232AAt1232AABB",
                            "t1232AA\aBB", QByteArray(5000, 't')})
            QCOMPARE(heardIn(line + "\rt0011FF\r"), (QStringList{"garbled", "001:ff@nan"}));
    }

    void aStampedLineThatLostDigitsIsNotTakenForAnUnstampedOne() {
        QVERIFY(rc::check([] {
            const QByteArray line = slcanLineOf(test::frameOf(0x123, "1122334455667788", 1), true);
            const int count = *rc::gen::resize(100, rc::gen::inRange(1, 9));
            const int at = *rc::gen::resize(100, rc::gen::inRange(5, int(line.size()) - count));
            RC_ASSERT(heardIn(line + QByteArray(line).remove(at, count)).last() == "garbled");
        }));
        QCOMPARE(heardIn("t00100001\rt0010\rt0010\rt0010\r").last(), "001:@nan");
    }
};

DYNOAID_TEST(SlcanTest)

} // namespace dynoaid

#include "slcan_test.moc"
