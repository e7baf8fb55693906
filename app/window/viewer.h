// dynoaid --view: the Drive and Tuning screens of a cell on another machine.
#pragma once

#include "app/cells/remote_cell.h"
#include "ui/window/shell.h"

namespace dynoaid {

class DriveScreen;
class StandingPanel;
class TuningScreen;

class ViewerWindow : public Shell {
    Q_OBJECT

public:
    explicit ViewerWindow(const CellUrl& url);
    ~ViewerWindow() override;

    const RemoteCell& cell() const { return cell_; }

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    void onFrame();

    RemoteCell cell_;
    DriveScreen* drive_;
    TuningScreen* tuning_;
    StandingPanel* standing_;
};

/// Shows the window and runs the event loop. Throws an InputError for a wrong URL.
int runViewer(const QString& url);

} // namespace dynoaid
