#include "ui/tuning/tuning_map.h"

#include "ui/widgets/common.h"

#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>

#include <algorithm>
#include <array>
#include <cmath>

namespace dynoaid {
namespace {

/// The axes never move, so that a move of the dot is one of the tuning. Lag is linear near 0, and logarithmic beyond.
constexpr double kMapLinearLagS = 0.03;
constexpr double kMapMostLagS = 10;
constexpr double kMapLeastTrembleKmh = 0.002;
constexpr double kMapMostTrembleKmh = 2;
constexpr QMarginsF kMapMargins{44, 26, 12, 36};
constexpr double kMapReachPx = 10;

QColor colourOfKind(size_t kind) {
    return std::array{theme::kMuted, theme::kPink, theme::kLime}[kind];
}

} // namespace

TuningMap::TuningMap(QWidget* parent) : QWidget(parent) {
    setObjectName("tuningMap");
    setAccessibleName(tr("Map of lag against tremble"));
    setToolTip(
        tr("Each filter from calm to quick. The large dot is this tuning, and a click on a small one chooses that."));
    setMouseTracking(true);
    setMinimumHeight(170);
    setMaximumHeight(320);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Expanding);
}

void TuningMap::setUnit(SpeedUnit unit) {
    unit_ = unit;
    update();
}

void TuningMap::showSurvey(std::shared_ptr<const Survey> survey, const Assessment& own,
                           const std::optional<Assessment>& compared) {
    survey_ = std::move(survey);
    own_ = own;
    compared_ = compared;
    update();
}

QRectF TuningMap::plotArea() const {
    return QRectF(rect()).marginsRemoved(kMapMargins);
}

double TuningMap::xOf(double lagS) const {
    const double share = std::asinh(lagS / kMapLinearLagS) / std::asinh(kMapMostLagS / kMapLinearLagS);
    return plotArea().left() + std::clamp(share, 0.0, 1.0) * plotArea().width();
}

double TuningMap::yOf(double trembleKmh) const {
    const double share =
        std::log(trembleKmh / kMapLeastTrembleKmh) / std::log(kMapMostTrembleKmh / kMapLeastTrembleKmh);
    return plotArea().bottom() - std::clamp(share, 0.0, 1.0) * plotArea().height();
}

std::optional<QPointF> TuningMap::placeOf(const Assessment& figures) const {
    if (std::isnan(figures.lagS + figures.trembleKmh))
        return std::nullopt;
    return QPointF(xOf(figures.lagS), yOf(figures.trembleKmh));
}

void TuningMap::paintAxes(QPainter& painter) const {
    const QRectF plot = plotArea();
    painter.setFont(theme::font(11));
    const auto label = [&](QPointF at, Qt::Alignment side, const QString& text) {
        constexpr double kRoom = 300;
        const double left = at.x() - (side == Qt::AlignLeft ? 0 : side == Qt::AlignRight ? kRoom : kRoom / 2);
        painter.setPen(theme::kMuted);
        painter.drawText(QRectF(left, at.y() - 8, kRoom, 16), int(side | Qt::AlignVCenter), text);
    };
    for (const auto& [lagS, text] : {std::pair{0.0, "0"}, {0.1, "100 ms"}, {1.0, "1 s"}}) {
        painter.fillRect(QRectF(std::round(xOf(lagS)), plot.top(), 1, plot.height()), theme::kGrid);
        label({xOf(lagS), plot.bottom() + 10}, Qt::AlignHCenter, text);
    }
    for (const double tremble : {0.01, 0.1, 1.0}) {
        const double y = std::round(yOf(tremble * kmhPer(unit_)));
        painter.fillRect(QRectF(plot.left(), y, plot.width(), 1), theme::kGrid);
        label({plot.left() - 9, y}, Qt::AlignRight, QString::number(tremble));
    }
    label({plot.right(), plot.bottom() + 10}, Qt::AlignRight, tr("Lag"));
    label({10, 13}, Qt::AlignLeft, tr("Tremble, %1").arg(symbolOf(unit_)));
    label({plot.right(), 13}, Qt::AlignRight, tr("Best at the lower left"));
    const QStringList names{tr("Classic"), tr("Kinematic"), tr("Predictive")};
    double x = plot.left();
    for (qsizetype kind = 0; kind < names.size(); ++kind) {
        painter.fillRect(QRectF(x, height() - 12, 12, 2), colourOfKind(size_t(kind)));
        label({x + 17, height() - 11.0}, Qt::AlignLeft, names[kind]);
        x += 32 + painter.fontMetrics().horizontalAdvance(names[kind]);
    }
}

void TuningMap::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::kCanvas);
    painter.drawRoundedRect(rect(), 8, 8);
    paintAxes(painter);
    if (!survey_ || !placeOf(survey_->selfTuned.figures)) {
        painter.setFont(theme::font(13));
        painter.drawText(plotArea(), Qt::AlignCenter | Qt::TextWordWrap,
                         tr("The map shows when the car\nspeeds up or slows down."));
        return;
    }
    const auto dot = [&](const Assessment& figures, const QColor& colour, double radius, const QPen& rim) {
        painter.setPen(rim);
        painter.setBrush(colour);
        if (const auto place = placeOf(figures))
            painter.drawEllipse(*place, radius, radius);
    };
    for (size_t kind = 0; kind < survey_->byKind.size(); ++kind) {
        QPolygonF line;
        for (const Trial& trial : survey_->byKind[kind]) {
            dot(trial.figures, colourOfKind(kind), 1.8, Qt::NoPen);
            if (const auto place = placeOf(trial.figures))
                line << *place;
        }
        painter.setPen(QPen(theme::translucent(colourOfKind(kind), 0.6F), 1));
        painter.drawPolyline(line);
    }
    dot(survey_->selfTuned.figures, colourOfKind(size_t(FilterKind::Predictive)), 3.5, Qt::NoPen);
    if (compared_)
        dot(*compared_, theme::kCompare, 5.5, QPen(theme::kCanvas, 1.5));
    dot(own_, theme::kAccent, 6.5, QPen(theme::kText, 1.5));
}

const Trial* TuningMap::trialNear(QPointF point) const {
    if (!survey_)
        return nullptr;
    const Trial* nearest = nullptr;
    double least = kMapReachPx;
    const auto consider = [&](const Trial& trial) {
        if (const auto place = placeOf(trial.figures); place && QLineF(*place, point).length() < least) {
            least = QLineF(*place, point).length();
            nearest = &trial;
        }
    };
    consider(survey_->selfTuned);
    for (const std::vector<Trial>& trials : survey_->byKind)
        std::ranges::for_each(trials, consider);
    return nearest;
}

void TuningMap::mouseMoveEvent(QMouseEvent* event) {
    const Trial* trial = trialNear(event->position());
    setCursor(trial ? Qt::PointingHandCursor : Qt::ArrowCursor);
    if (trial)
        QToolTip::showText(event->globalPosition().toPoint(), tr("Click for %1").arg(describe(trial->tuning)), this);
    else if (QToolTip::text() != toolTip())
        QToolTip::hideText();
}

void TuningMap::mousePressEvent(QMouseEvent* event) {
    if (const Trial* trial = trialNear(event->position()); trial && event->button() == Qt::LeftButton)
        emit chosen(Tuning(trial->tuning));
}

} // namespace dynoaid
