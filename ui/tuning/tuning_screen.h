// The Tuning screen: raw against filtered, live, frozen or from a recording, with the filter's controls beside it.
#pragma once

#include "core/base/speed_unit.h"
#include "ui/cell/cell.h"

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

class QComboBox;
class QLabel;

namespace dynoaid {

class FilterPanel;
class SettingsPanel;
class SourceBar;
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
    QWidget* makeSidePanel();
    void listComparisons();

    void followSource();
    void followCell();
    void retune(const Tuning& tuning);
    QString whyNotTuneCell() const;
    void autoTune();
    void showNotice(const QString& text, bool refusal);

    std::optional<Tuning> comparedTuning() const;

    void redrawSoon();
    void redraw();
    void reassess();

    Cell& cell_;
    Tuning tuning_;
    std::optional<Tuning> cellTuning_; ///< As last reported.
    std::vector<Tuning> unconfirmed_;  ///< Sent, but not reported back yet.
    QString whyLocked_;
    QString whyDisabled_;

    QTimer redrawTimer_;
    QTimer assessTimer_;
    QElapsedTimer sinceRedraw_;
    bool assessing_ = false;
    bool figuresStale_ = false;

    TuningView* view_ = nullptr;
    FilterPanel* panel_ = nullptr;
    SettingsPanel* settings_ = nullptr;
    SourceBar* source_ = nullptr;
    QComboBox* compare_ = nullptr;
    QLabel* notice_ = nullptr;
};

} // namespace dynoaid
