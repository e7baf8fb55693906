// A plot with points that can be dragged.
#pragma once

#include "ui/plot/plot.h"

#include <optional>

namespace dynoaid {

struct PlotHandle {
    int id = 0;
    QPointF at;
};

struct HandleDrag {
    int id = 0;
    double x = kNoValue; ///< Each is NaN unless the pointer has clearly moved that way.
    double y = kNoValue;
    bool fine = false; ///< Shift is held.
    bool ended = false;
};

class HandlePlot : public PlotWidget {
    Q_OBJECT

public:
    using PlotWidget::PlotWidget;

    /// During a drag the axes stay as they are. Handles show only while there is room between them.
    void present(Plot plot, std::vector<PlotHandle> handles, int chosenId = -1);
    QPointF pixelOf(QPointF point) const;

signals:
    void grabbed(int id);
    void dragged(const dynoaid::HandleDrag& drag);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    struct Grip {
        PlotHandle handle;
        QPointF pixel;
        PlotFrame frame;
        PlotRange wholeX;
        bool movedX = false;
        bool movedY = false;
    };

    PlotFrame presentFrame() const { return layOutPlot(rect(), plot(), {}, {.x = xRange()}); }
    /// Empty if they are too many.
    std::optional<std::vector<PlotHandle>> handlesInView() const;
    std::optional<PlotHandle> handleAt(QPointF pixel) const;
    void drag(const QMouseEvent& event, bool ended);

    std::vector<PlotHandle> handles_;
    int chosenId_ = -1;
    std::optional<Grip> grip_;
};

} // namespace dynoaid
