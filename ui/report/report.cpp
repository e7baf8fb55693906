#include "ui/report/report.h"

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
    Report(Pages& pages, const Judgement& judgement, const VerdictPlots& plots, SpeedUnit unit)
        : pages_(pages), judgement_(judgement), verdict_(judgement.verdict), plots_(plots), unit_(unit) {
        style_.font = paperFont(10);
    }

    void write() {
        verdictBanner();
        pages_.heading(QObject::tr("Test"));
        pages_.table(detailsTable(judgement_));
        pages_.heading(QObject::tr("Checks"));
        pages_.table(checksTable(judgement_));
        pages_.heading(QObject::tr("Drive quality, SAE J2951"));
        pages_.table(figuresTable(judgement_));
        signatures();
        traceAndError(QObject::tr("Whole run"), {});
        listing(QObject::tr("Excursions: %1 counted, %2 excused").arg(verdict_.counted).arg(verdict_.excused),
                excursionsTable(judgement_, unit_));
        closeUps();
        // Another dyno's log does not tell whether there were any.
        if (const TextTable events = eventsTable(judgement_); judgement_.run || !events.rows.isEmpty())
            listing(QObject::tr("Pauses, faults and tuning changes"), events);
        if (verdict_.phases.size() > 1 && verdict_.phases.size() <= kMostPhasePlots)
            for (const PhaseFigures& phase : verdict_.phases)
                if (phase.startS < verdict_.judgedS)
                    traceAndError(QObject::tr("Phase: %1").arg(phase.name),
                                  {phase.startS, std::min(phase.endS, plots_.trace.xRange.max)});
        if (judgement_.run && !judgement_.run->benchText.isEmpty())
            benchFile();
    }

private:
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
        for (const QString& reason : verdict_.reasons)
            pages_.paragraph(reason, paperFont(12), colour);
        if (verdict_.valid())
            pages_.paragraph(QObject::tr("The whole profile was driven within the limits below."), paperFont(12));
        for (const QString& warning : warningsOf(judgement_))
            pages_.paragraph(QObject::tr("Warning: %1").arg(warning), paperFont(11), kWarningInk);
    }

    void traceAndError(const QString& title, PlotRange range) {
        pages_.heading(title, kTraceHeight + kErrorHeight);
        paintPlot(pages_.painter(), pages_.take(kTraceHeight), plots_.trace, style_, {range});
        paintPlot(pages_.painter(), pages_.take(kErrorHeight), plots_.error, style_, {range});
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
        Plot plot = plots_.trace;
        plot.xTitle = plots_.error.xTitle;
        QRectF row;
        for (size_t i = 0; i < shown.size(); ++i) {
            row = i % 2 == 0 ? pages_.take(kTraceHeight) : row;
            const QRectF half(i % 2 == 0 ? row.left() : row.center().x(), row.top(), row.width() / 2, row.height());
            paintPlot(pages_.painter(), half, plot, style_, {surroundingsOf(shown[i])});
        }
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

    void benchFile() {
        QFont font = paperFont(8);
        font.setFamilies({"DejaVu Sans Mono", "monospace"});
        pages_.heading(QObject::tr("Bench file"));
        pages_.inTwoColumns(judgement_.run->benchText.trimmed(), font);
    }

    Pages& pages_;
    const Judgement& judgement_;
    const Verdict& verdict_;
    const VerdictPlots& plots_;
    SpeedUnit unit_;
    PlotStyle style_ = PlotStyle::paper();
};

} // namespace

void writeReport(const Judgement& judgement, const QString& pdfFile, SpeedUnit unit) {
    refuseRunAsOutput(pdfFile);
    const VerdictPlots plots = plotsOf(judgement, unit, VerdictColours::paper());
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
        Report(pages, judgement, plots, unit).write();
        total = pages.count();
    }
    OutputFile file(pdfFile);
    file.write(bytes);
    file.commit();
}

} // namespace dynoaid
