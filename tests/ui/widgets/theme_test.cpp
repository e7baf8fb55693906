#include "tests/support/test.h"
#include "ui/plot/plot.h"
#include "ui/widgets/theme.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QSlider>
#include <QSpinBox>
#include <QTableWidget>

#include <cmath>

namespace dynoaid {
namespace {

std::array<double, 3> linearOf(const QColor& colour) {
    const auto linear = [](double c) { return c <= 0.04045 ? c / 12.92 : std::pow((c + 0.055) / 1.055, 2.4); };
    return {linear(colour.redF()), linear(colour.greenF()), linear(colour.blueF())};
}

/// As WCAG 2 defines it.
double contrastOf(const QColor& one, const QColor& other) {
    const auto luminance = [](const QColor& colour) {
        const auto [r, g, b] = linearOf(colour);
        return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
    };
    return std::max(luminance(one) / luminance(other), luminance(other) / luminance(one));
}

/// How far apart two colours are, from 0 to about 1, for an eye in which red and green become one yellow.
double distanceWithoutRedGreen(const QColor& one, const QColor& other, double redShare) {
    const auto seen = [redShare](const QColor& colour) {
        const auto [r, g, b] = linearOf(colour);
        return QPointF(std::pow(std::lerp(g, r, redShare), 1 / 2.2), std::pow(b, 1 / 2.2));
    };
    return QLineF(seen(one), seen(other)).length();
}

} // namespace

class ThemeTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { theme::setLight(false); }

    void everyInkCanBeReadAndNoneNeedsRedToldFromGreen() {
        for (const bool light : {false, true}) {
            theme::setLight(light);
            for (const QColor& ink : {theme::kText, theme::kMuted, theme::kAccent, theme::kCompare, theme::kGood,
                                      theme::kWarning, theme::kBad})
                for (const QColor& ground : {theme::kCanvas, theme::kWindow, theme::kPanel})
                    QVERIFY2(contrastOf(ink, ground) >= 4.5, qPrintable(ink.name() + " on " + ground.name()));
            // Red's share of that yellow, without the eye's red cones and without its green ones.
            for (const double redShare : {0.11, 0.29})
                for (const QColor& fine : {theme::kGood, theme::kAccent})
                    for (const QColor& amiss : {theme::kWarning, theme::kBad})
                        QVERIFY(distanceWithoutRedGreen(fine, amiss, redShare) > 0.35);
        }
    }

    void everyFieldHasABorderAndEveryControlShowsItsFocus() {
        QWidget window;
        auto* column = new QVBoxLayout(&window);
        auto* elsewhere = new QLineEdit;
        auto* editable = new QComboBox;
        editable->setEditable(true);
        auto* checked = new QPushButton("On");
        checked->setCheckable(true);
        checked->setChecked(true);
        const QList<QWidget*> fields{new QLineEdit, new QSpinBox, new QComboBox, editable};
        const QList<QWidget*> controls = fields + QList<QWidget*>{checked, new QPushButton("Go"), new QCheckBox("Tick"),
                                                                  new QSlider(Qt::Horizontal), new QListWidget};
        column->addWidget(elsewhere);
        for (QWidget* control : controls)
            column->addWidget(control);
        window.show();
        QVERIFY(QTest::qWaitForWindowActive(&window, 60'000));
        for (const bool light : {false, true}) {
            theme::setLight(light);
            for (QWidget* control : controls) {
                elsewhere->setFocus();
                const QImage before = control->grab().toImage();
                control->setFocus(Qt::TabFocusReason);
                const QImage after = control->grab().toImage();
                QVERIFY2(before != after, control->metaObject()->className());
                if (fields.contains(control)) {
                    QCOMPARE(before.pixelColor(before.width() / 2, 0), theme::kEdge);
                    QCOMPARE(after.pixelColor(after.width() / 2, 0), theme::kAccent);
                }
            }
        }
    }

    void aLabelWithARoleKeepsTheFontThatItIsGiven() {
        QWidget window;
        auto* label = new QLabel;
        theme::setRole(label, theme::Role::Muted);
        label->setFont(theme::font(12));
        (new QVBoxLayout(&window))->addWidget(label);
        window.show();
        theme::setRole(label, theme::Role::Bad);
        QCOMPARE(label->font().pixelSize(), 12);
    }

    void whatIsOnScreenFollowsASwitchAndComesBack() {
        QLabel label;
        label.setStyleSheet("color: " + theme::kCompare.name());
        QTableWidget table(1, 1);
        table.setItem(0, 0, new QTableWidgetItem);
        table.item(0, 0)->setForeground(theme::kBad);
        PlotWidget plot;
        plot.setPlot({.spans = {{0, 1, theme::translucent(theme::kBad, 0.5F)}}});
        for (const bool light : {true, false}) {
            theme::setLight(light);
            QCOMPARE(theme::kCanvas.lightness() > 128, light);
            QCOMPARE(label.styleSheet(), "color: " + theme::kCompare.name());
            QCOMPARE(table.item(0, 0)->foreground().color(), theme::kBad);
            QCOMPARE(plot.plot().spans.front().colour, theme::translucent(theme::kBad, 0.5F));
            QCOMPARE(plot.grab().toImage().pixelColor(2, 2), theme::kCanvas);
            QCOMPARE(label.grab().toImage().pixelColor(2, 2), theme::kWindow);
        }
    }
};

DYNOAID_TEST(ThemeTest)

} // namespace dynoaid

#include "theme_test.moc"
