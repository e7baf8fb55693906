#include "ui/drive/instruments.h"

#include "ui/drive/lettering.h"
#include "ui/widgets/theme.h"

#include <QObject>
#include <QPainter>

#include <cmath>

namespace dynoaid {
namespace {

int scaledFont(double at1080, double scale) {
    return std::max(qRound(at1080 * scale), 12);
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

Notice holdNotice(const DriveFrame& frame) {
    const Hold& hold = frame.plan->profile.holds.at(frame.progress.hold);
    const double waitedS = frame.nowS - frame.progress.sinceS;
    const QString name = hold.text.isEmpty() ? QObject::tr("Hold") : hold.text;
    if (waitedS < hold.minS)
        return {clockText(std::ceil(hold.minS - waitedS)),
                hold.waitsForDriver ? name : QObject::tr("%1\nThe trace goes on by itself").arg(name), theme::kText,
                hold.waitsForDriver ? QObject::tr("Wait, then press Space to go on") : QString()};
    if (std::isnan(hold.maxS))
        return {name, {}, theme::kGood, QObject::tr("Press Space to go on")};
    if (waitedS <= hold.maxS)
        return {QObject::tr("Go on within %1").arg(clockText(hold.maxS - waitedS)), name, theme::kGood,
                QObject::tr("Press Space to go on")};
    return {QObject::tr("Too late"),
            QObject::tr("%1\nThe window closed %2 ago").arg(name, clockText(waitedS - hold.maxS)), theme::kBad,
            QObject::tr("Press Space to go on")};
}

Notice finishedNotice(const DriveFrame& frame) {
    if (frame.options.replay)
        return {QObject::tr("End of the run"), {}, theme::kText, QObject::tr("Press Space to play it again")};
    const bool valid = frame.notValidBecause.isEmpty();
    return {valid ? QObject::tr("Finished: valid") : QObject::tr("Finished: not valid"), frame.notValidBecause,
            valid ? theme::kGood : theme::kBad, QObject::tr("Press Space to drive it again")};
}

Notice stateNotice(const DriveFrame& frame) {
    switch (frame.progress.state) {
    case RunState::Ready:
        return {frame.options.mayStart ? QObject::tr("Press Space to start") : QObject::tr("Waiting for the start"),
                frame.hint, theme::kText};
    case RunState::Countdown:
        return {QString::number(std::max(std::ceil(-frame.profileTimeS), 1.0)), {}, theme::kText};
    case RunState::Paused:
        return {QObject::tr("Paused"), {}, theme::kWarning, QObject::tr("Press Space to go on")};
    case RunState::Holding:
        return holdNotice(frame);
    case RunState::Finished:
        return finishedNotice(frame);
    case RunState::Aborted:
        return {QObject::tr("Aborted"), {}, theme::kWarning, QObject::tr("Press Space to start again")};
    default:
        return {};
    }
}

} // namespace

void paintHeader(QPainter& painter, const QRectF& area, const DriveFrame& frame, double scale) {
    const Profile& profile = frame.plan->profile;
    const SpeedUnit unit = frame.options.unit;
    const double captionY = area.top() + 30 * scale;
    const double baseY = area.bottom() - 22 * scale;
    const Lettering caption{scaledFont(24, scale), theme::kMuted};

    const double speedRight = area.left() + 440 * scale;
    const QColor speedColour = std::isnan(frame.digitsKmh) ? theme::kRaw
                               : frame.outside == 0        ? theme::kAccent
                                                           : theme::kBad;
    caption.draw(painter, {speedRight, captionY}, QObject::tr("Speed, %1").arg(symbolOf(unit)), Qt::AlignRight);
    Lettering{scaledFont(150, scale), speedColour, QFont::DemiBold}.drawDigits(
        painter, {speedRight, baseY}, speedDigits(frame.digitsKmh, unit), Qt::AlignRight);

    const double targetRight = speedRight + 350 * scale;
    const Lettering large{scaledFont(100, scale), theme::kText};
    caption.draw(painter, {targetRight, captionY}, QObject::tr("Target"), Qt::AlignRight);
    large.drawDigits(painter, {targetRight, baseY}, speedDigits(frame.targetDigitsKmh, unit), Qt::AlignRight);

    const double leftS = std::ceil(profile.durationS() - std::max(frame.profileTimeS, 0.0));
    caption.draw(painter, {area.right(), captionY}, QObject::tr("Time left"), Qt::AlignRight);
    large.drawDigits(painter, {area.right(), baseY}, profile.name.isEmpty() ? "-:--" : clockText(leftS),
                     Qt::AlignRight);

    const double middleLeft = targetRight + 90 * scale;
    const double middleWidth = area.right() - (profile.durationS() >= 3600 ? 480 : 330) * scale - middleLeft;
    const Lettering phase{scaledFont(52, scale), theme::kText};
    const bool hasPhases = profile.phases.size() > 1;
    const QString title = profile.title.isEmpty() ? profile.name : profile.title;
    const size_t index = profile.phaseAt(frame.profileTimeS);
    const QString above = hasPhases
                              ? QObject::tr("%1, phase %2 of %3")
                                    .arg(title, QString::number(index + 1), QString::number(profile.phases.size()))
                              : QObject::tr("Profile");
    caption.draw(painter, {middleLeft, captionY}, caption.elided(above, middleWidth + 150 * scale));
    phase.draw(painter, {middleLeft, baseY - 54 * scale},
               phase.elided(hasPhases ? asHeading(profile.phases[index].name) : title, middleWidth));
    paintBadges(painter, {middleLeft, baseY - 30 * scale}, frame, scale);
}

void paintPedals(QPainter& painter, const QRectF& area, const DriveFrame& frame, double scale) {
    const Lettering label{scaledFont(20, scale), theme::kMuted};
    const Lettering value{scaledFont(26, scale), theme::kText};
    const auto bar = [&](double centreShare, double percent, const QColor& colour, const QString& name) {
        const double x = area.left() + centreShare * area.width();
        const QRect track = QRectF(x - 24 * scale, area.top(), 48 * scale, area.height() - 76 * scale).toRect();
        painter.fillRect(track, theme::kPanel);
        if (std::isfinite(percent))
            painter.fillRect(
                track.adjusted(0, qRound(track.height() * (1 - std::clamp(percent / 100, 0.0, 1.0))), 0, 0), colour);
        value.draw(painter, {x, area.bottom() - 38 * scale},
                   std::isfinite(percent) ? QString("%1%").arg(qRound(percent)) : "–", Qt::AlignHCenter);
        label.draw(painter, {x, area.bottom() - 8 * scale}, name, Qt::AlignHCenter);
    };
    bar(0.27, frame.brakePct, theme::kWarning, QObject::tr("Brake"));
    bar(0.78, frame.throttlePct, theme::kGood, QObject::tr("Throttle"));
}

Notice noticeOf(const DriveFrame& frame) {
    if (std::isnan(frame.cursorKmh))
        return {QObject::tr("No signal"),
                frame.progress.underWay() ? QObject::tr("The trace goes on without it")
                                          : QObject::tr("A run can start once there is one"),
                theme::kBad};
    Notice notice = stateNotice(frame);
    if (!frame.options.mayStart)
        notice.prompt.clear();
    return notice;
}

void paintNotice(QPainter& painter, const QRectF& trace, const DriveFrame& frame, double scale) {
    if (!frame.warning.isEmpty()) {
        const Lettering lettering{scaledFont(28, scale), theme::kCanvas, QFont::DemiBold};
        drawPlate(painter, {trace.right(), trace.bottom() - (frame.options.upwards ? 100 : 52) * scale},
                  lettering.elided(frame.warning, 0.9 * trace.width()), lettering, theme::kWarning, Qt::AlignRight);
    }
    const Notice notice = noticeOf(frame);
    if (notice.title.isEmpty())
        return;
    const Lettering title{
        scaledFont(frame.progress.state == RunState::Countdown && notice.detail.isEmpty() ? 170 : 66, scale),
        notice.colour, QFont::DemiBold};
    const Lettering detail{scaledFont(28, scale), theme::kMuted};
    const double mostWidth = 0.55 * trace.width();
    const QString heading = title.elided(notice.title, mostWidth);
    QStringList lines;
    for (const QString& paragraph : (notice.detail + '\n' + notice.prompt).split('\n', Qt::SkipEmptyParts))
        lines << detail.wrapped(paragraph, mostWidth, 3);
    double width = std::max(title.width(heading), title.pixels * 0.8);
    for (const QString& line : lines)
        width = std::max(width, detail.width(line));
    const double padding = 44 * scale;
    const double lineHeight = 1.5 * detail.pixels;
    QRectF card(0, 0, width + 2.4 * padding,
                0.73 * title.pixels + double(lines.size()) * lineHeight + (lines.isEmpty() ? 2 : 2.2) * padding);
    // On the side of the plot that the coming trace leaves free.
    const Profile& profile = frame.plan->profile;
    const bool high = profile.speedAt(frame.profileTimeS) + profile.speedAt(frame.profileTimeS + kAheadS / 2) >
                      frame.range.lowKmh + frame.range.highKmh;
    const QPointF share = frame.options.upwards ? QPointF(high ? 0.24 : 0.58, 0.5) : QPointF(0.64, high ? 0.72 : 0.36);
    card.moveCenter(trace.topLeft() + QPointF(share.x() * trace.width(), share.y() * trace.height()));
    card.moveLeft(std::max(card.left(), trace.left()));
    painter.setPen(QPen(notice.colour == theme::kText ? theme::kGrid : notice.colour, 2 * scale));
    painter.setBrush(theme::kPanel);
    painter.drawRoundedRect(card, 16 * scale, 16 * scale);
    QPointF at(card.center().x(), card.top() + padding + 0.73 * title.pixels);
    title.draw(painter, at, heading, Qt::AlignHCenter);
    at.ry() += 0.3 * padding;
    for (const QString& line : lines)
        detail.draw(painter, at += QPointF(0, lineHeight), line, Qt::AlignHCenter);
}

} // namespace dynoaid
