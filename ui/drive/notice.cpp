#include "ui/drive/notice.h"

#include "core/profile/free_drive.h"
#include "core/verdict/finding_text.h"
#include "core/verdict/range_finding_text.h"
#include "core/verdict/stop_check.h"
#include "ui/drive/lettering.h"
#include "ui/drive/range_words.h"
#include "ui/widgets/theme.h"

#include <QObject>

#include <cmath>
#include <tuple>
#include <utility>

namespace dynoaid {
namespace {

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

Notice pauseNotice(const DriveFrame& frame) {
    const Profile& profile = frame.plan->profile;
    const double pausedS = frame.nowS - frame.progress.sinceS;
    const Finding pause =
        findingOfPause(profile, frame.plan->rules.at(profile, frame.profileTimeS), frame.profileTimeS, pausedS);
    const bool timed = !frame.options.replay && !pause.voids() && !std::isnan(pause.limit);
    return {QObject::tr("Paused"),
            timed ? QObject::tr("Go on within %1").arg(clockText(pause.limit - pausedS)) : QString(), theme::kWarning,
            QObject::tr("Press Space to go on")};
}

Notice finishedNotice(const DriveFrame& frame) {
    if (frame.options.replay)
        return {QObject::tr("End of the run"), {}, theme::kText, QObject::tr("Press Space to play it again")};
    const bool valid = frame.notValidBecause.isEmpty();
    const QString range =
        std::isnan(frame.rangeKm) ? QString() : QObject::tr("The range is %1 km.").arg(rangeText(frame.rangeKm));
    return {valid ? QObject::tr("Finished: valid") : QObject::tr("Finished: not valid"),
            ((valid ? range : frame.notValidBecause) + '\n' + frame.coaching).trimmed(),
            valid ? theme::kGood : theme::kBad, QObject::tr("Press Space to drive it again")};
}

Notice stateNotice(const DriveFrame& frame) {
    if (isFree(frame.plan->profile) && !frame.options.replay && frame.progress.state >= RunState::Finished)
        return {QObject::tr("Recorded"), {}, theme::kText, QObject::tr("Press Space to record another")};
    switch (frame.progress.state) {
    case RunState::Ready:
        return {frame.options.mayStart ? QObject::tr("Press Space to start") : QObject::tr("Waiting for the start"),
                {},
                theme::kText,
                frame.hint};
    case RunState::Countdown:
        return {QObject::tr("Start in %1").arg(waitText(-frame.profileTimeS)), {}, theme::kText};
    case RunState::Paused:
        return pauseNotice(frame);
    case RunState::Holding:
        return holdNotice(frame);
    case RunState::Finished:
        return finishedNotice(frame);
    case RunState::Aborted:
        return {QObject::tr("Aborted"), frame.coaching, theme::kWarning, QObject::tr("Press Space to start again")};
    default:
        return {};
    }
}

/// The rules go by their title alone, since their limits may be hidden.
QList<std::pair<QString, QString>> factsOfPlan(const TestPlan& plan) {
    const auto given = [](const QString& text) {
        return text.trimmed().isEmpty() ? QObject::tr("Not given") : text.simplified();
    };
    QStringList rules;
    for (const Step& step : plan.profile.steps)
        if (const Rules& own = plan.rules.of(step); step.cycle)
            rules << (own.unconfirmed ? QObject::tr("%1 (unconfirmed)") : "%1")
                         .arg(own.title.isEmpty() ? own.name : own.title);
    rules.removeDuplicates();
    // A title may have a comma of its own.
    const QString titles = rules.join("; ");
    return {{QObject::tr("Vehicle"), given(plan.vehicle.name)},
            {QObject::tr("Driver"), given(plan.driver)},
            {QObject::tr("Profile"), given(plan.profile.title.isEmpty() ? plan.profile.name : plan.profile.title)},
            {QObject::tr("Rules"), plan.training ? QObject::tr("%1, as training").arg(titles) : titles}};
}

struct NoticeLine {
    Lettering lettering;
    QString text;
    QString name;     ///< Of a fact, in a column before it.
    double above = 0; ///< Room beyond the usual.
};

std::vector<NoticeLine> linesOfNotice(const Notice& notice, double mostWidth, double nameWidth, double scale) {
    const Lettering title{scaledFont(58, scale), notice.colour, QFont::DemiBold};
    std::vector<NoticeLine> lines{{title, title.elided(notice.title, mostWidth)}};
    const double apart = 14 * scale;
    const auto add = [&](const QString& paragraphs, const Lettering& lettering) {
        double above = apart;
        for (const QString& paragraph : paragraphs.split('\n', Qt::SkipEmptyParts)) {
            for (const QString& line : lettering.wrapped(paragraph, mostWidth, 3))
                lines.push_back({lettering, line, {}, std::exchange(above, 0)});
            above = apart / 2;
        }
    };
    const Lettering plain{scaledFont(28, scale), theme::kText};
    add(notice.detail, plain);
    for (const auto& [name, value] : notice.facts)
        lines.push_back(
            {plain, plain.elided(value, mostWidth - nameWidth), name, lines.back().name.isEmpty() ? apart : 0});
    add(notice.warnings.join('\n'), {plain.pixels, theme::kWarning, QFont::DemiBold});
    add(notice.prompt, {scaledFont(25, scale), theme::kMuted});
    return lines;
}

/// Of a few places, the first of those with the least of the coming trace under them. The cursor counts for most.
QRectF placeOfCard(const TraceCanvas& canvas, QSizeF size) {
    const DriveFrame& frame = canvas.frame;
    const QSizeF spare = (canvas.plot.size() - size).expandedTo({0, 0});
    const double clear = canvas.px(40);
    QRectF best;
    double leastHidden = kNoValue;
    for (const QPointF share :
         {QPointF(0.62, 0.25), {0.62, 0.85}, {0.15, 0.15}, {0.97, 0.1}, {0.97, 0.9}, {0.03, 0.05}, {0.03, 0.95}}) {
        const QRectF card(canvas.plot.topLeft() + QPointF(share.x() * spare.width(), share.y() * spare.height()), size);
        const auto hides = [&, around = card.adjusted(-clear, -clear, clear, clear)](double timeS, double kmh) {
            return around.contains(canvas.place(timeS, kmh)) ? 1.0 : 0.0;
        };
        double hidden =
            10 * hides(frame.profileTimeS,
                       std::isnan(frame.cursorKmh) ? canvas.profile().speedAt(frame.profileTimeS) : frame.cursorKmh);
        for (int second = 1; second <= frame.options.aheadS; ++second)
            hidden +=
                hides(frame.profileTimeS + second, canvas.profile().speedAt(frame.profileTimeS + second)) / second;
        if (!(hidden >= leastHidden))
            std::tie(best, leastHidden) = std::pair(card, hidden);
    }
    return best;
}

} // namespace

Notice noticeOf(const DriveFrame& frame) {
    Notice notice = interludeNotice(frame).value_or(stateNotice(frame));
    if (!frame.options.mayStart)
        notice.prompt.clear();
    notice.warnings = frame.startWarnings;
    if (std::isnan(frame.cursorKmh))
        notice = {QObject::tr("No signal"),
                  frame.progress.underWay() ? QObject::tr("The trace goes on without it")
                                            : QObject::tr("A run cannot start without the speed"),
                  theme::kBad};
    if (!frame.progress.underWay() && !frame.options.replay && !frame.plan->profile.name.isEmpty())
        notice.facts = factsOfPlan(*frame.plan);
    return notice;
}

void paintNotice(const TraceCanvas& canvas) {
    constexpr double kLineHeight = 1.4;
    const Notice notice = noticeOf(canvas.frame);
    if (notice.title.isEmpty())
        return;
    const double nameWidth = 4.6 * scaledFont(28, canvas.scale);
    const std::vector<NoticeLine> lines = linesOfNotice(notice, 0.56 * canvas.plot.width(), nameWidth, canvas.scale);
    const QPointF padding(canvas.px(40), canvas.px(22));
    QSizeF size(0, 0);
    for (const NoticeLine& line : lines)
        size = {std::max(size.width(), line.lettering.width(line.text) + (line.name.isEmpty() ? 0 : nameWidth)),
                size.height() + line.above + kLineHeight * line.lettering.pixels};
    // In steps, so that the card stands still while its digits change.
    size.setWidth(std::ceil(size.width() / padding.x()) * padding.x());
    const QRectF card = placeOfCard(canvas, size + 2 * QSizeF(padding.x(), padding.y()));
    const int edge = std::max(qRound(canvas.px(2)), 1);
    drawRounded(canvas.painter, card.adjusted(-edge, -edge, edge, edge), canvas.px(16) + edge,
                notice.colour != theme::kText ? notice.colour
                : notice.warnings.isEmpty()   ? theme::kEdge
                                              : theme::kWarning);
    drawRounded(canvas.painter, card, canvas.px(16), theme::kPanel);
    QPointF at = card.topLeft() + padding;
    for (const auto& [lettering, text, name, above] : lines) {
        const QPointF base = at + QPointF(0, above + 1.06 * lettering.pixels);
        if (!name.isEmpty())
            Lettering{lettering.pixels, theme::kMuted}.draw(canvas.painter, base, name);
        lettering.draw(canvas.painter, base + QPointF(name.isEmpty() ? 0 : nameWidth, 0), text);
        at.ry() += above + kLineHeight * lettering.pixels;
    }
}

void paintBanner(QPainter& painter, const QRectF& area, const Banner& banner, double scale) {
    drawRounded(painter, area, 8 * scale, banner.grave ? theme::kBad : theme::kWarning);
    const Lettering lettering{scaledFont(30, scale), theme::kCanvas, QFont::DemiBold};
    lettering.draw(painter, area.center() + QPointF(0, 0.36 * lettering.pixels),
                   lettering.elided(banner.text.simplified(), area.width() - 32 * scale), Qt::AlignHCenter);
}

} // namespace dynoaid
