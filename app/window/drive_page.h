// The Drive tab: the live screen, and in its place for a while the replay of a run.
#pragma once

#include "app/cells/replay_cell.h"

#include <QStackedWidget>

namespace dynoaid {

class DriveScreen;

class DrivePage : public QStackedWidget {
    Q_OBJECT

public:
    explicit DrivePage(Cell& cell);
    ~DrivePage() override;

    DriveScreen& live() { return *live_; }
    /// Returns at once. `replayBegan` follows, or a message.
    void replay(const QString& file);
    void closeReplay();
    /// Once a frame.
    void refreshReplay();

signals:
    void replayBegan();
    /// By the user.
    void replayLeft();

private:
    void showReplay();

    DriveScreen* live_;
    ReplayCell replayCell_;
    QWidget* replay_ = nullptr;
};

} // namespace dynoaid
