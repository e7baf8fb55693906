#include "ui/drive/trace_painter.h"

#include "ui/drive/lettering.h"
#include "ui/widgets/theme.h"

#include <QObject>
#include <QPainter>

#include <cmath>
#include <span>

namespace dynoaid {
namespace {

/// The band, and a profile with more points than that, are drawn at such steps of the profile's time.
constexpr double kTraceStepS = 0.1;

/// Leaves out the points that lie on the straight line between their neighbours.
void appendCorner(QPolygonF& line, QPointF point) {
    if (const qsizetype n = line.size(); n >= 2) {
        const QPointF before = line[n - 1] - line[n - 2];
        const QPointF after = point - line[n - 1];
        if (std::abs(before.x() * after.y() - before.y() * after.x()) < 1e-3)
            line.removeLast();
    }
    line << point;
}

class TracePainter {
public:
    TracePainter(QPainter& painter, const QRectF& area, const DriveFrame& frame, double scale)
        : painter_(painter), frame_(frame), profile_(frame.plan->profile), scale_(scale),
          upwards_(frame.options.upwards),
          plot_((upwards_ ? area.adjusted(0, 0, 0, -px(44)) : area.adjusted(px(84), 0, 0, 0)).toRect()),
          fromS_(frame.profileTimeS - kBehindS), toS_(frame.profileTimeS + kAheadS) {}

    void paint() {
        paintSpeedGrid();
        painter_.setClipRect(plot_.toRect());
        paintTimeGrid();
        if (frame_.showsBand)
            paintBand();
        rule(frame_.profileTimeS, px(3), theme::kRaw);
        paintMarks();
        strokeLine(targetLine(), px(5), theme::kTarget);
        paintDriven();
        paintCursor();
        painter_.setClipping(false);
    }

private:
    double px(double at1080) const { return at1080 * scale_; }
    int fontPx(double at1080) const { return std::max(qRound(px(at1080)), 12); }

    QPointF place(double timeS, double kmh) const {
        const double along = (timeS - fromS_) / (toS_ - fromS_);
        const double across = (kmh - frame_.range.lowKmh) / (frame_.range.highKmh - frame_.range.lowKmh);
        return upwards_ ? QPointF(plot_.left() + across * plot_.width(), plot_.bottom() - along * plot_.height())
                        : QPointF(plot_.left() + along * plot_.width(), plot_.bottom() - across * plot_.height());
    }

    /// A line across the plot at one time.
    void rule(double timeS, double width, const QColor& colour) {
        const QPoint at = place(timeS, 0).toPoint();
        const QRect plot = plot_.toRect();
        const int thick = std::max(qRound(width), 1);
        painter_.fillRect(upwards_ ? QRect(plot.left(), at.y() - thick / 2, plot.width(), thick)
                                   : QRect(at.x() - thick / 2, plot.top(), thick, plot.height()),
                          colour);
    }

    /// Piece by piece: the rasteriser's time grows with the box around a shape, which for the whole line is the screen.
    void strokeLine(const QPolygonF& line, double width, const QColor& colour) {
        painter_.setPen(QPen(colour, width, Qt::SolidLine, Qt::RoundCap));
        const QRectF visible = plot_.adjusted(-width, -width, width, width);
        for (qsizetype i = 1; i < line.size(); ++i)
            if (QRectF(line[i - 1], line[i]).normalized().adjusted(-1, -1, 1, 1).intersects(visible))
                painter_.drawLine(line[i - 1], line[i]);
    }

    void paintSpeedGrid() {
        const double kmh = kmhPer(frame_.options.unit);
        const double span = (frame_.range.highKmh - frame_.range.lowKmh) / kmh;
        const int step = span < 70 ? 5 : span < 140 ? 10 : span < 280 ? 20 : 20 * static_cast<int>(span / 100);
        const QRect plot = plot_.toRect();
        const Lettering label{fontPx(28), theme::kMuted};
        const int first = std::max(static_cast<int>(std::ceil(frame_.range.lowKmh / kmh / step)), 0);
        for (int value = first * step; value * kmh < frame_.range.highKmh; value += step) {
            const QPoint at = place(fromS_, value * kmh).toPoint();
            const QColor colour =
                value % (2 * step) == 0 ? theme::kGrid : theme::mixed(theme::kCanvas, theme::kGrid, 0.45F);
            painter_.fillRect(upwards_ ? QRect(at.x(), plot.top(), 1, plot.height())
                                       : QRect(plot.left(), at.y(), plot.width(), 1),
                              colour);
            if (upwards_ && at.x() > plot.left() + px(24) && at.x() < plot.right() - px(24))
                label.draw(painter_, {double(at.x()), plot_.bottom() + px(34)}, QString::number(value),
                           Qt::AlignHCenter);
            if (!upwards_ && at.y() > plot.top() + px(12) && at.y() < plot.bottom() - px(12))
                label.draw(painter_, {plot_.left() - px(16), at.y() + 0.36 * label.pixels}, QString::number(value),
                           Qt::AlignRight);
        }
    }

    void paintTimeGrid() {
        constexpr int kEveryS = 5;
        for (auto n = static_cast<qint64>(std::ceil(fromS_ / kEveryS)); double(n * kEveryS) < toS_; ++n)
            rule(double(n * kEveryS), 1, theme::mixed(theme::kCanvas, theme::kGrid, 0.45F));
    }

    template <typename Visit>
    void forEachStep(Visit visit) const {
        for (auto n = static_cast<qint64>(std::floor(fromS_ / kTraceStepS)); double(n - 1) * kTraceStepS < toS_; ++n)
            visit(double(n) * kTraceStepS);
    }

    void paintBand() {
        QPolygonF high;
        QPolygonF low;
        forEachStep([&](double timeS) {
            const Band band = bandAt(profile_, frame_.plan->rules, timeS);
            appendCorner(high, place(timeS, band.highKmh));
            appendCorner(low, place(timeS, band.lowKmh));
        });
        QPolygonF outline = high;
        std::copy(low.rbegin(), low.rend(), std::back_inserter(outline));
        // The smooth edges cover the steps of the quick fill.
        painter_.setRenderHint(QPainter::Antialiasing, false);
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(theme::kBand);
        painter_.drawPolygon(outline);
        painter_.setRenderHint(QPainter::Antialiasing, true);
        strokeLine(high, std::max(px(2.5), 2.0), theme::mixed(theme::kBand, theme::kAccent, 0.3F));
        strokeLine(low, std::max(px(2.5), 2.0), theme::mixed(theme::kBand, theme::kAccent, 0.3F));
    }

    QPolygonF targetLine() const {
        QPolygonF line;
        int points = 0;
        profile_.forEachPoint(fromS_, toS_, [&](double, double) { ++points; });
        if (points > (toS_ - fromS_) / kTraceStepS) {
            forEachStep([&](double timeS) { appendCorner(line, place(timeS, profile_.speedAt(timeS))); });
            return line;
        }
        line << place(fromS_, profile_.speedAt(fromS_));
        profile_.forEachPoint(fromS_, toS_, [&](double timeS, double kmh) { appendCorner(line, place(timeS, kmh)); });
        appendCorner(line, place(toS_, profile_.speedAt(toS_)));
        return line;
    }

    void paintDriven() {
        QPolygonF line;
        for (const QPointF& point : frame_.driven) {
            if (std::isfinite(point.y()))
                line << place(point.x(), point.y());
            else
                strokeLine(std::exchange(line, {}), px(5), theme::kAccent);
        }
        strokeLine(line, px(5), theme::kAccent);
    }

    /// Cues, holds, phases, the start and the end: a line each, with a plate at the fast edge of the plot.
    void paintMarks() {
        // Marks out of view take their room too, so that none jumps as another comes or goes.
        const double firstS = fromS_ - kAheadS;
        const double lastS = toS_ + kAheadS;
        std::vector<QRectF> taken;
        std::vector<std::function<void()>> plates;
        const auto mark = [&](double timeS, const QString& text, const QColor& colour, int size, bool loud) {
            if (timeS < firstS || timeS > lastS)
                return;
            const Lettering lettering{fontPx(size), loud ? theme::kCanvas : theme::kText, QFont::DemiBold};
            const QString shown = lettering.elided(text, 0.45 * plot_.width());
            const double height = 1.6 * lettering.pixels;
            const double width = std::max(lettering.width(shown) + lettering.pixels, height);
            const QPointF edge = place(timeS, frame_.range.highKmh);
            QRectF plate(edge + (upwards_ ? QPointF(-width - px(8), -height) : QPointF(0, px(8))),
                         QSizeF(width, height));
            for (auto other = taken.begin(); other != taken.end();) {
                if (!other->intersects(plate)) {
                    ++other;
                    continue;
                }
                upwards_ ? plate.moveRight(other->left() - px(8)) : plate.moveTop(other->bottom() + px(8));
                other = taken.begin();
            }
            if (upwards_ ? plate.right() < plot_.left() : plate.top() > plot_.bottom())
                return; // More marks than there is room for.
            taken.push_back(plate);
            if (plate.adjusted(-1, -1, 1, 1).intersects(plot_)) {
                rule(timeS, px(2), colour.darker(loud ? 220 : 100));
                plates.emplace_back([=, this] { drawPlate(painter_, plate.topLeft(), shown, lettering, colour); });
            }
        };
        const std::span cues(std::ranges::lower_bound(profile_.cues, firstS, {}, &Cue::timeS),
                             std::ranges::upper_bound(profile_.cues, lastS, {}, &Cue::timeS));
        // Gears first, so that they are always found at the very edge.
        for (const bool gears : {true, false})
            for (const Cue& cue : cues)
                if ((cue.kind == Cue::Kind::Gear) == gears)
                    mark(cue.timeS, cue.text, cue.kind == Cue::Kind::Grade ? theme::kCompare : theme::kWarning,
                         gears ? 46 : 34, true);
        const QColor quiet = theme::kGrid.lighter(130);
        for (const Hold& hold : profile_.holds)
            mark(hold.timeS, hold.text, quiet, 32, false);
        for (const Phase& phase : profile_.phases)
            mark(phase.startS, profile_.phases.size() > 1 ? asHeading(phase.name) : QObject::tr("Start"), quiet, 26,
                 false);
        mark(profile_.durationS(), QObject::tr("End"), quiet, 26, false);
        for (const auto& paintPlate : plates)
            paintPlate();
    }

    void paintCursor() {
        if (std::isnan(frame_.cursorKmh))
            return;
        const QPointF at = place(frame_.profileTimeS, frame_.cursorKmh);
        const QPointF ahead = upwards_ ? QPointF(0, -1) : QPointF(1, 0);
        const QPointF faster = upwards_ ? QPointF(1, 0) : QPointF(0, -1);
        if (frame_.options.rawCursor && std::isfinite(frame_.rawKmh)) {
            const QPointF raw = place(frame_.profileTimeS, frame_.rawKmh);
            painter_.setPen(QPen(theme::kWarning, px(6), Qt::SolidLine, Qt::RoundCap));
            painter_.drawLine(raw + ahead * px(64), raw + ahead * px(112));
        }
        const QColor colour = frame_.outside == 0 ? theme::kAccent : theme::kBad;
        painter_.setPen(QPen(colour, px(5), Qt::SolidLine, Qt::RoundCap));
        painter_.drawLine(at + ahead * px(22), at + ahead * px(50));
        painter_.drawLine(at - ahead * px(22), at - ahead * px(50));
        painter_.setBrush(Qt::NoBrush);
        if (frame_.outside == 0) {
            painter_.drawEllipse(at, px(20), px(20));
        } else {
            // Out of the band it turns into an arrow that points the way back.
            const QPointF back = faster * -frame_.outside;
            painter_.setPen(Qt::NoPen);
            painter_.setBrush(colour);
            painter_.drawPolygon(QPolygonF(
                {at + back * px(38), at - back * px(18) + ahead * px(32), at - back * px(18) - ahead * px(32)}));
        }
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(frame_.outside == 0 ? colour : theme::kCanvas);
        painter_.drawEllipse(at, px(7), px(7));
    }

    QPainter& painter_;
    const DriveFrame& frame_;
    const Profile& profile_;
    double scale_;
    bool upwards_;
    QRectF plot_;
    double fromS_;
    double toS_;
};

} // namespace

void paintTrace(QPainter& painter, const QRectF& area, const DriveFrame& frame, double scale) {
    TracePainter(painter, area, frame, scale).paint();
}

} // namespace dynoaid
