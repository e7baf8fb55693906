#include "ui/drive/trace_marks.h"

#include "ui/drive/itinerary.h"
#include "ui/widgets/theme.h"

#include <QObject>

#include <cmath>
#include <span>

namespace dynoaid {
namespace {

/// Marks out of view take their room too, so that none jumps as another comes or goes.
constexpr double kMarksBeyondViewS = 15;
/// Then a gear's plate makes way for the gauge. The header has the gear from its time on.
constexpr double kGearStaysS = 0.4;
/// A plate that others push further from its time than so many of its lengths would mislead.
constexpr double kMostPlateShift = 2.5;

template <typename Item>
std::span<const Item> itemsBetween(const std::vector<Item>& items, double Item::*timeS, double fromS, double toS) {
    return {std::ranges::lower_bound(items, fromS, {}, timeS), std::ranges::upper_bound(items, toS, {}, timeS)};
}

} // namespace

TraceMarks::TraceMarks(const TraceCanvas& canvas) : canvas_(canvas) {
    const Profile& profile = canvas.profile();
    const double firstS = canvas.fromS() - kMarksBeyondViewS;
    const double lastS = canvas.toS() + kMarksBeyondViewS;
    const auto lettering = [&](int size, const QColor& ink) {
        return Lettering{scaledFont(size, canvas.scale), ink, QFont::DemiBold};
    };
    const std::span<const Cue> cues = itemsBetween(profile.cues, &Cue::timeS, firstS, lastS);
    for (const Cue& cue : cues)
        if (cue.kind == Cue::Kind::Gear)
            addGear(cue);
    for (const Cue& cue : cues)
        if (cue.kind != Cue::Kind::Gear)
            addAtEdge(cue.timeS, cue.text, lettering(32, theme::kCanvas),
                      cue.kind == Cue::Kind::Grade ? theme::kCompare : theme::kWarning);
    for (const Hold& hold : itemsBetween(profile.holds, &Hold::timeS, firstS, lastS))
        addAtEdge(hold.timeS, hold.text.isEmpty() ? QObject::tr("Hold") : hold.text, lettering(30, theme::kText),
                  theme::kGrid);
    for (const Phase& phase : itemsBetween(profile.phases, &Phase::startS, firstS, lastS))
        addAtEdge(phase.startS,
                  phase.startS > 0 ? canvas.frame.itinerary->titleOfPhase(size_t(&phase - profile.phases.data()))
                                   : QObject::tr("Start"),
                  lettering(26, theme::kText), theme::kGrid);
    if (profile.durationS() <= lastS)
        addAtEdge(profile.durationS(), QObject::tr("End"), lettering(26, theme::kText), theme::kGrid);
}

/// A plate that is in another's way moves on in time, where its place does not depend on the zoom.
void TraceMarks::addGear(const Cue& cue) {
    const Profile& profile = canvas_.profile();
    const bool clutch = isClutch(cue);
    Mark mark{cue.timeS,
              {},
              {scaledFont(clutch ? 26 : 42, canvas_.scale), clutch ? theme::kWarning : theme::kCanvas, QFont::DemiBold},
              clutch ? theme::mixed(theme::kCanvas, theme::kWarning, 0.16F) : theme::kWarning,
              {},
              canvas_.place(cue.timeS, profile.speedAt(cue.timeS))};
    mark.text = clutch ? QObject::tr("Clutch") : mark.lettering.elided(cue.text, canvas_.px(200));
    const QSizeF size = plateSizeOf(mark.text, mark.lettering);
    const double lengthS = (canvas_.along(size) + canvas_.px(6)) / canvas_.pixelsPerS();
    const double fromS = std::fmax(cue.timeS - lengthS / 2, gearsReachS_);
    if (fromS - cue.timeS < kMostPlateShift * lengthS) {
        gearsReachS_ = fromS + lengthS;
        double topKmh = std::max(profile.speedAt(fromS), profile.speedAt(gearsReachS_));
        profile.forEachPoint(fromS, gearsReachS_, [&](double, double kmh) { topKmh = std::max(topKmh, kmh); });
        mark.plate = canvas_.boxAround(canvas_.place(fromS + lengthS / 2, topKmh) +
                                           canvas_.faster() * (canvas_.px(34) + canvas_.across(size) / 2),
                                       size);
    }
    if (cue.timeS > canvas_.frame.profileTimeS - kGearStaysS)
        marks_.push_back(std::move(mark));
}

void TraceMarks::addAtEdge(double timeS, const QString& text, const Lettering& lettering, const QColor& colour) {
    const QRectF& plot = canvas_.plot;
    const QString shown = lettering.elided(text, 0.45 * plot.width());
    const QSizeF size = plateSizeOf(shown, lettering);
    const double gap = canvas_.px(8);
    const QPointF edge = canvas_.place(timeS, canvas_.frame.range.highKmh);
    QRectF plate(edge + (canvas_.upwards() ? QPointF(-size.width(), -size.height()) : QPointF()), size);
    const auto inTheWay = [&](const Mark& other) { return other.plate.intersects(plate); };
    for (auto other = std::ranges::find_if(marks_, inTheWay); other != marks_.end();
         other = std::ranges::find_if(marks_, inTheWay))
        canvas_.upwards() ? plate.moveRight(other->plate.left() - gap) : plate.moveTop(other->plate.bottom() + gap);
    if (canvas_.upwards() ? plate.right() > plot.left() : plate.top() < plot.bottom())
        marks_.push_back({timeS, shown, lettering, colour, plate, {}});
}

void TraceMarks::paintPlates() const {
    const auto inView = [&](const Mark& mark) { return mark.plate.intersects(canvas_.plot.adjusted(-2, -2, 2, 2)); };
    for (const Mark& mark : marks_) {
        if (!inView(mark))
            continue;
        if (mark.point)
            canvas_.stroke(QPolygonF({*mark.point, mark.plate.center()}), canvas_.px(3), theme::kWarning);
        else
            canvas_.rule(mark.timeS, canvas_.px(2),
                         mark.colour == theme::kGrid ? theme::kEdge : theme::mixed(theme::kCanvas, mark.colour, 0.45F));
    }
    for (const Mark& mark : marks_)
        if (inView(mark))
            drawPlate(canvas_.painter, mark.plate.topLeft(), mark.text, mark.lettering, mark.colour);
}

void TraceMarks::paintDots() const {
    canvas_.painter.setPen(Qt::NoPen);
    canvas_.painter.setBrush(theme::kWarning);
    for (const Mark& mark : marks_)
        if (mark.point && canvas_.plot.contains(*mark.point))
            canvas_.painter.drawEllipse(*mark.point, canvas_.px(9), canvas_.px(9));
}

} // namespace dynoaid
