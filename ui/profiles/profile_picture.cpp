#include "ui/profiles/profile_picture.h"

#include "core/profile/phase_title.h"

namespace dynoaid {
namespace {

QString lengthText(double durationS) {
    // Rounded up, as the time that is left on the Drive screen is.
    const auto seconds = qint64(std::ceil(durationS));
    const auto twoDigits = [](qint64 value) { return QString::number(value).rightJustified(2, '0'); };
    if (seconds < 3600)
        return QObject::tr("%1:%2 min").arg(seconds / 60).arg(twoDigits(seconds % 60));
    return QObject::tr("%1:%2:%3 h").arg(seconds / 3600).arg(twoDigits(seconds / 60 % 60), twoDigits(seconds % 60));
}

/// A test that ends at the break-off is laid out for a day or more, of which a picture would be one blot.
double shownLengthS(const Profile& profile) {
    constexpr int kOpenRoundsShown = 4;
    int open = 0;
    for (size_t round = 0; round < profile.rounds.size(); ++round)
        if (profile.termsOf(round).until == Until::BreakOff && ++open == kOpenRoundsShown)
            return profile.rounds[round].endS();
    return profile.durationS();
}

} // namespace

Plot speedPlot(PlotData speeds, SpeedUnit unit) {
    return {.xTitle = QObject::tr("Time, s"),
            .yTitle = QObject::tr("Speed, %1").arg(symbolOf(unit)),
            .series = {{.data = std::move(speeds)}},
            .leastYSpan = 10};
}

Plot profilePlot(const Profile& profile) {
    constexpr size_t kMostMarks = 50; // More would hide the trace.
    constexpr float kShade = 0.055F;
    constexpr double kRoomForLabels = 1.1;
    Cycle whole = profile.flattened();
    std::vector<double>& speeds = whole.speedKmh;
    for (double& speed : speeds)
        speed /= kmhPer(profile.unit);
    const double lowest = std::min(0.0, std::ranges::min(speeds));
    Plot plot = speedPlot({std::move(whole.timeS), std::move(speeds)}, profile.unit);
    plot.yRange.min = lowest;
    plot.xRange = {0, shownLengthS(profile)};
    if (plot.xRange.max < profile.durationS())
        plot.xTitle = QObject::tr("Time, s, and so on until the break-off");
    if (profile.phases.size() > 1 && profile.phases.size() <= kMostMarks)
        for (const Phase& phase : profile.phases)
            plot.spans.push_back({phase.startS, phase.endS,
                                  theme::translucent(theme::kText, plot.spans.size() % 2 == 0 ? 0 : kShade),
                                  phaseTitle(profile, phase)});
    if (!plot.spans.empty())
        plot.yRange.max = std::max(kRoomForLabels * profile.maxSpeedKmh() / kmhPer(profile.unit), plot.leastYSpan);
    if (profile.holds.size() <= kMostMarks)
        for (const Hold& hold : profile.holds)
            plot.markers.push_back(
                {hold.timeS, profile.speedAt(hold.timeS) / kmhPer(profile.unit), theme::kWarning, QObject::tr("Hold")});
    return plot;
}

Plot gradePlot(const Profile& profile) {
    if (std::ranges::all_of(profile.steps,
                            [](const Step& step) { return !step.cycle || step.cycle->gradePct.empty(); }))
        return {};
    const Cycle whole = profile.flattened();
    std::vector<double> timeS, gradePct;
    for (size_t i = 0; i < whole.timeS.size(); ++i) {
        if (i > 0 && !whole.routeM.empty()) { // A route's gradient holds up to its next point.
            timeS.push_back(whole.timeS[i]);
            gradePct.push_back(whole.gradePct[i - 1]);
        }
        timeS.push_back(whole.timeS[i]);
        gradePct.push_back(whole.gradePct[i]);
    }
    return {.yTitle = QObject::tr("Gradient, %"),
            .series = {{.colour = theme::kGood, .data = {std::move(timeS), std::move(gradePct)}}},
            .xRange = {0, shownLengthS(profile)},
            .leastYSpan = 2};
}

QString profileFigures(const Profile& profile) {
    const QString top =
        QObject::tr("up to %1 %2")
            .arg(QString::number(profile.maxSpeedKmh() / kmhPer(profile.unit), 'f', 1), symbolOf(profile.unit));
    if (profile.endsAtBreakOff())
        return QObject::tr("Until the break-off") + " · " + top;
    const bool miles = profile.unit == SpeedUnit::Mph;
    const QString distance =
        QString::number(profile.distanceKm() / (miles ? kKmhPerMph : 1), 'f', 2) + (miles ? " mi" : " km");
    return lengthText(profile.durationS()) + " · " + distance + " · " + top;
}

} // namespace dynoaid
