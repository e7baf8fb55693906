// The Tuning screen: raw against filtered, live, frozen or from a recording, with the filter's controls beside it.
#pragma once

#include "core/base/speed_unit.h"
#include "core/signal/speed_log.h"
#include "core/tuning/assessment.h"
#include "ui/cell/cell.h"

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

#include <future>

class QComboBox;
class QLabel;
class QPushButton;
class QScrollBar;

namespace dynoaid {

class FilterPanel;
class SettingsPanel;
class TuningView;

class TuningScreen : public QWidget {
    Q_OBJECT

public:
    explicit TuningScreen(Cell& cell, QWidget* parent = nullptr);

    /// A run or any dyno's log. It loads in the background; if that fails, a message shows and the chart stays.
    void openRecording(const QString& file);
    /// While `why` is not empty the live filter cannot be tuned from here. A recording still can.
    void setLocked(const QString& why);

public slots:
    void setUnit(dynoaid::SpeedUnit unit);

signals:
    void rawCursorToggled(bool shown);

protected:
    void showEvent(QShowEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    // In tuning_layout.cpp.
    QLayout* makeToolbar();
    QWidget* makeSidePanel();
    void listComparisons();
    void askForRecording();

    void followCell();
    void retune(const Tuning& tuning);
    QString whyNotTuneCell() const;
    void autoTune();
    void showNotice(const QString& text, bool refusal);

    /// With no log, goes back to the live signal.
    void hold(std::shared_ptr<const SpeedLog> log, const QString& file = {});
    void fitScrollBar();
    void pan(double seconds);
    double windowS() const;
    double endS() const;
    SpeedLog lastSeconds(double seconds) const;
    std::optional<Tuning> comparedTuning() const;

    void redrawSoon();
    void redraw();
    void reassess();

    Cell& cell_;
    Tuning tuning_;
    std::optional<Tuning> cellTuning_; ///< As last reported.
    std::vector<Tuning> unconfirmed_;  ///< Sent, but not reported back yet.
    std::shared_ptr<const SpeedLog> held_;
    double originS_ = 0;
    QString whyLocked_;
    QString whyDisabled_;

    QTimer redrawTimer_;
    QTimer assessTimer_;
    QElapsedTimer sinceRedraw_;
    /// Of the tuning and the compared one. It takes most of a frame, and the Drive screen shares this thread.
    std::future<std::pair<Assessment, std::optional<Assessment>>> assessing_;
    bool figuresStale_ = false;

    TuningView* view_ = nullptr;
    FilterPanel* panel_ = nullptr;
    SettingsPanel* settings_ = nullptr;
    QPushButton* freeze_ = nullptr;
    QLabel* source_ = nullptr;
    QComboBox* window_ = nullptr;
    QScrollBar* position_ = nullptr;
    QComboBox* compare_ = nullptr;
    QLabel* notice_ = nullptr;
};

} // namespace dynoaid
