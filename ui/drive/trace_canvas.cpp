#include "ui/drive/trace_canvas.h"

namespace dynoaid {
namespace {

/// How far two pieces must reach past their corner to leave no notch, and no seam between their smoothed ends.
double overlapAtCorner(QPointF from, QPointF to, double width) {
    constexpr double kSeam = 0.6;
    const double cosine = std::clamp(QPointF::dotProduct(from, to), 0.0, 1.0);
    return std::max(width / 2 * std::sqrt((1 - cosine) / (1 + cosine)), kSeam);
}

} // namespace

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

/// Piece by piece and with flat ends, for which Qt has a way round its slow general rasteriser.
void TraceCanvas::stroke(const QPolygonF& line, double width, const QColor& colour) const {
    const QRectF visible = plot.adjusted(-width, -width, width, width);
    const auto directionTo = [&](qsizetype i) {
        const QPointF step = line[i] - line[i - 1];
        return step / std::max(std::sqrt(QPointF::dotProduct(step, step)), 1e-9);
    };
    QList<QLineF> pieces;
    pieces.reserve(line.size());
    double overlapBefore = 0;
    for (qsizetype i = 1; i < line.size(); ++i) {
        const QPointF direction = directionTo(i);
        const double overlap = i + 1 < line.size() ? overlapAtCorner(direction, directionTo(i + 1), width) : 0;
        const double before = std::exchange(overlapBefore, overlap);
        if (QRectF(line[i - 1], line[i]).normalized().adjusted(-1, -1, 1, 1).intersects(visible))
            pieces.emplace_back(line[i - 1] - direction * before, line[i] + direction * overlap);
    }
    painter.setPen(QPen(colour, width, Qt::SolidLine, Qt::FlatCap));
    painter.drawLines(pieces);
}

} // namespace dynoaid
