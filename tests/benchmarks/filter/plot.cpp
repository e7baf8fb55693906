// Draws the picture of docs/measurements/cursor.md into the file that DYNOAID_FILTER_PLOT names, if it is set.
#include "core/tuning/published.h"
#include "tests/benchmarks/ratio.h"
#include "tests/core/filter/drives.h"

#include <QImage>
#include <QPainter>

namespace dynoaid {
namespace {

constexpr double kPlotFromS = 200;
constexpr int kPlotS = 30;
constexpr QRectF kPlotArea{70, 44, 810, 300};
constexpr double kPlotReachKmh = 2.5;

QPointF plotted(double timeS, double errorKmh) {
    return {kPlotArea.left() + kPlotArea.width() * (timeS - kPlotFromS) / kPlotS,
            kPlotArea.center().y() - kPlotArea.height() / 2 * errorKmh / kPlotReachKmh};
}

void drawAxes(QPainter& painter) {
    const auto tick = [&](QPointF from, QPointF to, QPointF labelCentre, int label) {
        painter.setPen(QColor(0xe0e0e0));
        painter.drawLine(from, to);
        painter.setPen(Qt::black);
        painter.drawText(QRectF(labelCentre - QPointF(20, 10), QSizeF(40, 20)), Qt::AlignCenter,
                         QString::number(label));
    };
    for (int kmh = -2; kmh <= 2; ++kmh) {
        const QPointF left = plotted(kPlotFromS, kmh);
        tick(left, plotted(kPlotFromS + kPlotS, kmh), left - QPointF(16, 0), kmh);
    }
    for (int s = 0; s <= kPlotS; s += 5) {
        const QPointF bottom = plotted(kPlotFromS + s, -kPlotReachKmh);
        tick(bottom, plotted(kPlotFromS + s, kPlotReachKmh), bottom + QPointF(0, 14), s);
    }
    painter.drawText(kPlotArea.adjusted(0, 0, 0, 48), Qt::AlignHCenter | Qt::AlignBottom, "Time, s");
    painter.rotate(-90);
    painter.drawText(QRectF(-kPlotArea.bottom(), 8, kPlotArea.height(), 24), Qt::AlignCenter,
                     "Cursor minus true speed, km/h");
    painter.resetTransform();
}

const bench::Measurement kGuidePlot([] {
    const QString file = qEnvironmentVariable("DYNOAID_FILTER_PLOT");
    if (file.isEmpty())
        return;
    const drives::Drive drive = drives::drive(drives::petrolCar(), kPlotFromS + kPlotS, 101);
    const SpeedLog log = drives::record(drive, {}, 106);
    QImage image(900, 400, QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(QFont("Inter", 11));
    drawAxes(painter);
    painter.setClipRect(kPlotArea.adjusted(0, -kPlotArea.top(), 0, 0));
    QPointF legend(kPlotArea.left(), 20);
    for (const auto& [name, tuning, pen] : std::vector<std::tuple<QString, Tuning, QPen>>{
             {"No filter", {FilterKind::Classic, 1e9, 1}, QPen(QColor(0xc4c9d1), 1)},
             {"Classic, published", kPublishedTunings.front().tuning(), QPen(QColor(0xd9730d), 2)},
             {"Predictive", {}, QPen(QColor(0x0b6bcb), 2)}}) {
        QPolygonF line;
        forEachFrame(log, tuning, 60, [&](double timeS, double cursor) {
            if (timeS >= kPlotFromS)
                line << plotted(timeS, cursor - drive.at(timeS).speedKmh);
        });
        painter.setPen(pen);
        painter.drawPolyline(line);
        painter.fillRect(QRectF(legend, QSizeF(22, 3)), pen.color());
        painter.setPen(Qt::black);
        painter.drawText(legend + QPointF(28, 7), name);
        legend.rx() += 56 + painter.fontMetrics().horizontalAdvance(name);
    }
    painter.end();
    bench::report("pictures written", image.save(file) ? 1 : 0, {.least = 1});
});

} // namespace
} // namespace dynoaid
