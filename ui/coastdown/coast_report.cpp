#include "ui/coastdown/coast_report.h"

#include "core/coastdown/coast_text.h"
#include "ui/coastdown/coast_plots.h"
#include "ui/report/pdf_file.h"

#include <QObject>

namespace dynoaid {
namespace {

void writeCoastPages(Pages& pages, const CoastSeries& series) {
    constexpr double kForceHeight = 260, kErrorHeight = 170;
    /// Past these, more pages would tell nobody more.
    constexpr size_t kMostGateTables = 20;
    const QColor colour = !series.plan.target ? Pages::kFaint : series.accepted() ? Pages::kGoodInk : Pages::kBadInk;
    pages.title(QObject::tr("Coast-down report"));
    pages.banner(verdictWord(series), colour, series.simulated ? QObject::tr("SIMULATOR") : QString());
    pages.paragraph(outcomeOf(series), paperFont(12));
    for (const QString& warning : warningsOf(series))
        pages.paragraph(QObject::tr("Warning: %1").arg(warning), paperFont(11), Pages::kWarningInk);
    pages.listing(QObject::tr("Test"), detailsTable(series));
    pages.listing(QObject::tr("Road load"), loadsTable(series));
    pages.listing(QObject::tr("Coast-downs"), coastsTable(series));
    pages.remark(roadLoadFormula() + ' ' +
                 QObject::tr("Each result gives the error in the worst gate. A rejected coast-down does not count."));
    pages.signatures();

    const CoastPlots plots = plotsOf(series, CoastColours::paper());
    pages.heading(QObject::tr("Force against speed"), kForceHeight + kErrorHeight);
    pages.plot(pages.take(kForceHeight), plots.force);
    if (series.plan.target)
        pages.plot(pages.take(kErrorHeight), plots.error);
    pages.remark(QObject::tr("A dot is the force in a gate, and a line is the road load fitted to the dots."));

    const std::vector<const Coast*> whole = series.whole();
    for (size_t i = whole.size() - std::min(whole.size(), kMostGateTables); i < whole.size(); ++i) {
        const Coast& coast = *whole[i];
        pages.listing(QObject::tr("Gates of no. %1").arg(&coast - series.coasts.data() + 1),
                      gatesTable(coast, series.plan));
        if (coast.setting)
            pages.remark(QObject::tr("The dyno was set to %1.").arg(coefficientsOf(*coast.setting).join(", ")));
    }
    if (whole.size() > kMostGateTables)
        pages.remark(QObject::tr("The gates of the first %1 are left out.").arg(whole.size() - kMostGateTables));
}

} // namespace

void writeReport(const CoastSeries& series, const QString& pdfFile) {
    const QString name =
        series.file.isEmpty() ? series.startedAt.toString("yyyy-MM-dd HH:mm") : series.file.section('/', -1);
    QStringList footer{name, verdictWord(series)};
    if (series.simulated)
        footer << QObject::tr("simulator");
    writePdf(pdfFile, QObject::tr("Coast-down report: %1").arg(name), footer,
             [&](Pages& pages) { writeCoastPages(pages, series); });
}

} // namespace dynoaid
