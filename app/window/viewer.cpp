#include "app/window/viewer.h"

#include "hardware/os/stop_signal.h"
#include "ui/drive/drive_screen.h"
#include "ui/help/help_button.h"
#include "ui/runs/standing_panel.h"
#include "ui/tuning/tuning_screen.h"
#include "ui/widgets/common.h"

#include <QApplication>

namespace dynoaid {

ViewerWindow::ViewerWindow(const CellUrl& url)
    : cell_(url), drive_(new DriveScreen(cell_)), tuning_(new TuningScreen(cell_)),
      standing_(new StandingPanel(cell_)) {
    setWindowTitle(tr("%1 (viewer) – dynoaid").arg(url.prefix));
    addScreen(tr("Drive"), drive_);
    addScreen(tr("Tuning"), tuning_);
    addFooter(standing_);
    addToBar(makeLabel(tr("Viewing %1 through %2").arg(url.prefix, url.broker.address.text()), theme::Role::Muted));
    tuning_->setUnit(drive_->unit());
    connect(drive_, &DriveScreen::unitChanged, tuning_, &TuningScreen::setUnit);
    connect(tuning_, &TuningScreen::rawCursorToggled, drive_, &DriveScreen::showRawCursor);
    connect(this, &Shell::frame, this, &ViewerWindow::onFrame);
}

ViewerWindow::~ViewerWindow() {
    deleteScreens();
}

void ViewerWindow::onFrame() {
    if (stopRequested())
        return QApplication::exit(0);
    cell_.refresh();
    paceBy(drive_->monitor());
    help().followRun(cell_.status().progress.underWay(), drive_->monitor());
    drive_->setLocked(cell_.whyNotStart(), cell_.whyNotAbort());
    tuning_->setLocked(cell_.whyNotTune());
    // Nothing can be said of a run that goes on unheard.
    const Progress& progress = cell_.status().progress;
    const bool known = progress.underWay() ? cell_.fault().isEmpty() : progress.state != RunState::Ready;
    standing_->setVisible(known && !drive_->mustHideStanding());
    const QStringList alarms = cell_.fault().isEmpty() ? cell_.status().warnings : QStringList{cell_.fault()};
    drive_->setWarning(alarms.value(0));
    setAlarm(alarms.join('\n'), cell_.nowS() > cell_.status().signalUntilS);
}

void ViewerWindow::closeEvent(QCloseEvent* event) {
    drive_->goFullScreen(nullptr);
    Shell::closeEvent(event);
}

int runViewer(const QString& url) {
    catchStopSignals();
    theme::apply();
    ViewerWindow window(parseCellUrl(url));
    window.show();
    return QApplication::exec();
}

} // namespace dynoaid
