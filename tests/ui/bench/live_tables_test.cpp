// A live value is shown as an engineer would write it, and a line in its channel's colour.
#include "tests/support/test.h"
#include "ui/bench/live_tables.h"
#include "ui/plot/line_colours.h"
#include "ui/widgets/theme.h"

namespace dynoaid {

class LiveTablesTest : public QObject {
    Q_OBJECT

private slots:
    void aValueHasNoExponentUnlessItIsExtreme() {
        QStringList texts;
        for (const double value : {0.0, 0.003, -0.0000123, 0.5, 33.333, 4294967295.0, 1234567.8, 2.5e-9, 1e300})
            texts << valueText(value);
        QCOMPARE(texts.join(' '), "0 0.00300 -0.0000123 0.5000 33.33 4294967295 1234568 2.5e-09 1e+300");
    }

    void pedalsKeepTheirColoursAndNoTwoLinesShareOne() {
        QList<QColor> taken;
        for (const char* name : {"a", "b", "c", "d", "e", "brake", "throttle", "speed"}) {
            const QColor colour = channelColour(name, taken);
            QVERIFY(!taken.contains(colour));
            taken << colour;
        }
        QCOMPARE(taken.last(3), QList({theme::kWarning, theme::kGood, theme::kAccent}));
    }
};

DYNOAID_TEST(LiveTablesTest)

} // namespace dynoaid

#include "live_tables_test.moc"
