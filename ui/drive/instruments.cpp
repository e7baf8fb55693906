#include "ui/drive/instruments.h"

#include "core/profile/free_drive.h"
#include "ui/drive/itinerary.h"
#include "ui/drive/lettering.h"
#include "ui/drive/range_words.h"
#include "ui/widgets/theme.h"

#include <QObject>
#include <QPainter>

#include <cmath>

namespace dynoaid {
namespace {

/// The bar under what comes next runs out over so long.
constexpr double kNextBarS = 5;

QString titleOrName(const Outline& outline) {
    return outline.title.isEmpty() ? outline.name : outline.title;
}

Lettering captionLettering(double scale) {
    return {scaledFont(24, scale), theme::kMuted};
}

/// A long name gets smaller letters before it loses any.
void drawName(QPainter& painter, const QRectF& area, const QString& name, const QColor& colour, double scale) {
    Lettering lettering{scaledFont(48, scale), colour};
    if (lettering.width(name) > area.width())
        lettering.pixels = scaledFont(32, scale);
    lettering.draw(painter, {area.left(), area.top() + 62 * scale}, lettering.elided(name, area.width()));
}

QString speedDigits(double kmh, SpeedUnit unit) {
    // Less than half a digit below zero would read "-0.0".
    const double value = kmh / kmhPer(unit);
    return std::isnan(value) ? QString("--.-") : QString::number(std::abs(value) < 0.05 ? 0 : value, 'f', 1);
}

void paintBadges(QPainter& painter, QPointF at, const DriveFrame& frame, double scale) {
    const auto badge = [&](const QString& text, const QColor& ink, const QColor& plate) {
        at.rx() =
            drawPlate(painter, at, text, {scaledFont(20, scale), ink, QFont::DemiBold}, plate).right() + 10 * scale;
    };
    if (frame.armed)
        badge(QObject::tr("OUTPUTS ARMED"), theme::kCanvas, theme::kBad);
    if (frame.options.replay)
        badge(QObject::tr("REPLAY"), theme::kCanvas, theme::kAccent);
    if (frame.simulated)
        badge(QObject::tr("SIMULATOR"), theme::kWarning, theme::kPanel);
    if (frame.plan->training)
        badge(QObject::tr("TRAINING"), theme::kWarning, theme::kPanel);
}

/// In the colours of the gears' marks: filled while the gear drives, and faint while the clutch is down.
void paintGear(QPainter& painter, const QRectF& area, const GearState& state, double scale) {
    const Lettering caption = captionLettering(scale);
    caption.draw(painter, {area.center().x(), area.top()},
                 state.clutchDown ? QObject::tr("Clutch down") : QObject::tr("Gear"), Qt::AlignHCenter);
    const QRectF tile = area.adjusted(0, 16 * scale, 0, 4 * scale);
    drawRounded(painter, tile, 18 * scale,
                state.clutchDown ? theme::mixed(theme::kCanvas, theme::kWarning, 0.16F) : theme::kWarning);
    const Lettering gear{scaledFont(state.gear.size() > 1 ? 56 : 100, scale),
                         state.clutchDown ? theme::kWarning : theme::kCanvas, QFont::DemiBold};
    gear.draw(painter, tile.center() + QPointF(0, 0.36 * gear.pixels), gear.elided(state.gear, tile.width()),
              Qt::AlignHCenter);
}

void paintNext(QPainter& painter, const QRectF& area, const DriveFrame& frame, double scale) {
    const std::optional<Milestone> next = frame.itinerary->next(frame.profileTimeS);
    if (!next || frame.plan->profile.name.isEmpty() || isFree(frame.plan->profile))
        return;
    // In a break nobody knows when it will come, and after the break-off it never does.
    if (frame.progress.interlude == Interlude::Break || frame.progress.interlude == Interlude::BreakOff)
        return;
    const double leftS = next->timeS - frame.profileTimeS;
    const bool soon = leftS < kNextBarS && frame.progress.moving();
    captionLettering(scale).draw(painter, area.topLeft(), QObject::tr("Next"));
    drawName(painter, area, next->text, soon ? theme::kWarning : theme::kText, scale);
    Lettering{scaledFont(38, scale), soon ? theme::kText : theme::kMuted}.draw(
        painter, {area.left(), area.bottom() - 2 * scale}, QObject::tr("in %1").arg(waitText(leftS)));
    if (soon)
        drawBar(painter, {area.left() + 130 * scale, area.bottom() - 22 * scale, 170 * scale, 12 * scale},
                leftS / kNextBarS, theme::kWarning);
}

void paintPlace(QPainter& painter, const QRectF& area, const DriveFrame& frame, double scale) {
    const Profile& profile = frame.plan->profile;
    const Lettering caption = captionLettering(scale);
    caption.draw(painter, area.topLeft(), caption.elided(placeInTest(profile, frame.profileTimeS), area.width()));

    const QString title = profile.phases.size() > 1 ? frame.itinerary->titleOfPhase(profile.phaseAt(frame.profileTimeS))
                                                    : titleOrName(profile);
    drawName(painter, area, title, theme::kText, scale);
    paintBadges(painter, {area.left(), area.bottom() - 30 * scale}, frame, scale);
}

} // namespace

QString placeInTest(const Profile& profile, double timeS) {
    if (QString place = placeInOpenTest(profile, profile.roundAt(timeS)); !place.isEmpty())
        return place;
    if (profile.rounds.size() > 1) {
        const size_t index = profile.roundAt(timeS);
        const Round& round = profile.rounds[index];
        return (profile.steps[round.step].role == Role::Test ? QObject::tr("Cycle %1 of %2: %3")
                                                             : QObject::tr("Cycle %1 of %2, preconditioning: %3"))
            .arg(QString::number(index + 1), QString::number(profile.rounds.size()), titleOrName(*round.cycle));
    }
    if (profile.phases.size() < 2)
        return QObject::tr("Profile");
    return QObject::tr("Phase %1 of %2: %3")
        .arg(QString::number(profile.phaseAt(timeS) + 1), QString::number(profile.phases.size()), titleOrName(profile));
}

void paintHeader(QPainter& painter, const QRectF& area, const DriveFrame& frame, double scale) {
    // Each part's captions stand on its top, and its figures on its bottom.
    double x = area.left();
    const auto nextPart = [&](double width) {
        const QRectF part(x, area.top() + 26 * scale, width, 122 * scale);
        x = part.right() + 48 * scale;
        return part;
    };
    const SpeedUnit unit = frame.options.unit;
    const Lettering caption = captionLettering(scale);
    const QRectF speed = nextPart(392 * scale);
    const QColor speedColour = std::isnan(frame.digitsKmh) ? theme::kRaw
                               : frame.outside == 0        ? theme::kAccent
                                                           : theme::kBad;
    caption.draw(painter, speed.topRight(), QObject::tr("Speed, %1").arg(symbolOf(unit)), Qt::AlignRight);
    Lettering{scaledFont(140, scale), speedColour, QFont::DemiBold}.drawDigits(
        painter, speed.bottomRight(), speedDigits(frame.digitsKmh, unit), Qt::AlignRight);

    const QRectF target = nextPart(220 * scale);
    caption.draw(painter, target.topRight(), QObject::tr("Target"), Qt::AlignRight);
    Lettering{scaledFont(84, scale), theme::kText}.drawDigits(painter, target.bottomRight(),
                                                              speedDigits(frame.targetDigitsKmh, unit), Qt::AlignRight);

    x += 16 * scale;
    if (const std::optional<GearState> gear = frame.itinerary->gearAt(frame.profileTimeS))
        paintGear(painter, nextPart(116 * scale), *gear, scale);
    paintNext(painter, nextPart(0.42 * (area.right() - x) - 48 * scale), frame, scale);
    paintPlace(painter, nextPart(area.right() - x), frame, scale);
}

void paintSideColumn(QPainter& painter, const QRectF& area, const DriveFrame& frame, double scale) {
    const Lettering label{scaledFont(21, scale), theme::kMuted};
    const double pedalHeight = frame.hasPedals ? 46 * scale : 0;
    const double pitch =
        std::min(96 * scale, (area.height() - 2 * pedalHeight) / double(std::max<size_t>(frame.readouts.size(), 1)));
    const Lettering value{scaledFont(0.49 * pitch, 1), theme::kText};
    QPointF at = area.topRight();
    for (const Readout& readout : frame.readouts) {
        label.draw(painter, at + QPointF(0, label.pixels), label.elided(readout.caption, area.width()), Qt::AlignRight);
        value.drawDigits(painter, at + QPointF(0, 1.1 * label.pixels + value.pixels), readout.digits, Qt::AlignRight);
        at.ry() += pitch;
    }
    if (!frame.hasPedals)
        return;
    const auto pedal = [&](double bottom, double percent, const QColor& colour, const QString& name) {
        label.draw(painter, {area.left(), bottom - 16 * scale}, name);
        label.draw(painter, {area.right(), bottom - 16 * scale},
                   std::isfinite(percent) ? QString("%1 %").arg(qRound(percent)) : "–", Qt::AlignRight);
        drawBar(painter, {area.left(), bottom - 9 * scale, area.width(), 9 * scale}, percent / 100, colour);
    };
    pedal(area.bottom() - pedalHeight, frame.throttlePct, theme::kGood, QObject::tr("Throttle"));
    pedal(area.bottom(), frame.brakePct, theme::kWarning, QObject::tr("Brake"));
}

} // namespace dynoaid
