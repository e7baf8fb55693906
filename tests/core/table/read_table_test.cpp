#include "core/table/cell_number.h"
#include "core/table/read_table.h"
#include "core/table/table_limits.h"
#include "tests/support/test.h"

#include <QFileInfo>
#include <QStringEncoder>

#include <rapidcheck.h>

namespace dynoaid {
namespace {

QString refusalOfText(const QByteArray& bytes) {
    return test::errorOf([&] { parseTable(bytes, "table.csv"); });
}

std::vector<double> firstColumnIn(const QByteArray& bytes) {
    return parseTable(bytes, "table.csv").columns.at(0).values;
}

/// One of the ways in which a table is saved.
struct Saving {
    static Saving any() {
        Saving way;
        way.separator = *rc::gen::element<std::string>(",", ", ", ";", " ; ", "\t", "|", " ", "    ");
        way.lineEnd = *rc::gen::element<std::string>("\n", "\r\n", "\r");
        way.above = *rc::gen::element<std::string>("", "Hill cycle", "# made in 2019, run 4", "Prüfung: Süd");
        way.decimalComma = way.separator[0] != ',' && *rc::gen::arbitrary<bool>();
        way.quoted = *rc::gen::arbitrary<bool>();
        way.padded = *rc::gen::arbitrary<bool>();
        way.encoding = *rc::gen::element(QStringConverter::Utf8, QStringConverter::Utf16LE, QStringConverter::Utf16BE,
                                         QStringConverter::Latin1);
        way.marked = *rc::gen::arbitrary<bool>();
        return way;
    }

    QString row(QStringList cells) const {
        for (QString& cell : cells) {
            if (decimalComma)
                cell.replace('.', ',');
            if (quoted)
                cell = '"' + cell + '"';
        }
        return cells.join(separator.c_str()) + (padded ? separator.c_str() : "") + lineEnd.c_str();
    }

    QByteArray save(const QList<QStringList>& rows) const {
        QString text = above.empty() ? "" : QString::fromStdString(above + lineEnd + lineEnd);
        for (const QStringList& cells : rows)
            text += row(cells);
        return QStringEncoder(encoding, marked ? QStringConverter::Flag::WriteBom : QStringConverter::Flag::Default)
            .encode(text);
    }

    std::string separator, lineEnd, above;
    bool decimalComma = false, quoted = false, padded = false, marked = false;
    QStringConverter::Encoding encoding = QStringConverter::Utf8;
};

} // namespace

class ReadTableTest : public QObject {
    Q_OBJECT

private slots:
    void numbersAreReadHoweverSpelt() {
        const std::vector<std::pair<const char*, double>> cells{{"12.5", 12.5},
                                                                {"12,5", 12.5},
                                                                {"+.5", 0.5},
                                                                {"-3.", -3},
                                                                {"1.5E+002", 150},
                                                                {"1,5e-1", 0.15},
                                                                {"1,234.5", 1234.5},
                                                                {"1.234,5", 1234.5},
                                                                {"1 234,5", 1234.5},
                                                                {"1'234.5", 1234.5},
                                                                {"−7", -7},
                                                                {"１２．５", 12.5},
                                                                {"36 km/h", 36},
                                                                {"1:30.5", 90.5},
                                                                {"1:02:03", 3723},
                                                                {"1:00:00 PM", 46800},
                                                                {"1 days 00:00:01", 86401},
                                                                {"0.1234567890123456789", 0.1234567890123456789}};
        for (const auto& [cell, value] : cells) {
            CellNumber number;
            QVERIFY2(readNumber(cell, number), cell);
            QCOMPARE(number.value, value);
        }
        for (const char* cell : {"", "-", ".", "--1", "+-1", "nan", "inf", "-inf", "1e999", "0x10", "1.2.3", "1,23,4",
                                 "1:75", "0-15", "2²", "1O"}) {
            CellNumber number;
            QVERIFY2(!readNumber(cell, number), cell);
        }
    }

    void aTableIsTheSameHoweverSaved() {
        QVERIFY(rc::check([] {
            const int decimals = *rc::gen::resize(100, rc::gen::inRange(0, 5));
            const int stepCs = *rc::gen::element(1, 50, 100, 25000);
            QList<QStringList> rows{{"time_s", "speed_kmh"}};
            std::vector<double> times, speeds;
            for (int row = 0, count = *rc::gen::inRange(2, 60); row < count; ++row) {
                const double speed = *rc::gen::resize(100, rc::gen::inRange(0, 2'000'000)) / 1e4;
                rows << QStringList{QString::number(row * stepCs / 100.0), QString::number(speed, 'f', decimals)};
                times.push_back(rows.last()[0].toDouble());
                speeds.push_back(rows.last()[1].toDouble());
            }
            const QByteArray bytes = Saving::any().save(rows);
            RC_LOG() << bytes.toStdString();
            const Table table = parseTable(bytes, "table.csv");
            RC_ASSERT(table.require("time_s").values == times);
            RC_ASSERT(table.require("speed_kmh").values == speeds);
            RC_ASSERT(table.warnings.isEmpty());
        }));
    }

    void codePagesAreToldByTheirHeaders() {
        const std::vector<std::pair<QByteArray, QString>> headers{{"Dur\xE9"
                                                                   "e",
                                                                   "Durée"},
                                                                  {"\xC2\xF0\xE5\xEC\xFF", "Время"},
                                                                  {"\xCA\xB1\xBC\xE4", "时间"},
                                                                  {"\x8E\x9E\x8A\xD4", "時間"}};
        for (const auto& [bytes, name] : headers)
            QCOMPARE(parseTable(bytes + ";v\n0;0\n1;5\n", "table.csv").columns[0].name, name);
    }

    void aDoubtfulMarkIsSettledByTheColumnOrRefused() {
        QCOMPARE(firstColumnIn("t;v\n999;0\n1.000;1,5\n1.001;0\n"), (std::vector<double>{999, 1000, 1001}));
        QCOMPARE(firstColumnIn("t\tv\n0,500\t0\n1,000\t1\n"), (std::vector<double>{0.5, 1}));
        QCOMPARE(firstColumnIn("t\tv\n1,000\t0.5\n2,000\t1\n"), (std::vector<double>{1000, 2000}));
        VERIFY_CONTAINS(refusalOfText("t\tv\n0\t0\n1,000\t1\n2,000\t1\n"), "line 3: the comma in \"1,000\"");
    }

    void linesAreCountedAsAnEditorDoes() {
        const Table table =
            parseTable("t,v,cue\r\n0,1.5\r\n\r\n1,2,\"two\r\nlines\"\r\n# remark\r\n2,3\r\n", "table.csv");
        QCOMPARE(table.lines, (std::vector<quint32>{2, 4, 7}));
        QCOMPARE(table.columns[2].textAt(1), "two lines");
        QCOMPARE(parseTable("t,v\r\n1,1\r\n2,2\r\n\r\n3,3\r\n4,4", "table.csv").lines,
                 (std::vector<quint32>{2, 3, 5, 6}));
    }

    void whatIsNoTableIsNamed() {
        VERIFY_CONTAINS(refusalOfText(" \n\n"), "empty");
        VERIFY_CONTAINS(refusalOfText("\xD0\xCF\x11\xE0 workbook"), ".xls");
        VERIFY_CONTAINS(refusalOfText("%PDF-1.4"), "document");
        VERIFY_CONTAINS(refusalOfText("\x89PNG\x01\x02\x03\x04\x05"), "not text");
        VERIFY_CONTAINS(test::errorOf([] { readTable(test::scratchPath("absent.csv")); }), "no such file");
        VERIFY_CONTAINS(test::errorOf([] { readTable(QFileInfo(test::scratchPath("a")).path()); }), "folder");
    }

    void limitsAreStatedOnRefusing() {
        QFile large(test::writeFile("large.csv", "t,v\n"));
        QVERIFY(large.resize(kMostTableBytes + 1));
        VERIFY_CONTAINS(test::errorOf([&] { readTable(large.fileName()); }), "200 MB");
        VERIFY_CONTAINS(refusalOfText(QByteArray("0\n").repeated(kMostTableRows + 1)), "5000000 rows");
        VERIFY_CONTAINS(refusalOfText(QByteArray("1,").repeated(kMostTableColumns + 1)), "2000 columns");
        VERIFY_CONTAINS(refusalOfText(QByteArray("1,").repeated(1000) + QByteArray("\n1,2").repeated(60'000)),
                        "50000000 cells");
    }
};

DYNOAID_TEST(ReadTableTest)

} // namespace dynoaid

#include "read_table_test.moc"
