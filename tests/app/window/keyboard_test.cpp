// The keys that move about, pressed in every control that takes the keyboard.
#include "tests/app/window/window_fixture.h"

#include <QApplication>
#include <QDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QPointer>

namespace dynoaid {

class WindowKeyboardTest : public WindowFixture {
    Q_OBJECT

    /// Returns in how many controls.
    static int pressInEveryControl(QWidget* within) {
        within->window()->activateWindow();
        if (!QTest::qWaitForWindowActive(within->window(), kPatienceMs))
            return 0;
        const QList<QWidget*> children = within->findChildren<QWidget*>();
        int controls = 0;
        for (const QPointer<QWidget>& control : QList<QPointer<QWidget>>(children.begin(), children.end())) {
            const auto usable = [&] { return control && control->isVisible() && control->isEnabled(); };
            if (!usable() || !(control->focusPolicy() & Qt::TabFocus) || control->objectName() == "screenTabs")
                continue;
            ++controls;
            for (const Qt::Key key :
                 {Qt::Key_Down, Qt::Key_Right, Qt::Key_End, Qt::Key_Up, Qt::Key_Left, Qt::Key_Home}) {
                if (!usable())
                    break;
                control->setFocus(Qt::TabFocusReason);
                QTest::keyClick(control, key);
                if (QWidget* popup = QApplication::activePopupWidget())
                    popup->close();
                QCoreApplication::processEvents();
            }
        }
        return controls;
    }

    QDialog* dialogBehind(const QString& button) const {
        find<QPushButton>(button)->click();
        QDialog* front = nullptr;
        for (QDialog* dialog : window_->findChildren<QDialog*>())
            front = dialog->isVisible() ? dialog : front;
        return front;
    }

private slots:
    void theArrowsInThePickersSearchMoveThroughItsList() {
        open({.profile = "us06"});
        QDialog* picker = dialogBehind("profileButton");
        picker->activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(picker, kPatienceMs));
        auto* search = find<QLineEdit>("profileSearch");
        const auto* list = find<QListWidget>("profileList");
        const int row = list->currentRow();
        search->setFocus();
        QTest::keyClick(search, Qt::Key_Down);
        QVERIFY(list->currentRow() > row && search->hasFocus());
        QTest::keyClick(search, Qt::Key_Up);
        QCOMPARE(list->currentRow(), row);
    }

    void everyScreenTakesThemAndStartsNothing() {
        open({});
        auto* tabs = find<QTabBar>("screenTabs");
        for (int tab = 0; tab < tabs->count(); ++tab) {
            tabs->setCurrentIndex(tab);
            QVERIFY2(pressInEveryControl(window_.get()) > 3, qPrintable(tabs->tabText(tab)));
        }
        QCOMPARE(status().progress.state, RunState::Ready);
    }

    void everyDialogTakesThemAndStaysOpen_data() {
        QTest::addColumn<QStringList>("buttons");
        QTest::newRow("details") << QStringList{"detailsButton"};
        QTest::newRow("picker") << QStringList{"profileButton"};
        QTest::newRow("vehicles") << QStringList{"profileButton", "editVehicles"};
    }

    void everyDialogTakesThemAndStaysOpen() {
        QFETCH(QStringList, buttons);
        open({.profile = "nedc", .vehicle = "example-manual-van"});
        QPointer<QDialog> dialog;
        for (const QString& button : buttons)
            dialog = dialogBehind(button);
        QVERIFY(dialog && pressInEveryControl(dialog) > 3);
        QVERIFY(dialog && dialog->isVisible());
    }
};

DYNOAID_TEST(WindowKeyboardTest)

} // namespace dynoaid

#include "keyboard_test.moc"
