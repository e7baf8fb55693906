// The Coast-down screen: guides a series on the live cell, or shows one from a file. It never sets the dyno.
#pragma once

#include "core/base/speed_unit.h"
#include "core/coastdown/coast_finder.h"
#include "core/coastdown/coast_series.h"
#include "core/signal/speed_log.h"
#include "core/sim/controls.h"

#include <QWidget>

#include <functional>

namespace dynoaid {

class Cell;

class CoastGuide;
class CoastResults;
struct CoastPanel;

class CoastScreen : public QWidget {
    Q_OBJECT

public:
    explicit CoastScreen(Cell& cell, QWidget* parent = nullptr);
    ~CoastScreen() override;

    void setUnit(SpeedUnit unit) { unit_ = unit; }
    const CoastSeries& series() const { return series_; }
    /// If coasts were timed that neither a report nor a log holds, it asks, and closes the window again after a yes.
    bool mayClose();

    /// These show what goes wrong in a dialog.
    void openRecording(const QString& file);
    void saveReport(const QString& file);
    void saveLog(const QString& file);

    /// The buttons for the built-in dyno, which any other bench lacks.
    void showSimulator(bool shown, bool robotDrives);
    /// What that dyno must be set to, as an operator would set a real one. Empty while no test is under way.
    std::optional<SimCoast> simCoast() const;

signals:
    void simCoastChanged();
    void robotChosen(bool on);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void connectButtons();
    void fillFromVehicle();
    /// Throws an InputError, and then changes nothing.
    void readForm();
    void formChanged();
    void start();
    void stop();
    void follow();
    void takeSamples();
    void present();
    void showGuidance();
    void enableControls();
    /// Asks first if that would lose anything.
    void dropSeriesAnd(const std::function<void()>& then);
    void chooseRecording();
    void chooseOutput(const QString& title, const QString& filter, const QString& suffix,
                      void (CoastScreen::*save)(const QString&));

    Cell& cell_;
    SpeedUnit unit_ = SpeedUnit::Kmh;
    CoastSeries series_;
    std::optional<RoadLoad> setting_;
    std::optional<CoastFinder> finder_; ///< While a test is under way.
    SpeedLog log_;                      ///< Of the series, on its clock.
    double beganS_ = 0;                 ///< These two on the cell's clock.
    double takenS_ = 0;
    bool unsaved_ = false; ///< Neither a report nor a log holds the latest whole coast.

    QByteArray filledFor_; ///< The vehicle for which the form was last filled in.

    CoastPanel* panel_;
    CoastGuide* guide_;
    CoastResults* results_;
};

} // namespace dynoaid
