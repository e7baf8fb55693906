// The Tuning screen's toolbar: which stretch of which signal is shown, live, frozen or from a recording.
#pragma once

#include "core/signal/speed_log.h"
#include "ui/cell/cell.h"

#include <QWidget>

#include <memory>

class QComboBox;
class QLabel;
class QPushButton;
class QScrollBar;

namespace dynoaid {

class SourceBar : public QWidget {
    Q_OBJECT

public:
    SourceBar(const Cell& cell, QWidget* parent);

    /// It loads in the background; if that fails, a message shows and the source stays.
    void openRecording(const QString& file);
    void pan(double seconds);
    void zoom(int steps);
    void setHasSignal(bool hasSignal);
    /// A button beside the others.
    void addButton(QPushButton* button);

    /// Null while the signal is live.
    const std::shared_ptr<const SpeedLog>& held() const { return held_; }
    /// What is held came from the live signal, not from a file.
    bool frozen() const { return frozen_; }
    double windowS() const;
    /// The time of the chart's right edge.
    double endS() const;
    /// Where the time axis of a held log has its zero.
    double originS() const { return originS_; }
    SpeedLog lastSeconds(double seconds) const;

signals:
    void sourceChanged();
    void stretchChanged();

private:
    void askForRecording();
    /// With no log, goes back to the live signal.
    void hold(std::shared_ptr<const SpeedLog> log, const QString& file = {});
    void fitScrollBar();

    const Cell& cell_;
    std::shared_ptr<const SpeedLog> held_;
    double originS_ = 0;
    bool frozen_ = false;
    QPushButton* freeze_ = nullptr;
    QLabel* source_ = nullptr;
    QComboBox* window_ = nullptr;
    QScrollBar* position_ = nullptr;
};

} // namespace dynoaid
