#include "ui/drive/trace_canvas.h"

namespace dynoaid {

QRectF TraceCanvas::boxAround(QPointF centre, QSizeF size) const {
    QRectF box(centre - QPointF(size.width(), size.height()) / 2, size);
    if (upwards())
        box.moveLeft(std::max(std::min(box.left(), plot.right() - size.width()), plot.left()));
    else
        box.moveTop(std::max(std::min(box.top(), plot.bottom() - size.height()), plot.top()));
    return box;
}

void TraceCanvas::rule(double timeS, double width, const QColor& colour) const {
    const QPoint at = place(timeS, 0).toPoint();
    const QRect whole = plot.toRect();
    const int thick = std::max(qRound(width), 1);
    painter.fillRect(upwards() ? QRect(whole.left(), at.y() - thick / 2, whole.width(), thick)
                               : QRect(at.x() - thick / 2, whole.top(), thick, whole.height()),
                     colour);
}

/// Piece by piece: the rasteriser's time grows with the box around a shape, which for the whole line is the screen.
void TraceCanvas::stroke(const QPolygonF& line, double width, const QColor& colour) const {
    painter.setPen(QPen(colour, width, Qt::SolidLine, Qt::RoundCap));
    const QRectF visible = plot.adjusted(-width, -width, width, width);
    for (qsizetype i = 1; i < line.size(); ++i)
        if (QRectF(line[i - 1], line[i]).normalized().adjusted(-1, -1, 1, 1).intersects(visible))
            painter.drawLine(line[i - 1], line[i]);
}

} // namespace dynoaid
