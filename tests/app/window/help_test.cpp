// F1 and the Help menu in the real window.
#include "tests/app/window/window_fixture.h"
#include "ui/bench/bench_screen.h"
#include "ui/help/manual.h"
#include "ui/help/manual_view.h"

#include <QApplication>
#include <QFileDialog>
#include <QMenu>
#include <QShortcut>
#include <QTabWidget>

namespace dynoaid {

class WindowHelpTest : public WindowFixture {
    Q_OBJECT

    /// Null unless it is on screen.
    static QWidget* manual() {
        for (QWidget* window : QApplication::topLevelWidgets())
            if (window->objectName() == "manualWindow" && window->isVisible())
                return window;
        return nullptr;
    }

    static QString placeAfterF1(QWidget* focus) {
        QTest::keyClick(focus, Qt::Key_F1);
        return manual() ? manual()->findChild<ManualView*>()->place() : QString();
    }

    void choose(const QString& entry) const {
        emit find<QPushButton>("helpButton")->menu()->aboutToShow();
        find<QAction>(entry)->trigger();
    }

private slots:
    void f1OpensThePageOfWhatIsInView() {
        open({});
        const QStringList pages{"driving", "tuning", "runs", "benches", "brake-tests", "coast-down"};
        for (int tab = 0; tab < pages.size(); ++tab) {
            find<QTabBar>("screenTabs")->setCurrentIndex(tab);
            QCOMPARE(placeAfterF1(window_.get()), "docs/" + pages[tab] + ".md");
        }
        showTab("Bench");
        auto* parts = find<BenchScreen>()->findChild<QTabWidget*>();
        QStringList places;
        for (int part = 0; part < parts->count(); ++part) {
            parts->setCurrentIndex(part);
            places << pageOfPlace(placeAfterF1(window_.get()));
        }
        QCOMPARE(places.join(' '), "docs/benches.md docs/benches.md docs/can.md docs/diagnostics.md docs/driving.md");
    }

    void aModalDialogHasItsPageAndDoesNotBlockTheManual() {
        open({});
        click("profileButton");
        auto* picker = find<QDialog>("profilePicker");
        QCOMPARE(placeAfterF1(picker), "docs/profiles.md");
        // Through the window system, which is where a blocked window loses its keys.
        QTest::keyClick(manual()->windowHandle(), Qt::Key_Escape);
        QVERIFY(!manual() && picker->isVisible());

        QMessageBox question(picker);
        question.setWindowModality(Qt::ApplicationModal);
        question.show();
        QCOMPARE(placeAfterF1(&question), "docs/profiles.md");
        QTest::keyClick(manual()->windowHandle(), Qt::Key_Escape);
        QVERIFY(!manual() && question.isVisible());
    }

    void aRunClosesTheManualAndOnlyTheMenuBringsItOverTheTrace() {
        open({});
        EVENTUALLY(hasSignal());
        QVERIFY(!placeAfterF1(window_.get()).isEmpty() && QTest::qWaitForWindowActive(manual(), kPatienceMs));
        window_->cell().startOrPause();
        EVENTUALLY(!manual());
        QCOMPARE(placeAfterF1(find<DriveView>()), QString());
        VERIFY_CONTAINS(find<QPushButton>("helpButton")->text(), "during a run");

        choose("helpHere");
        QVERIFY(manual() && manual()->findChild<QLabel*>("manualRunNote")->isVisible());
        // Whoever turns a page there must not pause the run.
        EVENTUALLY_EQUAL(status().progress.state, RunState::Running);
        QTest::keyClick(manual()->findChild<ManualView*>(), Qt::Key_PageDown);
        QVERIFY(awaitFrame());
        QCOMPARE(find<QPushButton>("startButton")->text(), "Pause");
    }

    void theMenuHasTheDiagnosticsAndTheLicence() {
        open({});
        choose("helpDiagnostics");
        const QString file = test::scratchPath("diagnostics.txt");
        emit std::unique_ptr<QFileDialog>(find<QFileDialog>())->fileSelected(file);
        QVERIFY(test::readFile(file).contains("raw_speed"));
        choose("helpAbout");
        click("licenceButton");
        VERIFY_CONTAINS(manual()->findChild<ManualView*>()->toPlainText(), "GNU GENERAL PUBLIC LICENSE");
    }

    void theListOfKeysHasEveryShortcutOfTheWindow() {
        open({});
        showEveryTab();
        choose("helpKeys");
        const QString listed = manual()->findChild<ManualView*>()->toPlainText();
        QList<QKeySequence> keys;
        for (const QWidget* window : std::initializer_list<QWidget*>{window_.get(), manual()}) {
            for (const QShortcut* shortcut : window->findChildren<QShortcut*>())
                keys << shortcut->key();
            for (const QAction* action : window->findChildren<QAction*>())
                keys << action->shortcut();
            // An underlined letter speaks for itself.
            for (const QAbstractButton* button : window->findChildren<QAbstractButton*>())
                if (button->shortcut() != QKeySequence::mnemonic(button->text()))
                    keys << button->shortcut();
        }
        QVERIFY(keys.contains(Qt::Key_F5));
        for (const QKeySequence& key : keys)
            QVERIFY2(listed.contains(key.toString()), qPrintable(key.toString()));
    }
};

DYNOAID_TEST(WindowHelpTest)

} // namespace dynoaid

#include "help_test.moc"
