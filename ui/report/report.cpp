#include "ui/report/report.h"

#include "core/analysis/bench_table.h"
#include "core/analysis/energy_text.h"
#include "core/analysis/figure_meaning.h"
#include "core/analysis/glossary.h"
#include "ui/report/pdf_file.h"
#include "ui/report/verdict_plots.h"

namespace dynoaid {
namespace {

constexpr double kTraceHeight = 176;
constexpr double kErrorHeight = 110;
/// Past these, more pages would tell nobody more.
constexpr size_t kMostPhasePlots = 12;
constexpr size_t kMostCloseUps = 6;

QString wordsOf(const TextTable& table) {
    QStringList cells;
    for (const QStringList& row : table.rows)
        cells << row;
    return cells.join(' ');
}

class Report {
public:
    Report(Pages& pages, const Judgement& judgement, SpeedUnit unit)
        : pages_(pages), judgement_(judgement), verdict_(judgement.verdict), unit_(unit) {}

    void write() {
        // On the sheet that has the verdict.
        pages_.signaturesAtFoot();
        pages_.markAsFailure(verdictWord(false));
        pages_.markAsFailure(resultWord(Finding::Outcome::Voids));
        verdictBanner();
        details();
        rangeResults();
        if (verdict_.cycles.size() > 1)
            pages_.listing(QObject::tr("Cycles"), cyclesTable(judgement_));
        pages_.listing(QObject::tr("Checks"), checksTable(judgement_));
        driveQuality();
        if (verdict_.battery)
            pages_.listing(QObject::tr("Energy at the battery"), energyTable(judgement_));

        traceAndError(QObject::tr("Whole run"), reachOf(judgement_));
        pages_.listing(QObject::tr("Excursions: %1 counted, %2 excused").arg(verdict_.counted).arg(verdict_.excused),
                       excursionsTable(judgement_, unit_));
        closeUps();
        // Another dyno's log does not tell whether there were any.
        if (const TextTable events = eventsTable(judgement_); judgement_.run || !events.rows.isEmpty())
            pages_.listing(QObject::tr("Pauses, faults and tuning changes"), events);
        phasePlots();
        if (judgement_.run && !judgement_.run->benchText.isEmpty()) {
            const TextTable bench = benchTable(*judgement_.run);
            pages_.listing(QObject::tr("Bench"), bench, explanationsIn(wordsOf(bench)));
        }
    }

private:
    void rangeResults() {
        const TextTable table = rangeTable(judgement_);
        if (table.rows.isEmpty())
            return;
        pages_.listing(QObject::tr("Range"), table);
        pages_.remark(QObject::tr("The range is the usable energy over the consumption, in which the first period "
                                  "weighs as its share of that energy. The formulas follow the symbols of Sub-Annex 8, "
                                  "4.4.2, but are unconfirmed: its equations were not seen."));
    }

    void details() {
        const TextTable table = detailsTable(judgement_);
        QStringList legend = explanationsIn(wordsOf(table));
        if (judgement_.seal.state == Seal::State::Intact)
            legend << QObject::tr(
                "The digest is the SHA-256 checksum of all that was recorded. While \"dynoaid verify\" "
                "gives the same one, the run is unchanged.");
        pages_.listing(QObject::tr("Test"), table, legend);
    }

    void driveQuality() {
        const TextTable table = figuresTable(judgement_);
        QStringList legend = explanationsIn(table.header.join(' '));
        if (wordsOf(table).contains(figureText(kNoValue, 0)))
            legend << QObject::tr(
                "A dash means that there is no figure: nothing was driven, the target has nothing to rate "
                "against, or, for ER and EER, the vehicle's mass and road load are not known.");
        pages_.listing(QObject::tr("Drive quality, SAE J2951"), table, legend);
    }

    void phasePlots() {
        if (verdict_.phases.size() > kMostPhasePlots)
            return pages_.remark(
                QObject::tr(
                    "The plots of the %1 phases are left out, as they are more than %2. The Runs screen has them.")
                    .arg(verdict_.phases.size())
                    .arg(kMostPhasePlots));
        for (const PhaseFigures& phase : verdict_.phases)
            if (verdict_.phases.size() > 1 && phase.startS < verdict_.judgedS)
                traceAndError(QObject::tr("Phase: %1").arg(titleOf(phase, judgement_.profile)),
                              {phase.startS, std::min(phase.endS, reachOf(judgement_).max)});
    }

    void verdictBanner() {
        pages_.title(QObject::tr("Drive trace report"));
        const QColor colour = verdict_.valid() ? Pages::kGoodInk : Pages::kBadInk;
        pages_.banner(verdictWord(verdict_.valid()), colour,
                      judgement_.run ? marksOf(*judgement_.run).join(" · ").toUpper() : QString());
        for (const QString& reason : reasonsOf(verdict_))
            pages_.paragraph(reason, paperFont(12), colour);
        if (verdict_.valid())
            pages_.paragraph(verdict_.range
                                 ? QObject::tr("The test was driven to its break-off within the limits below.")
                                 : QObject::tr("The whole profile was driven within the limits below."),
                             paperFont(12));
        for (const QString& warning : warningsOf(verdict_))
            pages_.paragraph(QObject::tr("Warning: %1").arg(warning), paperFont(11), Pages::kWarningInk);
    }

    void traceAndError(const QString& title, PlotRange range) {
        const VerdictPlots plots = plotsOf(judgement_, unit_, VerdictColours::paper(), range);
        pages_.heading(title, kTraceHeight + kErrorHeight);
        pages_.plot(pages_.take(kTraceHeight), plots.trace);
        pages_.plot(pages_.take(kErrorHeight), plots.error);
    }

    /// The longest of those that count, two abreast.
    void closeUps() {
        std::vector<Excursion> shown = verdict_.excursions;
        std::erase_if(shown, [](const Excursion& excursion) { return excursion.excused; });
        std::ranges::stable_sort(shown, std::greater(), &Excursion::durationS);
        shown.resize(std::min(shown.size(), kMostCloseUps));
        std::ranges::sort(shown, {}, &Excursion::startS);
        if (!shown.empty())
            pages_.heading(QObject::tr("The longest excursions, close up"), kTraceHeight);

        QRectF row;
        for (size_t i = 0; i < shown.size(); ++i) {
            row = i % 2 == 0 ? pages_.take(kTraceHeight) : row;
            const QRectF half(i % 2 == 0 ? row.left() : row.center().x(), row.top(), row.width() / 2, row.height());
            VerdictPlots plots = plotsOf(judgement_, unit_, VerdictColours::paper(), surroundingsOf(shown[i]));
            plots.trace.xTitle = plots.error.xTitle;
            pages_.plot(half, plots.trace);
        }
        if (size_t(verdict_.counted) > shown.size())
            pages_.remark(QObject::tr("The close-ups of the other %1 excursions are left out.")
                              .arg(size_t(verdict_.counted) - shown.size()));
    }

    Pages& pages_;
    const Judgement& judgement_;
    const Verdict& verdict_;

    SpeedUnit unit_;
};

} // namespace

void writeReport(const Judgement& judgement, const QString& pdfFile, SpeedUnit unit) {
    const QString name = judgement.file.section('/', -1);
    QStringList footer{name, verdictWord(judgement.verdict.valid())};
    footer << (judgement.run ? marksOf(*judgement.run) : QStringList());
    writePdf(pdfFile, QObject::tr("Drive trace report: %1").arg(name), footer,
             [&](Pages& pages) { Report(pages, judgement, unit).write(); });
}

} // namespace dynoaid
