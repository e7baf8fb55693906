#include "ui/report/coach_plots.h"

#include "core/analysis/coaching_text.h"
#include "ui/report/pdf_file.h"

#include <QFileInfo>
#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {

CloseUp closeUpOf(const Judgement& judgement, const WorstStretch& stretch, SpeedUnit unit,
                  const VerdictColours& colours) {
    constexpr double kCloseUpLineWidth = 2;
    const PlotRange times{stretch.startS, stretch.endS};
    const VerdictPlots plots = plotsOf(judgement, unit, colours, times);
    CloseUp closeUp{plots.trace,
                    plots.error,
                    {.xTitle = QObject::tr("Profile time, s"),
                     .yTitle = QObject::tr("Pedals, %"),
                     .xRange = times,
                     .yRange = {0, kNoValue},
                     .leastYSpan = 20,
                     .emptyMessage = QObject::tr("No pedals were recorded")}};
    closeUp.error.bands.clear();
    closeUp.error.xTitle.clear();
    closeUp.error.series.insert(closeUp.error.series.begin(), {{}, colours.target, {{times.min, times.max}, {0, 0}}});
    for (Plot* plot : {&closeUp.speed, &closeUp.error})
        for (PlotSeries& series : plot->series)
            series.width = kCloseUpLineWidth;
    std::vector<double> timeS(stretch.throttlePct.size());
    for (size_t i = 0; i < timeS.size(); ++i)
        timeS[i] = stretch.startS + double(i) * kTickS;
    const auto add = [&](const QString& name, const QColor& colour, const std::vector<double>& percent) {
        if (std::ranges::any_of(percent, [](double value) { return std::isfinite(value); }))
            closeUp.pedals.series.push_back({name, colour, {timeS, percent}, kCloseUpLineWidth});
    };
    add(QObject::tr("Throttle"), colours.throttle, stretch.throttlePct);
    add(QObject::tr("Brake"), colours.brake, stretch.brakePct);
    return closeUp;
}

void writeCoachSheet(const Judgement& judgement, const QString& pdfFile, SpeedUnit unit) {
    constexpr double kSpeedHeight = 115, kErrorHeight = 65, kPedalsHeight = 90;
    const Profile& profile = judgement.profile;
    const QString title = QObject::tr("Coach: %1").arg(profile.title.isEmpty() ? profile.name : profile.title);
    writePdf(pdfFile, title, {QFileInfo(judgement.file).fileName()}, [&](Pages& pages) {
        pages.title(title);
        pages.paragraph(adviceOf(judgement.coaching, unit).join(' '), paperFont(14));
        for (const WorstStretch& stretch : judgement.coaching.worst) {
            const CloseUp closeUp = closeUpOf(judgement, stretch, unit, VerdictColours::paper());
            pages.skip(12);
            pages.paragraph(sentencesOf(stretch, profile, unit), paperFont(12, QFont::DemiBold));
            const QRectF all = pages.take(kSpeedHeight + kErrorHeight + kPedalsHeight);
            pages.plot(all.adjusted(0, 0, 0, -kErrorHeight - kPedalsHeight), closeUp.speed);
            pages.plot(all.adjusted(0, kSpeedHeight, 0, -kPedalsHeight), closeUp.error);
            pages.plot(all.adjusted(0, kSpeedHeight + kErrorHeight, 0, 0), closeUp.pedals);
        }
    });
}

} // namespace dynoaid
