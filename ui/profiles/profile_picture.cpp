#include "ui/profiles/profile_picture.h"

#include "core/profile/phase_title.h"

namespace dynoaid {
namespace {

QString lengthText(double durationS) {
    const qint64 seconds = std::llround(durationS);
    const auto twoDigits = [](qint64 value) { return QString::number(value).rightJustified(2, '0'); };
    if (seconds < 3600)
        return QObject::tr("%1:%2 min").arg(seconds / 60).arg(twoDigits(seconds % 60));
    return QObject::tr("%1:%2:%3 h").arg(seconds / 3600).arg(twoDigits(seconds / 60 % 60), twoDigits(seconds % 60));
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
    Cycle whole = profile.flattened();
    std::vector<double>& speeds = whole.speedKmh;
    for (double& speed : speeds)
        speed /= kmhPer(profile.unit);
    const double lowest = std::min(0.0, std::ranges::min(speeds));
    Plot plot = speedPlot({std::move(whole.timeS), std::move(speeds)}, profile.unit);
    plot.yRange.min = lowest;
    if (profile.phases.size() > 1 && profile.phases.size() <= kMostMarks)
        for (const Phase& phase : profile.phases)
            plot.spans.push_back({phase.startS, phase.endS,
                                  theme::translucent(theme::kText, plot.spans.size() % 2 == 0 ? 0 : kShade),
                                  phaseTitle(phase.name)});
    if (profile.holds.size() <= kMostMarks)
        for (const Hold& hold : profile.holds)
            plot.markers.push_back(
                {hold.timeS, profile.speedAt(hold.timeS) / kmhPer(profile.unit), theme::kWarning, QObject::tr("Hold")});
    return plot;
}

QString profileFigures(const Profile& profile) {
    const bool miles = profile.unit == SpeedUnit::Mph;
    return QObject::tr("%1 · %2 %3 · up to %4 %5")
        .arg(lengthText(profile.durationS()), QString::number(profile.distanceKm() / (miles ? kKmhPerMph : 1), 'f', 2),
             miles ? "mi" : "km", QString::number(profile.maxSpeedKmh() / kmhPer(profile.unit), 'f', 1),
             symbolOf(profile.unit));
}

} // namespace dynoaid
