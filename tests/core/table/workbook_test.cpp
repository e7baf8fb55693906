#include "core/table/question.h"
#include "core/table/read_table.h"
#include "core/table/table_limits.h"
#include "tests/core/table/workbook_maker.h"
#include "tests/support/test.h"

#include <QtEndian>

#include <rapidcheck.h>

namespace dynoaid {
namespace {

constexpr auto kSheetCsv = "time_s,speed_kmh\n0,0\n1,1.234\n2,0";

Table tableOfSheets(const std::vector<test::SheetXml>& sheets, const QString& wanted = {}) {
    return parseTable(test::zipOf(test::workbookParts(sheets)), "book.xlsx", wanted);
}

QString refusalOfBook(const QByteArray& bytes) {
    return test::errorOf([&] { parseTable(bytes, "book.xlsx"); });
}

/// Changes the unpacked size that both of a part's headers declare.
QByteArray declaringSize(QByteArray zip, const QByteArray& part, quint32 size) {
    constexpr int kLocalBeforeName = 8, kCentralBeforeName = 22;
    qToLittleEndian(size, zip.data() + zip.indexOf(part) - kLocalBeforeName);
    qToLittleEndian(size, zip.data() + zip.lastIndexOf(part) - kCentralBeforeName);
    return zip;
}

} // namespace

class WorkbookTest : public QObject {
    Q_OBJECT

private slots:
    void cellsKeepTheirPlacesAndRowsTheirNumbers() {
        const Table table = tableOfSheets({{"Cycle", R"(
            <row r="3"><c r="B3" t="s"><v>0</v></c><c r="D3" t="s"><v>1</v></c></row>
            <row r="4"><c r="B4"><v>0</v></c><c r="D4"><v>1.234</v></c></row>
            <row r="7"><c r="B7"><f>B4+1</f><v>1</v></c><c r="D7" t="e"><v>#DIV/0!</v></c></row>
            <row r="8"><c r="B8"><v>2</v></c><c r="D8" t="str"><v>2.5</v></c></row>)"}});
        const Column& speed = table.require("Speed (mph)");
        QCOMPARE(table.require("Time (s)").values, (std::vector<double>{0, 1, 2}));
        QCOMPARE(speed.values[0], 1.234);
        QCOMPARE(speed.values[2], 2.5);
        VERIFY_CONTAINS(test::errorOf([&] { table.numbers(speed); }), "line 7: \"#DIV/0!\"");
    }

    void timesAndPercentagesAreReadAsShown() {
        const Table table = tableOfSheets({{"Cycle", test::rowsXml("Time,Grade") + R"(
            <row><c s="1"><v>0</v></c><c s="2"><v>0.025</v></c></row>
            <row><c s="1"><v>1.0416666666666667E-3</v></c><c s="2"><v>0</v></c></row>)"}});
        QCOMPARE(table.columns[0].values[1], 90);
        QCOMPARE(table.columns[1].values[0], 2.5);
        QVERIFY(table.columns[1].header.percent);
    }

    void everyBuiltInFormatOfTimesIsKnown() {
        for (const int id : {18, 21, 22, 32, 33, 34, 35, 46, 47, 55, 56, 76}) {
            auto parts = test::workbookParts({{"Cycle", test::rowsXml("Time,Speed") + R"(
                <row><c s="1"><v>0</v></c><c><v>0</v></c></row><row><c s="1"><v>0.0625</v></c><c><v>5</v></c></row>)"}});
            parts["xl/styles.xml"].replace(R"("45")", '"' + QByteArray::number(id) + '"');
            QCOMPARE(parseTable(test::zipOf(parts), "book.xlsx").columns[0].values[1], 5400);
        }
    }

    void notesAndEmptyAndHiddenSheetsArePassedOver() {
        const Table table = tableOfSheets({{"Notes", test::rowsXml("Made on,4\nMass,1500")},
                                           {"Empty", {}},
                                           {"Old", test::rowsXml("time_s,speed_mph\n0,0\n1,9"), "hidden"},
                                           {"Cycle", test::rowsXml(kSheetCsv)}});
        QCOMPARE(table.columns[1].name, "speed_kmh");
    }

    void ofSeveralTablesOneMustBeNamed() {
        const std::vector<test::SheetXml> sheets{{"Class 1", test::rowsXml(kSheetCsv)},
                                                 {"Class 2", test::rowsXml("time_s,speed_kmh\n0,0\n5,9")}};
        VERIFY_CONTAINS(test::errorOf([&] { tableOfSheets(sheets); }), R"(--sheet with one of "Class 1", "Class 2")");
        VERIFY_CONTAINS(test::errorOf([&] { tableOfSheets(sheets, "Class 3"); }), "no sheet \"Class 3\"");
        QCOMPARE(tableOfSheets(sheets, "class 2").columns[1].values.back(), 9);
    }

    void whatIsNoWholeWorkbookIsRefused() {
        auto parts = test::workbookParts({{"Cycle", test::rowsXml(kSheetCsv)}});
        VERIFY_CONTAINS(refusalOfBook(test::zipOf(parts).chopped(40)), "damaged");
        VERIFY_CONTAINS(refusalOfBook(test::zipOf({{"content.xml", "<a/>"}})), "no xlsx workbook");
        VERIFY_CONTAINS(
            test::errorOf([] {
                tableOfSheets({{"Deep", QByteArray("<a>").repeated(200) + QByteArray("</a>").repeated(200)}});
            }),
            "damaged");
        parts["xl/sharedStrings.xml"].prepend("<!DOCTYPE sst [<!ENTITY a 'aaaa'>]>");
        VERIFY_CONTAINS(refusalOfBook(test::zipOf(parts)), "damaged");
    }

    void theUnpackedSizeIsLimitedWhateverIsDeclared() {
        const QByteArray book = test::zipOf(test::workbookParts({{"Cycle", test::rowsXml(kSheetCsv)}}));
        VERIFY_CONTAINS(refusalOfBook(declaringSize(book, "xl/worksheets/s2.xml", kMostTableBytes + 1)), "200 MB");
        VERIFY_CONTAINS(refusalOfBook(declaringSize(book, "xl/worksheets/s2.xml", 50)), "damaged");
        VERIFY_CONTAINS(test::errorOf([] {
                            tableOfSheets({{"Far", "<row r='4000000000'><c><v>1</v></c></row>"}});
                        }),
                        "1048576 rows");
    }

    void garbledPartsAreRefusedOrGiveAnEvenTable() {
        const auto parts = test::workbookParts(
            {{"Cycle", test::rowsXml(kSheetCsv) + "<row r='9'><c r='B9' s='1' t='s'><v>1</v></c></row>"}});
        const std::vector<std::string> pieces{"",      "9",    "-1",     "99999999999", "ZZZ",
                                              "1e308", "<c/>", "<row/>", "\t",          "'"};
        QVERIFY(rc::check([&] {
            auto garbled = parts;
            QByteArray& part =
                *std::next(garbled.begin(), *rc::gen::resize(100, rc::gen::inRange<int>(0, parts.size())));
            part.replace(*rc::gen::resize(100, rc::gen::inRange<qsizetype>(0, part.size())), *rc::gen::inRange(0, 3),
                         (*rc::gen::elementOf(pieces)).c_str());
            Table table;
            const QString error = test::errorOf([&] { table = parseTable(test::zipOf(garbled), "book.xlsx"); });
            RC_ASSERT(error.startsWith("book.xlsx") || table.rowCount() > 0);
            for (const Column& column : table.columns)
                RC_ASSERT(column.values.size() == table.rowCount());
        }));
    }
};

DYNOAID_TEST(WorkbookTest)

} // namespace dynoaid

#include "workbook_test.moc"
