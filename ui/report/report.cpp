#include "ui/report/report.h"

#include "core/analysis/bench_table.h"
#include "core/analysis/run_export.h"
#include "core/base/output_file.h"
#include "ui/report/pages.h"
#include "ui/report/verdict_plots.h"

#include <QBuffer>
#include <QCoreApplication>
#include <QPdfWriter>

namespace dynoaid {
namespace {

constexpr QColor kValidInk{0x12, 0x7a, 0x42};
constexpr QColor kWarningInk{0x8a, 0x5a, 0x00};
constexpr double kTraceHeight = 176;
constexpr double kErrorHeight = 110;
/// Past these, more pages would tell nobody more. The tables say when they are cut.
constexpr size_t kMostPhasePlots = 12;
constexpr size_t kMostCloseUps = 6;
constexpr qsizetype kMostReportRows = 300;

class Report {
public:
    Report(Pages& pages, const Judgement& judgement, SpeedUnit unit)
        : pages_(pages), judgement_(judgement), verdict_(judgement.verdict), unit_(unit) {
        style_.font = paperFont(10);
    }

    void write() {
        verdictBanner();
        pages_.heading(QObject::tr("Test"));
        pages_.table(detailsTable(judgement_));
        if (verdict_.cycles.size() > 1)
            listing(QObject::tr("Cycles"), cyclesTable(judgement_));
        listing(QObject::tr("Checks"), checksTable(judgement_));
        listing(QObject::tr("Drive quality, SAE J2951"), figuresTable(judgement_));
        legend();
        signatures();
        traceAndError(QObject::tr("Whole run"), reachOf(judgement_));
        listing(QObject::tr("Excursions: %1 counted, %2 excused").arg(verdict_.counted).arg(verdict_.excused),
                excursionsTable(judgement_, unit_));
        closeUps();
        // Another dyno's log does not tell whether there were any.
        if (const TextTable events = eventsTable(judgement_); judgement_.run || !events.rows.isEmpty())
            listing(QObject::tr("Pauses, faults and tuning changes"), events);
        phasePlots();
        if (judgement_.run && !judgement_.run->benchText.isEmpty())
            listing(QObject::tr("Bench"), benchTable(*judgement_.run));
    }

private:
    void remark(const QString& text) {
        pages_.skip(3);
        pages_.paragraph(text, paperFont(9), Pages::kFaint);
    }

    void legend() {
        remark(QObject::tr(
            "RMSSE is the root mean square of the speed error. The others are driven against target, in per cent: IWR "
            "of the inertial work, ASCR of the absolute speed change, DR of the distance, ER of the energy, and EER of "
            "the distance per energy. A dash means that there is no figure: nothing was driven, the target has nothing "
            "to rate against, or, for ER and EER, the vehicle's mass and road load are not known."));
        if (judgement_.seal.state == Seal::State::Intact)
            remark(QObject::tr("The digest is the SHA-256 of all that was recorded. While \"dynoaid verify\" gives the "
                               "same one, the run is unchanged."));
    }

    void phasePlots() {
        if (verdict_.phases.size() > kMostPhasePlots)
            return remark(
                QObject::tr(
                    "The plots of the %1 phases are left out, as they are more than %2. The Runs screen has them.")
                    .arg(verdict_.phases.size())
                    .arg(kMostPhasePlots));
        for (const PhaseFigures& phase : verdict_.phases)
            if (verdict_.phases.size() > 1 && phase.startS < verdict_.judgedS)
                traceAndError(QObject::tr("Phase: %1").arg(phase.name),
                              {phase.startS, std::min(phase.endS, reachOf(judgement_).max)});
    }

    void verdictBanner() {
        pages_.paragraph(QObject::tr("Drive trace report"), paperFont(22, QFont::DemiBold));
        pages_.skip(8);
        const QColor colour = verdict_.valid() ? kValidInk : VerdictColours::paper().bad;
        const QRectF banner = pages_.take(44);
        QPainter& painter = pages_.painter();
        painter.fillRect(banner, colour);
        painter.setPen(Qt::white);
        painter.setFont(paperFont(20, QFont::DemiBold));
        painter.drawText(banner.adjusted(14, 0, -14, 0), Qt::AlignVCenter, verdictWord(verdict_.valid()));
        painter.setFont(paperFont(13, QFont::DemiBold));
        if (judgement_.run)
            painter.drawText(banner.adjusted(14, 0, -14, 0), Qt::AlignVCenter | Qt::AlignRight,
                             marksOf(*judgement_.run).join(" · ").toUpper());
        pages_.skip(6);
        for (const QString& reason : reasonsOf(verdict_))
            pages_.paragraph(reason, paperFont(12), colour);
        if (verdict_.valid())
            pages_.paragraph(QObject::tr("The whole profile was driven within the limits below."), paperFont(12));
        for (const QString& warning : warningsOf(verdict_))
            pages_.paragraph(QObject::tr("Warning: %1").arg(warning), paperFont(11), kWarningInk);
    }

    void traceAndError(const QString& title, PlotRange range) {
        const VerdictPlots plots = plotsOf(judgement_, unit_, VerdictColours::paper(), range);
        pages_.heading(title, kTraceHeight + kErrorHeight);
        paintPlot(pages_.painter(), pages_.take(kTraceHeight), plots.trace, style_, {range});
        paintPlot(pages_.painter(), pages_.take(kErrorHeight), plots.error, style_, {range});
    }

    void listing(const QString& title, TextTable table) {
        pages_.heading(title);
        const qsizetype rows = table.rows.size();
        table.rows.resize(std::min(rows, kMostReportRows));
        pages_.table(table);
        if (rows == 0 || rows > kMostReportRows)
            pages_.paragraph(rows == 0 ? QObject::tr("None.") : QObject::tr("And %1 more.").arg(rows - kMostReportRows),
                             paperFont(11));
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
            paintPlot(pages_.painter(), half, plots.trace, style_, {plots.trace.xRange});
        }
        if (size_t(verdict_.counted) > shown.size())
            remark(QObject::tr("The close-ups of the other %1 excursions are left out.")
                       .arg(size_t(verdict_.counted) - shown.size()));
    }

    void signatures() {
        const QRectF row = pages_.take(64);
        const QStringList roles{QObject::tr("Operator"), QObject::tr("Reviewed by"), QObject::tr("Date")};
        QRectF field(row.left(), row.bottom() - 16, row.width() / double(roles.size()), 16);
        QPainter& painter = pages_.painter();
        painter.setFont(paperFont(10));
        painter.setPen(QPen(Pages::kFaint, 0.5));
        for (const QString& role : roles) {
            painter.drawLine(field.topLeft(), field.topRight() - QPointF(24, 0));
            painter.drawText(field, Qt::AlignBottom, role);
            field.translate(field.width(), 0);
        }
    }

    Pages& pages_;
    const Judgement& judgement_;
    const Verdict& verdict_;

    SpeedUnit unit_;
    PlotStyle style_ = PlotStyle::paper();
};

} // namespace

void writeReport(const Judgement& judgement, const QString& pdfFile, SpeedUnit unit) {
    refuseRunAsOutput(pdfFile);

    const QString name = judgement.file.section('/', -1);
    const QString program = QString("dynoaid %1").arg(QCoreApplication::applicationVersion()).trimmed();
    QStringList footer{name, verdictWord(judgement.verdict.valid())};
    footer << (judgement.run ? marksOf(*judgement.run) : QStringList()) << program;

    // The first pass only counts the pages.
    QByteArray bytes;
    int total = 0;
    for (int pass = 0; pass < 2; ++pass) {
        QBuffer buffer(&bytes);
        buffer.open(QIODevice::WriteOnly | QIODevice::Truncate);
        QPdfWriter writer(&buffer);
        writer.setTitle(QObject::tr("Drive trace report: %1").arg(name));
        writer.setCreator(program);
        writer.setResolution(Pages::kDotsPerInch);
        writer.setPageLayout(
            {QPageSize(QPageSize::A4), QPageLayout::Portrait, {20, 15, 15, 12}, QPageLayout::Millimeter});
        Pages pages(writer, footer.join(" · "), total);
        Report(pages, judgement, unit).write();
        total = pages.count();
    }
    OutputFile file(pdfFile);
    file.write(bytes);
    file.commit();
}

} // namespace dynoaid
