// The real window on the built-in dyno or on a coupler's socket, and the hands of its users.
#pragma once

#include "app/window/main_window.h"
#include "core/base/settings.h"
#include "tests/support/test.h"
#include "ui/drive/drive_screen.h"
#include "ui/runs/runs_screen.h"

#include <QDropEvent>
#include <QLabel>
#include <QMessageBox>
#include <QMimeData>
#include <QPushButton>
#include <QSettings>
#include <QSignalSpy>
#include <QTabBar>

#include <memory>

namespace dynoaid {

#define EVENTUALLY(condition) QTRY_VERIFY_WITH_TIMEOUT(condition, kPatienceMs)
#define EVENTUALLY_EQUAL(actual, expected) QTRY_COMPARE_WITH_TIMEOUT(actual, expected, kPatienceMs)

class WindowFixture : public QObject {
    Q_OBJECT

protected:
    static constexpr int kPatienceMs = 60'000;
    std::unique_ptr<MainWindow> window_;

    template <typename Widget>
    Widget* find(const QString& name = {}) const {
        return window_->findChild<Widget*>(name);
    }
    const CellStatus& status() const { return window_->cell().status(); }
    bool hasSignal() const { return window_->cell().nowS() < status().signalUntilS; }
    QString alarm() const { return find<QLabel>("alarmText")->text(); }
    static QString shortProfile(double seconds) {
        return test::writeFile("short.csv", "time_s,speed_kmh\n0,0\n" + QByteArray::number(seconds) + ",8\n");
    }

    void open(const WindowRequest& request) {
        window_.reset();
        window_ = std::make_unique<MainWindow>(request);
        window_->show();
    }

    void click(const QString& button) const { QTest::mouseClick(find<QPushButton>(button), Qt::LeftButton); }
    void press(Qt::Key key) const { QTest::keyClick(find<DriveView>(), key); }

    void drop(const QString& file) const {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(file)});
        QDragEnterEvent enter({50, 20}, Qt::CopyAction, &data, {}, {});
        QDropEvent release({50, 20}, Qt::CopyAction, &data, {}, {});
        QCoreApplication::sendEvent(window_.get(), &enter);
        QCoreApplication::sendEvent(window_.get(), &release);
    }

    QString takeMessage() const {
        if (!QTest::qWaitFor([&] { return find<QMessageBox>() != nullptr; }, kPatienceMs))
            return {};
        return std::unique_ptr<QMessageBox>(find<QMessageBox>())->text();
    }

    void showTab(const QString& name) const {
        auto* tabs = find<QTabBar>("screenTabs");
        for (int tab = 0; tab < tabs->count(); ++tab)
            if (tabs->tabText(tab) == name)
                tabs->setCurrentIndex(tab);
    }

    void showEveryTab() const {
        auto* tabs = find<QTabBar>("screenTabs");
        for (int tab = tabs->count() - 1; tab >= 0; --tab)
            tabs->setCurrentIndex(tab);
    }

    bool awaitFrame() const { return QSignalSpy(window_.get(), &Shell::frame).wait(kPatienceMs); }

    /// The run whose summary opens next. The Runs screen may be made for it, and reads it behind the window.
    QString awaitSummary() const {
        if (!find<RunsScreen>() && !QSignalSpy(&window_->cell(), &LocalCell::runSaved).wait(kPatienceMs))
            return {};
        QSignalSpy shown(find<RunsScreen>(), &RunsScreen::runShown);
        return shown.wait(kPatienceMs) && find<RunsScreen>()->isVisible() ? shown[0][0].toString() : QString();
    }

private slots:
    void init() {
        QSettings().clear();
        setting::kRunsFolder.set(test::scratchPath("runs"));
    }

    void cleanup() { window_.reset(); }
};

} // namespace dynoaid
