// The Brake test screen: a simulated stop, the cell's live channels or a recording, through either estimator.
#pragma once

#include "core/base/speed_unit.h"
#include "core/brake/brake_recording.h"
#include "core/brake/brake_test.h"
#include "core/brake/live_brake.h"

#include <QElapsedTimer>
#include <QWidget>

class QComboBox;
class QLabel;
class QPushButton;

namespace dynoaid {

class BrakeForm;
class BrakeView;
class Cell;

class BrakeScreen : public QWidget {
    Q_OBJECT

public:
    explicit BrakeScreen(Cell& cell, QWidget* parent = nullptr);

    void setUnit(SpeedUnit unit);
    /// These return at once, and show what goes wrong in a dialog.
    void openRecording(const QString& file);
    void exportCsv(const QString& file);
    void saveReport(const QString& file);

protected:
    void showEvent(QShowEvent* event) override;

private:
    enum class Source { Simulation, Live, Recording };

    QWidget* makeSidePanel();
    Source source() const;
    void changeSource();
    void chooseRecording();
    void chooseOutput(const QString& title, const QString& filter, const QString& suffix,
                      void (BrakeScreen::*save)(const QString&));
    /// Says why not, if not.
    bool mayWriteTo(const QString& file);

    /// Brings the trace up to date with the source and the settings.
    void recompute();
    void estimateOpenRecording();
    void startLive();
    void takeLive();
    void showLive();
    void present(BrakeTest test, const QString& note);
    void advise(const QString& advice);
    void redraw();

    Cell& cell_;
    SpeedUnit unit_ = SpeedUnit::Kmh;
    std::uint64_t seed_ = 1;
    std::shared_ptr<const BrakeRecording> recording_;
    std::optional<LiveBrake> live_;
    QElapsedTimer sinceLiveDrawn_;
    /// Shared with an export that is under way. Null when there is nothing to show.
    std::shared_ptr<const BrakeTest> test_;
    int request_ = 0; ///< Tells the result of long work from an outdated one.

    QComboBox* source_;
    QPushButton* repeat_;
    QPushButton* pause_;
    QPushButton* open_;
    QPushButton* export_;
    QPushButton* report_;
    QLabel* note_;
    BrakeForm* form_;
    BrakeView* view_;
};

} // namespace dynoaid
