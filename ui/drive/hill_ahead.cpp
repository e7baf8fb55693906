#include "ui/drive/hill_ahead.h"

#include "ui/widgets/theme.h"

#include <QPainter>
#include <QPolygonF>
#include <QTransform>

#include <algorithm>
#include <cmath>
#include <utility>

namespace dynoaid {
namespace {

constexpr double kHillBehindM = 150, kHillAheadM = 650;
/// The picture is at least this high, so that a gentle hill looks gentle.
constexpr double kLeastHillM = 20;
/// A change is named from this size and this distance.
constexpr double kNamedChangePct = 1, kNamedWithinM = 2000;

QString hillGradeText(double gradePct) {
    const double rounded = std::round(gradePct * 2) / 2 + 0.0;
    return (rounded > 0 ? "+" : "") + QString::number(rounded) + " %";
}

/// NaN if the bench has a `distance` of its own, which may count anything.
double drivenMetresOf(const Cell& cell) {
    if (const RunState state = cell.status().progress.state; state == RunState::Ready || state == RunState::Countdown)
        return 0;
    const std::optional<ChannelId> channel = findChannel(cell.channels(), "distance");
    const bool builtIn = channel && cell.channels()[*channel].kind == ChannelKind::Run;
    return builtIn && cell.status().progress.underWay() ? 1000 * cell.status().samples[*channel].value : kNoValue;
}

/// Metres ahead of the vehicle, and metres above the first point.
QPolygonF hillOutline(const Cycle& route, double placeM) {
    QPolygonF outline{QPointF(-kHillBehindM, 0)};
    double gradePct = gradeAlong(route, placeM - kHillBehindM);
    const auto reach = [&](double aheadM) {
        outline << QPointF(aheadM, outline.back().y() + (aheadM - outline.back().x()) * gradePct / 100);
    };
    for (auto point = std::ranges::upper_bound(route.routeM, placeM - kHillBehindM);
         point != route.routeM.end() && *point < placeM + kHillAheadM; ++point) {
        reach(*point - placeM);
        gradePct = route.gradePct[size_t(point - route.routeM.begin())];
    }
    reach(kHillAheadM);
    return outline;
}

} // namespace

bool HillAhead::wantedFor(const Profile& profile) {
    return std::ranges::any_of(profile.steps, [](const Step& step) {
        return step.cycle && !step.cycle->routeM.empty() && !step.cycle->gradePct.empty();
    });
}

void HillAhead::follow(const Cell& cell, double profileTimeS) {
    const Profile& profile = cell.plan().profile;
    place_.follow(profile, profileTimeS, drivenMetresOf(cell));
    route_ = std::isnan(placeM()) ? nullptr : profile.rounds[profile.roundAt(profileTimeS)].cycle;
    if (route_ && route_->gradePct.empty())
        route_.reset();
}

QString HillAhead::hereText() const {
    return route_ ? hillGradeText(gradeAlong(*route_, placeM())) : QString();
}

QString HillAhead::nextText(SpeedUnit unit) const {
    constexpr double kMetresPerYard = 0.9144, kRoundedTo = 10;
    if (!route_)
        return {};
    const std::vector<double>& routeM = route_->routeM;
    const double herePct = gradeAlong(*route_, placeM());
    for (auto point = std::ranges::upper_bound(routeM, placeM());
         point != routeM.end() && *point < placeM() + kNamedWithinM; ++point) {
        const double gradePct = route_->gradePct[size_t(point - routeM.begin())];
        if (std::abs(gradePct - herePct) < kNamedChangePct)
            continue;
        const bool yards = unit == SpeedUnit::Mph;
        const double ahead = std::ceil((*point - placeM()) / (yards ? kMetresPerYard : 1) / kRoundedTo) * kRoundedTo;
        return (yards ? QObject::tr("%1 in %2 yd") : QObject::tr("%1 in %2 m"))
            .arg(hillGradeText(gradePct), QString::number(ahead));
    }
    return {};
}

void HillAhead::paint(QPainter& painter, const QRectF& rect, SpeedUnit unit, double scale) const {
    if (!route_)
        return;
    const QRectF words(rect.topLeft(), QSizeF(250 * scale, rect.height()));
    const QRectF picture(words.topRight(), rect.bottomRight());
    painter.save();
    painter.setPen(theme::kCompare);
    painter.setFont(theme::font(int(44 * scale), QFont::DemiBold));
    painter.drawText(words, Qt::AlignTop, hereText());
    painter.setPen(theme::kText);
    painter.setFont(theme::font(int(24 * scale)));
    painter.drawText(words, Qt::AlignBottom, nextText(unit));

    QPolygonF outline = hillOutline(*route_, placeM());
    const auto past = std::ranges::upper_bound(std::as_const(outline), 0.0, {}, &QPointF::x);
    const QPointF before = *(past - 1);
    const QPointF vehicle(0, std::lerp(before.y(), past->y(), -before.x() / (past->x() - before.x())));
    const QRectF extent = outline.boundingRect();
    const double radius = 8 * scale;
    QTransform toPicture;
    toPicture.translate(picture.left(), picture.center().y());
    toPicture.scale(picture.width() / extent.width(),
                    -(picture.height() - 3 * radius) / std::max(extent.height(), kLeastHillM));
    toPicture.translate(-extent.left(), -extent.center().y());
    outline = toPicture.map(outline);

    painter.fillRect(picture, theme::kWindow);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::mixed(theme::kWindow, theme::kCompare, 0.25F));
    painter.drawPolygon(QPolygonF(outline) << picture.bottomRight() << picture.bottomLeft());
    painter.setPen(QPen(theme::kCompare, 0));
    painter.drawPolyline(outline);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::kAccent);
    painter.drawEllipse(toPicture.map(vehicle), radius, radius);
    painter.restore();
}

} // namespace dynoaid
