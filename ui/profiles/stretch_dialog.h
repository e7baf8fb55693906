// The dialog in which a stretch of a log or a run is trimmed and smoothed into a trace.
#pragma once

#include "core/profile/log_stretch.h"
#include "ui/profiles/handle_plot.h"

#include <QDialog>

#include <memory>

class QCheckBox;
class QLabel;

namespace dynoaid {

class NumberBox;

class StretchDialog : public QDialog {
    Q_OBJECT

public:
    /// `taken` says how the file was read, and may be empty.
    StretchDialog(std::shared_ptr<const LogStretch> log, const QString& file, const QString& taken, QWidget* parent);

signals:
    void made(const dynoaid::Cycle& cycle);

private:
    QLayout* makeFields();
    void remake();

    std::shared_ptr<const LogStretch> log_;
    QString file_;
    PlotData measured_;
    Cycle cycle_;
    HandlePlot* plot_;
    NumberBox* from_;
    NumberBox* to_;
    NumberBox* smooth_;
    NumberBox* tolerance_;
    QCheckBox* rest_;
    QLabel* state_;
    QPushButton* take_;
};

} // namespace dynoaid
