#include "app/window/drive_page.h"

#include "app/window/replay_bar.h"
#include "ui/drive/drive_screen.h"
#include "ui/runs/standing_panel.h"

#include <QBoxLayout>

namespace dynoaid {

DrivePage::DrivePage(Cell& cell) : live_(new DriveScreen(cell)) {
    addWidget(live_);
    connect(&replayCell_, &ReplayCell::opened, this, &DrivePage::showReplay);
    // Queued, since it comes from a button that goes with the replay.
    connect(
        &replayCell_, &ReplayCell::left, this,
        [this] {
            closeReplay();
            emit replayLeft();
        },
        Qt::QueuedConnection);
}

DrivePage::~DrivePage() {
    delete replay_;
}

void DrivePage::replay(const QString& file) {
    replayCell_.open(file, window());
}

void DrivePage::showReplay() {
    live_->goFullScreen(nullptr);
    delete std::exchange(replay_, new QWidget);
    auto* screen = new DriveScreen(replayCell_);
    screen->markAsReplay();
    screen->addToBar(new ReplayBar(replayCell_));
    auto* layout = new QVBoxLayout(replay_);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(screen, 1);
    layout->addWidget(new StandingPanel(replayCell_));
    setCurrentIndex(addWidget(replay_));
    emit replayBegan();
}

void DrivePage::closeReplay() {
    delete std::exchange(replay_, nullptr);
    replayCell_.close();
}

void DrivePage::refreshReplay() {
    if (replay_)
        replayCell_.refresh();
}

} // namespace dynoaid
