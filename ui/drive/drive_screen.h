// The Drive screen: the driver's view, which can leave for the monitor at the car, and the controls of a run.
#pragma once

#include "ui/drive/cue_sound.h"
#include "ui/drive/drive_view.h"

class QHBoxLayout;
class QPushButton;
class QScreen;

namespace dynoaid {

class RunButtons;

class DriveScreen : public QWidget {
    Q_OBJECT

public:
    explicit DriveScreen(Cell& cell, QWidget* parent = nullptr);
    ~DriveScreen() override;

    /// Puts a button of the bar's size between the run's controls and the view's.
    QPushButton* addButton(const QString& text, const QString& objectName);
    void addToBar(QWidget* widget);

    SpeedUnit unit() const { return options_.unit; }
    void showRawCursor(bool shown);
    void setHint(const QString& hint);
    /// What the driver is told of the run that has just ended. It goes with the next start.
    void setCoaching(const QString& coaching);
    void setWarning(const QString& warning);
    /// A text disables that control and says why.
    void setLocked(const QString& whyNotStart, const QString& whyNotAbort);
    /// For a cell that plays a recorded run, which has nothing to abort.
    void markAsReplay();

    /// Null brings the view back.
    void goFullScreen(QScreen* screen);
    /// Whether what else the window shows is in the driver's sight, while the rules hide the band.
    bool mustHideStanding() const;
    /// The monitor on which the driver sees the trace. Null while it is not in sight.
    const QScreen* monitor() const;
    const DriveView& view() const { return *view_; }
    /// Null unless the view is in full screen.
    const DriveView* carView() const { return carView_.get(); }

signals:
    void unitChanged(SpeedUnit unit);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    QPushButton* makeViewButton();
    void applyOptions();
    void toggleFullScreen();
    bool driverHasOtherMonitor() const;
    bool handleKey(const QKeyEvent& key, QWidget* focus);
    bool pressFromFullScreen(const QKeyEvent& key);
    void follow();

    Cell& cell_;
    DriveOptions options_;
    QString hint_;
    QString coaching_;
    QString warning_;

    DriveView* view_;
    std::unique_ptr<DriveView> carView_;
    RunButtons* buttons_;
    QHBoxLayout* extras_;
    QPushButton* fullScreen_;

    CueSound sound_;
    double announcedUntilS_ = 0;
};

} // namespace dynoaid
