#include "core/base/numbers.h"
#include "core/table/csv_writer.h"
#include "tests/support/test.h"

#include <QDir>

namespace dynoaid {

class CsvWriterTest : public QObject {
    Q_OBJECT

private slots:
    void numbersHaveNineDigitsAndNoValueIsEmpty() {
        const QString file = test::scratchPath("out.csv");
        CsvWriter csv(file);
        csv.header({"a", "b", "c", "d"});
        csv.row({1.0 / 3, kNoValue, -0.0, 1700000000.25});
        csv.commit();
        QCOMPARE(test::readFile(file), "a,b,c,d\n0.333333333,,0,1700000000.25\n");
    }

    void theOtherDialectHasSemicolonsAndDecimalCommas() {
        const QString file = test::scratchPath("out.csv");
        CsvWriter csv(file, CsvDialect::DecimalComma);
        csv.row({1.5, 2});
        csv.commit();
        QCOMPARE(test::readFile(file), QByteArray("\xEF\xBB\xBF") + "1,5;2\n");
    }

    void textStaysText() {
        QCOMPARE(csvCell("=1+1"), "'=1+1");
        QCOMPARE(csvCell(" @x"), "' @x");
        QCOMPARE(csvCell("a, \"b\""), "\"a, \"\"b\"\"\"");
    }

    void withoutCommitTheOldFileStaysAndNoOtherAppears() {
        const QString file = test::writeFile("out.csv", "old");
        {
            CsvWriter csv(file);
            csv.row({1});
            csv.flush();
        }
        QCOMPARE(test::readFile(file), "old");
        QCOMPARE(QFileInfo(file).dir().entryList(QDir::Files), QStringList{"out.csv"});
    }

    void aFullDiskIsAnError() {
        CsvWriter csv("/dev/full");
        csv.row({1});
        VERIFY_CONTAINS(test::errorOf([&] { csv.commit(); }), "/dev/full cannot be written");
    }
};

DYNOAID_TEST(CsvWriterTest)

} // namespace dynoaid

#include "csv_writer_test.moc"
