#include "core/analysis/verdict_text.h"

#include "core/analysis/coaching_text.h"
#include "core/analysis/energy_text.h"
#include "core/profile/free_drive.h"
#include "core/profile/phase_title.h"
#include "core/profile/tailoring_text.h"
#include "core/table/taken_text.h"
#include "core/verdict/verdict_json.h"

#include <QJsonArray>
#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

QString vehicleText(const Vehicle& vehicle) {
    QStringList parts{vehicle.name};
    if (vehicle.massKg > 0)
        parts << QObject::tr("%1 kg").arg(vehicle.massKg);
    if (vehicle.hasRoadLoad())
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

QString fullThrottleText(const Verdict& verdict) {
    if (verdict.stoodInS > 0)
        return QObject::tr("It excused %1 s below the band, and the target stood in for the speed for %2 s.")
            .arg(figureText(verdict.excusedS, 1), figureText(verdict.stoodInS, 1));
    return verdict.excusedS > 0 ? QObject::tr("It excused %1 s below the band.").arg(figureText(verdict.excusedS, 1))
                                : QString();
}

/// Only where it differs from the present one.
QString storedVerdictText(const Judgement& judgement) {
    if (std::ranges::count(judgement.verdict.findings, Finding::Kind::StoredVerdict, &Finding::kind) == 0)
        return {};
    const QJsonObject& stored = judgement.storedVerdict;
    return (QStringList{verdictWord(stored["valid"].toBool()) + '.'} + stored["reasons"].toVariant().toStringList())
        .join(' ');
}

QString sealText(const Seal& seal) {
    if (seal.state == Seal::State::None)
        return QObject::tr("None: the run is not sealed.");
    return seal.state == Seal::State::Intact ? seal.digest
                                             : QObject::tr("The seal is broken. It was: %1")
                                                   .arg(seal.digest.isEmpty() ? figureText(kNoValue, 0) : seal.digest);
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

} // namespace

QStringList marksOf(const RunInfo& run) {
    QStringList marks;
    if (run.ending != Ending::Finished)
        marks << (run.ending == Ending::Incomplete ? QObject::tr("incomplete") : QObject::tr("aborted"));
    if (run.simulated)
        marks << QObject::tr("simulator");
    if (run.robot)
        marks << QObject::tr("robot");
    if (run.training)
        marks << QObject::tr("training");
    return marks;
}

QString titleOf(const PhaseFigures& phase, const Profile& profile) {
    return phaseTitle(profile, {phase.name, phase.startS, phase.endS});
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
    add(QObject::tr("Read as"), takenText(judgement.taken));
    add(QObject::tr("Started"), judgement.run
                                    ? run.startedAt.toString("yyyy-MM-dd HH:mm:ss t")
                                    : QObject::tr("at %1 s of the log").arg(judgement.verdict.startS, 0, 'f', 1));
    add(QObject::tr("Profile"),
        isFree(profile) ? profile.title
                        : QObject::tr("%1, %2 s, %3 km")
                              .arg(profile.title.isEmpty() ? profile.name : profile.title,
                                   QString::number(profile.durationS()), figureText(profile.distanceKm(), 3)));
    QStringList cited;
    for (const Step& step : profile.steps) {
        const Rules& rules = judgement.rules.of(step);
        if (!step.cycle || cited.contains(rules.text) || isFree(profile))
            continue;
        cited << rules.text;
        add(QObject::tr("Rules"), rules.name + ": " + citationOf(rules));
        add(QObject::tr("Limits"), limitsOf(rules));
    }
    add(QObject::tr("Vehicle"), vehicleText(judgement.vehicle));
    add(QObject::tr("Worked out"), tailoringSummary(judgement.profile));
    add(QObject::tr("Driver"), run.robot && run.driver != QObject::tr("Robot")
                                   ? QObject::tr("%1; the robot drove").arg(run.driver)
                                   : run.driver);
    const QMap<QString, QString> details = detailsOf(run);
    for (const Detail& detail : knownDetails())
        if (detail.key != "vehicle" && detail.key != "driver")
            add(detail.label, details.value(detail.key));
    for (const auto& [key, value] : details.asKeyValueRange())
        add(key, findDetail(key) ? QString() : value);
    for (const Correction& correction : judgement.corrections)
        add(QObject::tr("Corrected"), sentenceOf(correction));
    add(QObject::tr("Bench"), run.benchName);
    add(QObject::tr("Cursor filter"), run.tuningText);
    add(QObject::tr("Measurement"), measurementText(judgement.verdict.signal));
    table.rows << energyDetails(judgement.verdict);
    add(QObject::tr("Full throttle"), fullThrottleText(judgement.verdict));
    add(QObject::tr("Recorded by"), judgement.run ? "dynoaid " + run.programVersion : QString());
    add(QObject::tr("Verdict at the finish"), storedVerdictText(judgement));
    add(QObject::tr("Digest"), judgement.run ? sealText(judgement.seal) : QString());
    return table;
}

TextTable checksTable(const Judgement& judgement) {
    TextTable table{
        {QObject::tr("Check"), QObject::tr("Found"), QObject::tr("Allowed"), QObject::tr("Result")}, {}, {1}};
    for (const Finding& finding : judgement.verdict.findings)
        if (const QStringList row = checkRowOf(finding); !row.isEmpty())
            table.rows << row;
    return table;
}

TextTable cyclesTable(const Judgement& judgement) {
    const Verdict& verdict = judgement.verdict;
    TextTable table{{QObject::tr("Cycle"), QObject::tr("Role"), QObject::tr("Rules"), QObject::tr("Verdict"),
                     QObject::tr("From, s"), QObject::tr("Excursions"), QObject::tr("RMSSE, km/h"),
                     QObject::tr("IWR, %")},
                    {},
                    {4, 5, 6, 7}};
    for (size_t index = 0; index < verdict.cycles.size(); ++index) {
        const CycleVerdict& cycle = verdict.cycles[index];
        table.rows << QStringList{QString("%1. %2").arg(QString::number(index + 1), cycle.name),
                                  cycle.role == Role::Test ? QObject::tr("test") : QObject::tr("preconditioning"),
                                  cycle.rules,
                                  verdictWord(verdict.valid(index)),
                                  figureText(cycle.startS, 0),
                                  QString::number(cycle.excursions),
                                  figureText(cycle.metrics.rmsseKmh, 3),
                                  figureText(cycle.metrics.iwr, 2)};
    }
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
            table.rows << figuresRow(titleOf(phase, judgement.profile), phase.excursions, phase.metrics);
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
    if (judgement.verdict.battery)
        for (const Gap& gap : judgement.verdict.battery->gaps)
            addFinding(gap.startS, QObject::tr("battery gap"), gap.durationS);
    if (!judgement.run)
        for (const Stop& stop : judgement.verdict.stops)
            addFinding(stop.atS, stop.isBreak ? QObject::tr("break") : nameOf(RunEvent::Kind::Hold), stop.durationS);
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
    for (const QString& reason : reasonsOf(verdict))
        lines << "  " + reason;
    for (const QString& warning : warningsOf(verdict))
        lines << "  " + QObject::tr("Warning: %1").arg(warning);
    const TextTable details = detailsTable(judgement);
    lines << QString() << linesOf(details, details.rows.size());
    if (verdict.cycles.size() > 1)
        lines << QString() << linesOf(cyclesTable(judgement));
    lines << QString() << linesOf(figuresTable(judgement));
    for (const TextTable& table : {rangeTable(judgement), energyTable(judgement)})
        if (!table.rows.isEmpty())
            lines << QString() << linesOf(table);
    if (!verdict.excursions.empty())
        lines << QString() << QObject::tr("Excursions") << linesOf(excursionsTable(judgement, judgement.profile.unit));
    if (!isFree(judgement.profile))
        lines << QString() << coachLinesOf(judgement.coaching, judgement.profile);
    return lines.join('\n');
}

QJsonObject jsonOf(const Judgement& judgement) {
    QJsonObject json = jsonOf(judgement.verdict);
    json["coaching"] = jsonOf(judgement.coaching, judgement.profile);
    json["profile"] = judgement.profile.name;
    addTailoringJson(json, judgement.profile);
    json["rules"] = judgement.rules.name;
    json["rules_unconfirmed"] = std::ranges::any_of(
        judgement.profile.steps, [&](const Step& step) { return step.cycle && judgement.rules.of(step).unconfirmed; });
    json["simulated"] = judgement.run && judgement.run->simulated;
    json["training"] = judgement.run && judgement.run->training;
    json["read_as"] = takenJson(judgement.taken);
    if (!judgement.run)
        return json;
    json["robot"] = judgement.run->robot;
    json["ending"] = nameOf(judgement.run->ending);
    json["details"] = jsonOf(detailsOf(*judgement.run));
    json["corrections"] = jsonOf(judgement.corrections);
    json["seal"] = nameOf(judgement.seal.state);
    json["digest"] = judgement.seal.digest;
    json["stored_verdict"] = judgement.storedVerdict.isEmpty() ? QJsonValue() : judgement.storedVerdict;
    return json;
}

QJsonObject jsonOf(const QMap<QString, QString>& details) {
    QJsonObject json;
    for (const auto& [key, value] : details.asKeyValueRange())
        json[key] = value;
    return json;
}

QJsonArray jsonOf(const std::vector<Correction>& corrections) {
    QJsonArray json;
    for (const Correction& correction : corrections)
        json << QJsonObject{{"key", correction.key},
                            {"was", correction.was},
                            {"value", correction.value},
                            {"reason", correction.reason},
                            {"time", correction.madeAt.toString(Qt::ISODate)}};
    return json;
}

} // namespace dynoaid
