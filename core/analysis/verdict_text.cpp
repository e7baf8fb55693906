#include "core/analysis/verdict_text.h"

#include "core/verdict/drive_quality.h"

#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

/// More would push the verdict off a terminal. The JSON and the report have them all.
constexpr qsizetype kMostSummaryRows = 20;

QString vehicleText(const Vehicle& vehicle) {
    QStringList parts{vehicle.name};
    if (vehicle.massKg > 0)
        parts << QObject::tr("%1 kg").arg(vehicle.massKg);
    if (hasRoadLoad(vehicle))
        parts << QObject::tr("F0 %1 N, F1 %2 N/(km/h), F2 %3 N/(km/h)²")
                     .arg(vehicle.f0N)
                     .arg(vehicle.f1NPerKmh)
                     .arg(vehicle.f2NPerKmh2);
    parts.removeAll(QString());
    return parts.join(", ");
}

QString measurementText(const SignalFacts& signal) {
    if (std::isnan(signal.rateHz))
        return {};
    QStringList parts{
        QObject::tr("Raw speed at %1 Hz, judged at 10 Hz.").arg(signal.rateHz, 0, 'g', signal.rateHz < 999 ? 3 : 6)};
    if (signal.spikes > 0)
        parts << QObject::tr("Spikes replaced by the median of their neighbours: %1.").arg(signal.spikes);
    parts << (signal.noiseKmh > 0 ? QObject::tr("Its noise of %1 km/h was taken out for the J2951 figures by local "
                                                "polynomial fits, which add no delay.")
                                        .arg(signal.noiseKmh, 0, 'f', 2)
                                  : QObject::tr("No further smoothing."));
    return parts.join(' ');
}

QStringList figuresRow(const QString& name, int excursions, const Metrics& m) {
    return {name,
            figureText(m.distanceKm, 3),
            QString::number(excursions),
            figureText(m.rmsseKmh, 3),
            figureText(m.iwr, 2),
            figureText(m.ascr, 2),
            figureText(m.dr, 2),
            figureText(m.er, 2),
            figureText(m.eer, 2)};
}

QStringList linesOf(const TextTable& table) {
    QList<QStringList> rows = table.rows.mid(0, kMostSummaryRows);
    if (!table.header.isEmpty())
        rows.prepend(table.header);
    QStringList lines(rows.size());
    for (int column = 0; column < rows.value(0).size(); ++column) {
        qsizetype width = 0;
        for (const QStringList& row : rows)
            width = std::max(width, row[column].size());
        for (qsizetype i = 0; i < rows.size(); ++i) {
            const QString cell = rows[i][column].simplified();
            lines[i] +=
                "  " + (table.figureColumns.contains(column) ? cell.rightJustified(width) : cell.leftJustified(width));
        }
    }
    for (QString& line : lines)
        while (line.endsWith(' '))
            line.chop(1);
    if (table.rows.size() > kMostSummaryRows)
        lines << QObject::tr("  and %1 more").arg(table.rows.size() - kMostSummaryRows);
    return lines;
}

} // namespace

QString verdictWord(bool valid) {
    return valid ? QObject::tr("Valid") : QObject::tr("Not valid");
}

QStringList marksOf(const RunInfo& run) {
    QStringList marks;
    if (run.ending != Ending::Finished)
        marks << (run.ending == Ending::Aborted ? QObject::tr("aborted") : QObject::tr("incomplete"));
    if (run.simulated)
        marks << QObject::tr("simulator");
    if (run.training)
        marks << QObject::tr("training");
    return marks;
}

QString figureText(double value, int decimals) {
    if (!std::isfinite(value))
        return "–";
    return QString::number(std::abs(value) < 0.5 * std::pow(10, -decimals) ? 0 : value, 'f', decimals);
}

QStringList warningsOf(const Judgement& judgement) {
    QStringList warnings = judgement.verdict.warnings;
    const auto open = std::ranges::count_if(judgement.verdict.excursions,
                                            [](const Excursion& one) { return !one.excused && one.reason.isEmpty(); });
    if (judgement.rules.askForReasons && open > 0)
        warnings << QObject::tr("The rules ask for a reason for each excursion. Still without one: %1.").arg(open);
    if (const int all = judgement.verdict.counted + judgement.verdict.excused; size_t(all) > Verdict::kMostListed)
        warnings << QObject::tr("Only the first %1 of %2 excursions are listed.").arg(Verdict::kMostListed).arg(all);
    return warnings;
}

TextTable detailsTable(const Judgement& judgement) {
    const RunInfo run = judgement.run.value_or(RunInfo());
    const Profile& profile = judgement.profile;
    TextTable table;
    const auto add = [&](const QString& name, const QString& value) {
        if (!value.isEmpty())
            table.rows << QStringList{name, value};
    };
    add(QObject::tr("File"), judgement.file.section('/', -1));
    add(QObject::tr("Started"), judgement.run
                                    ? run.startedAt.toString("yyyy-MM-dd HH:mm:ss t")
                                    : QObject::tr("at %1 s of the log").arg(judgement.verdict.startS, 0, 'f', 1));
    add(QObject::tr("Profile"), QObject::tr("%1, %2 s, %3 km")
                                    .arg(profile.title.isEmpty() ? profile.name : profile.title,
                                         QString::number(profile.durationS()), figureText(profile.distanceKm(), 3)));
    add(QObject::tr("Rules"), judgement.rules.name + ": " + citationOf(judgement.rules));
    add(QObject::tr("Limits"), limitsOf(judgement.rules));
    add(QObject::tr("Vehicle"), vehicleText(judgement.vehicle));
    add(QObject::tr("Driver"), run.driver);
    add(QObject::tr("Notes"), run.notes);
    add(QObject::tr("Bench"), run.benchName);
    add(QObject::tr("Cursor filter"), run.tuning);
    add(QObject::tr("Measurement"), measurementText(judgement.verdict.signal));
    add(QObject::tr("Recorded by"), judgement.run ? "dynoaid " + run.programVersion : QString());
    return table;
}

TextTable checksTable(const Judgement& judgement) {
    const Verdict& verdict = judgement.verdict;
    const Metrics& metrics = verdict.metrics;
    const Rules& rules = judgement.rules;
    TextTable table{
        {QObject::tr("Check"), QObject::tr("Found"), QObject::tr("Allowed"), QObject::tr("Result")}, {}, {1}};
    const auto add = [&](const QString& name, const QString& found, const QString& allowed, bool met,
                         bool applies = true) {
        table.rows << QStringList{name, found, allowed,
                                  !applies ? QObject::tr("not applied")
                                  : met    ? QObject::tr("met")
                                           : QObject::tr("NOT MET")};
    };
    const auto atMost = [](double limit) { return QObject::tr("at most %1").arg(limit); };
    const auto under = [](double limit) { return QObject::tr("under %1").arg(limit); };
    const bool whole = drivenToTheEnd(judgement);
    add(QObject::tr("Driven, s"), figureText(verdict.judgedS, 1),
        QObject::tr("all %1").arg(judgement.profile.durationS()), whole);
    add(QObject::tr("Gaps in the signal"), QString::number(verdict.gaps.size()),
        QObject::tr("none over %1 s").arg(rules.maxGapS), verdict.gaps.empty());
    if (!std::isnan(rules.excursionLimitS))
        add(QObject::tr("Longest excursion, s"), figureText(verdict.longestS, 1),
            rules.excursionMayReachLimit ? atMost(rules.excursionLimitS) : under(rules.excursionLimitS),
            verdict.counted == 0 || rules.allowsExcursionOf(verdict.longestS));
    if (rules.maxExcursions)
        add(QObject::tr("Excursions"), QString::number(verdict.counted), atMost(*rules.maxExcursions),
            verdict.counted <= *rules.maxExcursions);
    if (!std::isnan(rules.maxTotalS))
        add(QObject::tr("Outside the band in all, s"), figureText(verdict.outsideS, 1), atMost(rules.maxTotalS),
            verdict.outsideS <= rules.maxTotalS);
    if (!std::isnan(rules.iwrLowPct))
        add(QObject::tr("IWR, %"), figureText(metrics.iwr, 2),
            QObject::tr("%1 to %2").arg(rules.iwrLowPct).arg(rules.iwrHighPct),
            metrics.iwr >= rules.iwrLowPct && metrics.iwr <= rules.iwrHighPct, whole && !std::isnan(metrics.iwr));
    if (!std::isnan(rules.rmsseUnderKmh))
        add(QObject::tr("RMSSE, km/h"), figureText(metrics.rmsseKmh, 3), under(rules.rmsseUnderKmh),
            metrics.rmsseKmh < rules.rmsseUnderKmh, whole);
    return table;
}

TextTable figuresTable(const Judgement& judgement) {
    const Verdict& verdict = judgement.verdict;
    TextTable table{{QObject::tr("Phase"), QObject::tr("Driven, km"), QObject::tr("Excursions"),
                     QObject::tr("RMSSE, km/h"), QObject::tr("IWR, %"), QObject::tr("ASCR, %"), QObject::tr("DR, %"),
                     QObject::tr("ER, %"), QObject::tr("EER, %")},
                    {figuresRow(QObject::tr("Whole run"), verdict.counted, verdict.metrics)},
                    {1, 2, 3, 4, 5, 6, 7, 8}};
    if (verdict.phases.size() > 1)
        for (const PhaseFigures& phase : verdict.phases)
            table.rows << figuresRow(phase.name, phase.excursions, phase.metrics);
    return table;
}

TextTable excursionsTable(const Judgement& judgement, SpeedUnit unit) {
    TextTable table{{QObject::tr("Start, s"), QObject::tr("Duration, s"), QObject::tr("Target, %1").arg(symbolOf(unit)),
                     QObject::tr("Beyond band, %1").arg(symbolOf(unit)), QObject::tr("Side"), QObject::tr("Finding"),
                     QObject::tr("Reason")},
                    {},
                    {0, 1, 2, 3}};
    for (const Excursion& excursion : judgement.verdict.excursions)
        table.rows << QStringList{figureText(excursion.startS, 1),
                                  figureText(excursion.durationS, 1),
                                  figureText(judgement.profile.speedAt(excursion.startS) / kmhPer(unit), 1),
                                  figureText(excursion.peakKmh / kmhPer(unit), 2),
                                  excursion.above ? QObject::tr("above") : QObject::tr("below"),
                                  excursion.excused   ? QObject::tr("excused: full throttle")
                                  : excursion.tooLong ? QObject::tr("too long")
                                                      : QObject::tr("not excused"),
                                  excursion.reason};
    return table;
}

TextTable eventsTable(const Judgement& judgement) {
    std::vector<std::pair<double, QStringList>> rows;
    for (const RunEvent& event : judgement.events)
        rows.push_back({event.profileTimeS, {figureText(event.timeS, 1), nameOf(event.kind), event.text}});
    const auto addFinding = [&](double atS, const QString& what, double durationS) {
        rows.push_back({atS, {figureText(kNoValue, 1), what, QObject::tr("for %1 s").arg(durationS, 0, 'f', 1)}});
    };
    for (const Gap& gap : judgement.verdict.gaps)
        addFinding(gap.startS, QObject::tr("gap"), gap.durationS);
    if (!judgement.run)
        for (const Stop& stop : judgement.verdict.stops)
            addFinding(stop.atS, nameOf(RunEvent::Kind::Hold), stop.durationS);
    std::ranges::stable_sort(rows, {}, [](const auto& row) { return row.first; });
    TextTable table{
        {QObject::tr("Profile time, s"), QObject::tr("Run time, s"), QObject::tr("Event"), QObject::tr("Detail")},
        {},
        {0, 1}};
    for (const auto& [atS, cells] : rows)
        table.rows << QStringList{figureText(atS, 1)} + cells;
    return table;
}

QString summaryOf(const Judgement& judgement) {
    const Verdict& verdict = judgement.verdict;
    const QStringList marks = judgement.run ? marksOf(*judgement.run) : QStringList();
    QStringList lines{verdictWord(verdict.valid()) + (marks.isEmpty() ? QString() : " (" + marks.join(", ") + ')')};
    for (const QString& reason : verdict.reasons)
        lines << "  " + reason;
    for (const QString& warning : warningsOf(judgement))
        lines << "  " + QObject::tr("Warning: %1").arg(warning);
    lines << QString() << linesOf(detailsTable(judgement)) << QString() << linesOf(figuresTable(judgement));
    if (!verdict.excursions.empty())
        lines << QString() << QObject::tr("Excursions") << linesOf(excursionsTable(judgement, judgement.profile.unit));
    return lines.join('\n');
}

} // namespace dynoaid
