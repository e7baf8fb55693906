// The Tuning screen: raw against filtered, live, frozen or from a recording, with the filter's controls beside it.
#pragma once

#include "core/base/speed_unit.h"
#include "ui/tuning/assessor.h"
#include "ui/tuning/live_trail.h"
#include "ui/tuning/tuning_editor.h"

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

#include <functional>
#include <memory>

class QPushButton;

namespace dynoaid {

class SourceBar;
class TuningSidebar;
class TuningView;

class TuningScreen : public QWidget {
    Q_OBJECT

public:
    explicit TuningScreen(Cell& cell, QWidget* parent = nullptr);

    /// A run or any dyno's log. It loads in the background; if that fails, a message shows and the chart stays.
    void openRecording(const QString& file);
    /// While `why` is not empty the live filter cannot be tuned from here. A recording still can.
    void setLocked(const QString& why);
    /// For the built-in dyno, which can be set driving and knows its true speed. Empty for any other bench.
    void setSimulator(std::function<double()> trueKmh);
    /// As the simulator has it.
    void setRoaming(bool roaming);

public slots:
    void setUnit(dynoaid::SpeedUnit unit);

signals:
    void rawCursorToggled(bool shown);
    /// The figure on this bench's own signal, live or frozen. NaN at a steady speed.
    void lagShown(const dynoaid::Tuning& tuning, double lagS);
    /// The simulated car is to drive about, or to stop.
    void roamingToggled(bool roaming);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void connectSidebar();
    void followSource();
    void followCell();
    /// Does something to the editor, and shows what came of it. False if it was refused.
    bool change(const std::function<void()>& action);
    QString whyNotTuneCell() const;
    void autoTune();
    void showControls();
    void showFigures(const Assessor::Result& result);
    const Curve& truth() const;
    Assessor::Request requestFigures(bool withLog) const;
    /// The figures and the charts, after a change of tuning.
    void renew();
    void redrawSoon();
    void redraw();

    Cell& cell_;
    TuningEditor editor_;
    LiveTrail trail_;
    Curve frozenTruth_;
    std::function<double()> trueKmh_;
    std::shared_ptr<const Stretch> drawn_; ///< Kept for as long as the same part of a held log is in view.
    QString whyLocked_;
    QTimer redrawTimer_;
    QElapsedTimer sinceRedraw_;
    QElapsedTimer sinceSurvey_;

    Assessor* assessor_ = nullptr;
    QPushButton* roam_ = nullptr;
    TuningView* view_ = nullptr;
    SourceBar* source_ = nullptr;
    TuningSidebar* side_ = nullptr;
};

} // namespace dynoaid
