// What the driver looks at. It only shows; DriveScreen has the controls.
#pragma once

#include "ui/drive/frame_maker.h"
#include "ui/drive/hill_ahead.h"
#include "ui/drive/notice.h"
#include "ui/drive/overview.h"

#include <QWidget>

namespace dynoaid {

/// Where the parts go. The plot is the same whatever the frame has to say.
struct DriveLayout {
    double scale = 1; ///< 1 on a full 1080p screen.
    QRectF header;
    QRectF plot;
    QRectF trace; ///< The plot with the labels of its axis.
    QRectF side;
    QRectF banner; ///< Empty without one.
    QRectF overview;
    QRectF hill; ///< Empty unless the test has a route with gradients.
};

class DriveView : public QWidget {
    Q_OBJECT

public:
    explicit DriveView(Cell& cell, QWidget* parent = nullptr);

    void setOptions(const DriveOptions& options);
    /// For a view that the driver cannot see: it shows the band under any rules.
    void setForOperator(bool forOperator) { forOperator_ = forOperator; }
    void setHint(const QString& hint) { hint_ = hint; }
    void setCoaching(const QString& coaching) { coaching_ = coaching; }
    /// It comes before any other banner.
    void setWarning(const QString& warning) { warning_ = warning; }
    /// The latest.
    const DriveFrame& frame() const { return frame_; }
    DriveLayout parts() const;
    const HillAhead& hill() const { return hill_; }

signals:
    void painted();

protected:
    void paintEvent(QPaintEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    void nextFrame();

    Cell& cell_;
    DriveOptions options_;
    bool forOperator_ = false;
    QString hint_;
    QString coaching_;
    QString warning_;
    FrameMaker maker_;
    DriveFrame frame_;
    std::pair<QString, Notice> stillLook_;
    double wholeAtS_ = kNoValue; ///< When more than the trace was last painted.
    Overview overview_;
    HillAhead hill_;
};

} // namespace dynoaid
