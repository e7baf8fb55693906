// Numbers are typed with a point or a comma, and shown with a point.
#include "core/base/typed_number.h"
#include "tests/support/test.h"
#include "ui/widgets/common.h"
#include "ui/widgets/number_edit.h"

#include <QRandomGenerator>

namespace dynoaid {

class NumberEditTest : public QObject {
    Q_OBJECT

private slots:
    void eitherMarkIsTaken() {
        NumberEdit field("The mass");
        QVERIFY(std::isnan(field.value()));
        for (const char* typed : {"0.032", " 0,032 ", "3,2e-2", "+,032"}) {
            field.setText(typed);
            QCOMPARE(field.value(), 0.032);
        }
    }

    void whatIsUnclearIsRefusedByName() {
        NumberEdit field("The mass");
        for (const char* typed : {"1,700", "1.700,5", "12 kg", "inf", "nan", "1e999"}) {
            field.setText(typed);
            VERIFY_CONTAINS(test::errorOf([&] { field.value(); }), "The mass");
        }
    }

    void whatIsShownReadsBackTheSame() {
        QRandomGenerator random(test::seed());
        for (int i = 0; i < 500; ++i) {
            const double value = (random.generateDouble() - 0.5) * std::pow(10, random.bounded(-20, 20));
            QVERIFY(typedNumber(numberText(value), "It") == value);
        }
        QCOMPARE(numberText(100000), "100000");
        QCOMPARE(withUnit(-0.001, 1, "kg"), "0.0 kg");
    }

    void aBoxIgnoresTheSystemsLanguage() {
        QWidget german;
        german.setLocale(QLocale::German);
        NumberBox box(&german);
        box.setSuffix(" km/h");
        for (const char* typed : {"12,5", "12.5"}) {
            box.setValue(0);
            box.selectAll();
            QTest::keyClicks(&box, typed);
            QTest::keyClick(&box, Qt::Key_Return);
            QCOMPARE(box.text(), "12.50 km/h");
        }
    }
};

DYNOAID_TEST(NumberEditTest)

} // namespace dynoaid

#include "number_edit_test.moc"
