#include "core/analysis/speed_stream.h"
#include "tests/support/test.h"

#include <QTime>

#include <functional>

namespace dynoaid {
namespace {

QString streamedFile(const QByteArray& head, const std::function<QString(int)>& line) {
    QByteArray text = head;
    for (int row = 0; row < 3000; ++row)
        text += line(row).toUtf8();
    return test::writeFile("streamed.csv", text);
}

/// As text, in which a NaN equals itself.
QStringList streamedPoints(const QString& file, const LogOptions& options, qint64 pieceBytes) {
    QStringList points;
    forEachSpeedPoint(
        file, options,
        [&](const DrivePoint& point) {
            points << QString("%1 %2 %3").arg(point.timeS, 0, 'f', 6).arg(point.rawKmh).arg(point.throttlePct);
        },
        pieceBytes);
    return points;
}

} // namespace

class SpeedStreamTest : public QObject {
    Q_OBJECT

private slots:
    void piecesReadLikeTheWhole() {
        using Line = std::function<QString(int)>;
        const std::vector<std::pair<QByteArray, Line>> tables{
            {"time_s,raw_speed_kmh,throttle_pct\n",
             [](int row) {
                 return QString("%1,%2,%3\n")
                     .arg(row / 100.0)
                     .arg(row % 9 ? QString::number(row % 77) : "")
                     .arg(row % 50);
             }},
            {"\xEF\xBB\xBFRig 2\r\nZeit;Geschwindigkeit\r\nms;km/h\r\n",
             [](int row) { return QString("%1;%2,5\r\n").arg(row * 10).arg(row % 77); }},
            {"Time,Speed (mph)\n",
             [](int row) { return QTime(23, 40).addSecs(row).toString() + QString(",%1\n").arg(row % 77); }},
            {"time_s,speed_kmh,note\n", [](int row) { return QString("%1,%2,\"a\nb\"\n").arg(row).arg(row % 77); }},
            {"time_s,speed_kmh\r", [](int row) { return QString("%1,%2\r").arg(row).arg(row % 77); }}};
        for (const auto& [head, line] : tables) {
            const QString file = streamedFile(head, line);
            const QStringList whole = streamedPoints(file, {}, kLogPieceBytes);
            QCOMPARE(whole.size(), 3000);
            QCOMPARE(streamedPoints(file, {}, 5000), whole);
        }
    }

    void aTableWithoutTimesKeepsItsStep() {
        const QString file = streamedFile("speed_kmh\n", [](int row) { return QString("%1.25\n").arg(row % 77); });
        LogOptions options;
        options.stepS = 0.5;
        QCOMPARE(streamedPoints(file, options, 5000), streamedPoints(file, options, kLogPieceBytes));
    }

    void aLateFaultIsFoundAfterTheRowsBeforeItAndNamesItsLine() {
        const QString file =
            streamedFile("time_s,speed_kmh\n", [](int row) { return QString("%1,50\n").arg(row == 2500 ? 7 : row); });
        int visited = 0;
        VERIFY_CONTAINS(test::errorOf([&] {
                            forEachSpeedPoint(
                                file, {}, [&](const DrivePoint&) { ++visited; }, 5000);
                        }),
                        "line 2502");
        QVERIFY(visited > 1500 && visited <= 2500);
    }
};

DYNOAID_TEST(SpeedStreamTest)

} // namespace dynoaid

#include "speed_stream_test.moc"
