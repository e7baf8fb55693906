#include "ui/coastdown/coast_guide.h"

#include "core/coastdown/coast_text.h"
#include "ui/widgets/monitor.h"

#include <QKeyEvent>
#include <QPainter>
#include <QPolygonF>
#include <QScreen>

#include <algorithm>
#include <cmath>
#include <tuple>

namespace dynoaid {
namespace {

QString wholeSpeedText(double roundedSpeed, SpeedUnit unit) {
    return QString::number(roundedSpeed) + ' ' + symbolOf(unit);
}

/// Between two coasts: what came of the last, and what follows from it.
void guideRunUp(CoastGuidance& guidance, const CoastSeries& series, const std::optional<RoadLoad>& setting) {
    guidance.order = QObject::tr("Run up to %1")
                         .arg(wholeSpeedText(std::ceil(series.plan.runUpKmh() / kmhPer(guidance.unit)), guidance.unit));
    if (series.coasts.empty()) {
        guidance.detail = series.plan.purpose == CoastPurpose::SetLoad
                              ? QObject::tr("Then select neutral, and let it roll.")
                              : QObject::tr("With the dyno's own motor. Then let the rollers coast.");
    } else if (const Coast& last = series.coasts.back(); last.rejection) {
        guidance.detail = QObject::tr("The last one is rejected. %1").arg(sentenceOf(*last.rejection));
        guidance.role = theme::Role::Bad;
    } else if (last.setting != setting) {
        guidance.detail = QObject::tr("The dyno has a new setting.");
    } else {
        guidance.detail = outcomeOf(series);
        if (series.awaitsSetting(setting)) {
            guidance.order = QObject::tr("Wait for the dyno to be set");
            guidance.role = theme::Role::Warning;
        }
    }
}

const QColor& inkOf(theme::Role role) {
    return role == theme::Role::Good      ? theme::kGood
           : role == theme::Role::Warning ? theme::kWarning
           : role == theme::Role::Bad     ? theme::kBad
                                          : theme::kText;
}

} // namespace

CoastGuidance guidanceOf(const CoastSeries& series, const CoastFinder* finder, const std::optional<RoadLoad>& setting,
                         SpeedUnit unit) {
    CoastGuidance guidance{.unit = unit, .edgesKmh = series.plan.edgesKmh()};
    const bool withVehicle = series.plan.purpose == CoastPurpose::SetLoad;
    if (!finder && series.whole().empty()) {
        guidance.order = QObject::tr("Coast-down");
        guidance.detail = withVehicle ? QObject::tr("Warm the vehicle up, set the dyno, and press Start within 120 s.")
                                      : QObject::tr("Warm the empty dyno up, set it to the target, and press Start.");
    } else if (!finder) {
        guidance.order = verdictWord(series);
        guidance.detail = outcomeOf(series);
        guidance.role = !series.plan.target ? theme::Role::Title
                        : series.accepted() ? theme::Role::Good
                                            : theme::Role::Bad;
        guidance.passed = series.whole().back()->gates;
    } else if (finder->stage() == CoastFinder::Stage::RunUp) {
        guideRunUp(guidance, series, setting);
    } else if (finder->stage() == CoastFinder::Stage::Release) {
        guidance.order = withVehicle ? QObject::tr("Select neutral now") : QObject::tr("Let the dyno coast now");
        guidance.detail = (withVehicle ? QObject::tr("Take your feet off the pedals. The timing starts at %1.")
                                       : QObject::tr("The timing starts at %1."))
                              .arg(wholeSpeedText(std::round(guidance.edgesKmh.front() / kmhPer(unit)), unit));
        guidance.role = theme::Role::Warning;
    } else {
        guidance.order = QObject::tr("Let it roll");
        guidance.detail =
            (withVehicle ? QObject::tr("Touch no pedal until it is below %1.") : QObject::tr("The timing ends at %1."))
                .arg(wholeSpeedText(std::round(guidance.edgesKmh.back() / kmhPer(unit)), unit));
        guidance.role = theme::Role::Good;
        guidance.passed = finder->gatesSoFar();
    }
    return guidance;
}

CoastGuide::CoastGuide(QWidget* parent) : QWidget(parent) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(560, 160);
    setToolTip(
        QObject::tr("Each numbered box is a gate, with its time once it is passed. N is where to select neutral."));
}

void CoastGuide::setFullScreen(bool on) {
    twin_.reset();
    if (!on)
        return;
    QScreen* monitor = driversMonitor(*this);
    twin_ = std::make_unique<CoastGuide>();
    twin_->setWindowTitle(QObject::tr("Coast-down – dynoaid"));
    twin_->setToolTip({});
    twin_->setAttribute(Qt::WA_QuitOnClose, false);
    twin_->setScreen(monitor);
    twin_->setGeometry(monitor->geometry());
    twin_->setGuidance(guidance_);
    twin_->showFullScreen();
}

void CoastGuide::setGuidance(CoastGuidance guidance) {
    // Less than this does not show, and a coast loses it only a few times a second.
    constexpr double kVisibleKmh = 0.1;
    const auto lookOf = [](const CoastGuidance& each) {
        return std::tuple(each.order, each.detail, each.unit, each.edgesKmh, each.passed.size(),
                          std::isnan(each.speedKmh));
    };
    if (lookOf(guidance) == lookOf(guidance_) && !(std::abs(guidance.speedKmh - guidance_.speedKmh) > kVisibleKmh))
        return;
    guidance_ = std::move(guidance);
    setAccessibleName(guidance_.order);
    if (twin_)
        twin_->setGuidance(guidance_);
    update();
}

void CoastGuide::paintEvent(QPaintEvent* /*event*/) {
    constexpr double kWide = 940, kHigh = 190; // At which the sizes below are pixels.
    const double scale = std::min(width() / kWide, height() / kHigh);
    const auto fontOf = [scale](double pixels, QFont::Weight weight) {
        return theme::font(int(pixels * scale), weight);
    };
    QPainter painter(this);
    painter.fillRect(rect(), theme::kCanvas);
    painter.setRenderHint(QPainter::Antialiasing);
    const QRectF inner(20 * scale, (height() - kHigh * scale) / 2 + 8 * scale, width() - 40 * scale,
                       (kHigh - 16) * scale);
    const QRectF words(inner.topLeft(), QSizeF(inner.width() - 190 * scale, 58 * scale));
    const QRectF figure(words.topRight(), QSizeF(190 * scale, 78 * scale));

    painter.setPen(inkOf(guidance_.role));
    painter.setFont(fontOf(44, QFont::DemiBold));
    painter.drawText(words, Qt::AlignVCenter, guidance_.order);
    painter.setPen(theme::kText);
    painter.setFont(fontOf(17, QFont::Normal));
    painter.drawText(words.translated(0, words.height()), Qt::TextWordWrap,
                     QString(guidance_.detail).replace(" = ", "\u00a0=\u00a0")); // No line ends within "C = 0.03".

    const bool signal = std::isfinite(guidance_.speedKmh);
    painter.setPen(signal ? theme::kAccent : theme::kBad);
    painter.setFont(fontOf(signal ? 72 : 32, QFont::DemiBold));
    painter.drawText(figure, Qt::AlignRight | Qt::AlignVCenter | Qt::TextDontClip,
                     signal ? figureText(guidance_.speedKmh / kmhPer(guidance_.unit), 0) : QObject::tr("No signal"));
    painter.setPen(theme::kMuted);
    painter.setFont(fontOf(17, QFont::Normal));
    painter.drawText(figure.translated(0, figure.height()), Qt::AlignRight, symbolOf(guidance_.unit));

    if (!guidance_.edgesKmh.empty())
        paintGates(painter, QRectF(inner.left(), inner.bottom() - 50 * scale, inner.width(), 46 * scale), scale);
}

void CoastGuide::paintGates(QPainter& painter, const QRectF& rect, double scale) const {
    const std::vector<double>& edgesKmh = guidance_.edgesKmh;
    const double runUpKmh = edgesKmh.front() + kRunUpMarginKmh, endKmh = runUpKmh + kRunUpMarginKmh;
    const auto xOf = [&](double kmh) { return rect.left() + rect.width() * std::clamp(kmh / endKmh, 0.0, 1.0); };
    const auto box = [&](double lowKmh, double highKmh, const QColor& fill, const QString& text, const QColor& ink) {
        const QRectF area(xOf(lowKmh) + scale, rect.top(), xOf(highKmh) - xOf(lowKmh) - 2 * scale, rect.height());
        painter.setPen(Qt::NoPen);
        painter.setBrush(fill);
        painter.drawRoundedRect(area, 4 * scale, 4 * scale);
        painter.setPen(ink);
        painter.drawText(area, Qt::AlignCenter, text);
    };
    painter.setFont(theme::font(int(std::min(14 * scale, (xOf(edgesKmh[0]) - xOf(edgesKmh[1])) / 3.6))));
    box(0, edgesKmh.back(), theme::kWindow, {}, theme::kMuted);
    box(edgesKmh.front(), runUpKmh, theme::kWindow, {}, theme::kMuted);
    box(runUpKmh, endKmh, theme::kWarning, QObject::tr("N", "neutral"), theme::kCanvas);
    for (size_t gate = 0; gate + 1 < edgesKmh.size(); ++gate) {
        const QString speed = figureText((edgesKmh[gate] + edgesKmh[gate + 1]) / 2 / kmhPer(guidance_.unit), 0);
        if (gate < guidance_.passed.size())
            box(edgesKmh[gate + 1], edgesKmh[gate], theme::kBand,
                speed + '\n' + figureText(guidance_.passed[gate].timeS, 1) + " s", theme::kText);
        else
            box(edgesKmh[gate + 1], edgesKmh[gate], theme::kPanel, speed, theme::kMuted);
    }
    if (!std::isfinite(guidance_.speedKmh))
        return;
    const QPointF tip(xOf(guidance_.speedKmh), rect.top() + 4 * scale);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::kAccent);
    painter.drawPolygon(QPolygonF{tip, tip + QPointF(-11, -16) * scale, tip + QPointF(11, -16) * scale});
}

void CoastGuide::keyPressEvent(QKeyEvent* event) {
    if (isWindow() && (event->key() == Qt::Key_Escape || event->key() == Qt::Key_F11))
        close();
    else
        QWidget::keyPressEvent(event);
}

void CoastGuide::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    if (isWindow())
        close();
}

} // namespace dynoaid
