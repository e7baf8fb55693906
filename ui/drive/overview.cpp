#include "ui/drive/overview.h"

#include "core/profile/phase_title.h"
#include "ui/drive/lettering.h"
#include "ui/widgets/theme.h"

#include <QPainter>

namespace dynoaid {
namespace {

/// Per pixel column, the highest speed in it.
QPolygonF skylineOf(const Profile& profile, const QRectF& area) {
    const double topKmh = std::max(profile.maxSpeedKmh(), 1.0);
    const int columns = static_cast<int>(area.width());
    QPolygonF line{area.bottomLeft()};

    for (int column = 0; column <= columns; ++column) {
        const double endS = profile.durationS() * column / columns;
        double kmh = profile.speedAt(endS);
        profile.forEachPoint(profile.durationS() * (column - 1) / columns, endS,
                             [&](double, double pointKmh) { kmh = std::max(kmh, pointKmh); });
        line << QPointF(area.left() + column, area.bottom() - area.height() * kmh / topKmh);
    }
    return line << area.bottomRight();
}

int namePixels(QSize strip) {
    return std::max(strip.height() / 4, 12);
}

QPixmap stripOf(const Profile& profile, QSize size, double ratio, const QColor& fill) {
    QPixmap strip(size * ratio);
    strip.setDevicePixelRatio(ratio);
    strip.fill(theme::kWindow);
    QPainter painter(&strip);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(fill);
    painter.drawPolygon(skylineOf(profile, QRectF(0, 0.2 * size.height(), size.width(), 0.8 * size.height())));
    if (profile.phases.size() < 2)
        return strip;
    const Lettering label{namePixels(size), theme::kText};
    const double perS = size.width() / profile.durationS();
    for (const Phase& phase : profile.phases) {
        const double room = (phase.endS - phase.startS) * perS - label.pixels;
        if (phase.startS > 0 && room > 0)
            painter.fillRect(QRect(qRound(phase.startS * perS) - 1, 0, 3, size.height()), theme::kCanvas);
        if (room > 3 * label.pixels)
            label.draw(painter, {phase.startS * perS + 0.6 * label.pixels, 1.3 * label.pixels},
                       label.elided(phaseTitle(profile, phase), room));
    }
    return strip;
}

} // namespace

void Overview::paint(QPainter& painter, const QRect& area, const Profile& profile, double profileTimeS) {
    const double ratio = painter.device()->devicePixelRatioF();
    if (ahead_.size() != area.size() * ratio) {
        done_ = stripOf(profile, area.size(), ratio, theme::mixed(theme::kWindow, theme::kAccent, 0.45F));
        ahead_ = stripOf(profile, area.size(), ratio, theme::mixed(theme::kGrid, theme::kEdge, 0.6F));
    }
    const int x = qRound(area.width() * std::clamp(profileTimeS / profile.durationS(), 0.0, 1.0));
    const int split = qRound(x * ratio);
    if (x > 0)
        painter.drawPixmap(area.topLeft(), done_, QRect(0, 0, split, done_.height()));
    if (x < area.width())
        painter.drawPixmap(area.topLeft() + QPoint(x, 0), ahead_,
                           QRect(split, 0, ahead_.width() - split, ahead_.height()));
    const int underNames = profile.phases.size() < 2 ? 0 : qRound(1.6 * namePixels(area.size()));
    painter.fillRect(QRect(area.left() + x - 1, area.top() + underNames, 3, area.height() - underNames),
                     theme::kAccent);
}

} // namespace dynoaid
