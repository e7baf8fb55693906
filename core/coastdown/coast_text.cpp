#include "core/coastdown/coast_text.h"

#include "core/vehicle/gearing.h"

#include <QJsonArray>
#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// A third of the tolerance. With more, a coast may pass or fail by chance.
constexpr double kMostDoubtShare = 1.0 / 3;

QString signedText(double value, int decimals) {
    const QString text = figureText(value, decimals);
    return value > 0 && text.toDouble() != 0 ? '+' + text : text;
}

QString purposeText(CoastPurpose purpose) {
    switch (purpose) {
    case CoastPurpose::SetLoad:
        return QObject::tr("Setting the road load by the WLTP's iterative method: in two coast-downs in a row, the "
                           "fitted force is within 10 N of the target at every gate");
    case CoastPurpose::CheckWltp:
        return QObject::tr(
            "Check of the empty dyno for the WLTP: in every gate, the force is within 10 N or 2 % of the target");
    case CoastPurpose::CheckEpa:
        break;
    }
    return QObject::tr("Check of the empty dyno by 40 CFR 1066.270: in every gate, the force is within 2.2 lbf (8.8 "
                       "lbf above 20 000 lb) or 1 % of the target");
}

QString worstText(const CoastFigures& figures) {
    const GateFigures& worst = figures.gates[figures.worst];
    return QObject::tr("%1 N at %2 km/h").arg(signedText(worst.errorN, 1), figureText(worst.gate.speedKmh(), 0));
}

QJsonValue loadJson(const std::optional<RoadLoad>& load) {
    return load ? QJsonValue(QJsonArray{load->f0N, load->f1NPerKmh, load->f2NPerKmh2}) : QJsonValue();
}

QJsonObject coastJson(const Coast& coast, const CoastPlan& plan) {
    const CoastFigures figures = figuresOf(coast, plan);
    QJsonArray gates;
    for (const GateFigures& each : figures.gates) {
        const auto& [fromKmh, toKmh, timeS] = each.gate;
        QJsonObject gate{{"speed_kmh", each.gate.speedKmh()},
                         {"time_s", timeS},
                         {"force_n", each.forceN},
                         {"fitted_n", each.fittedN},
                         {"power_kw", coastPowerW(plan.massKg, fromKmh, toKmh, timeS) / 1000}};
        if (plan.target) {
            gate["target_n"] = each.targetN;
            gate["error_n"] = each.errorN;
            gate["error_pct"] = each.errorPct();
            gate["tolerance_n"] = each.toleranceN;
            gate["tolerance_pct"] = each.tolerancePct();
        }
        gates << gate;
    }
    QJsonObject json{{"start_s", coast.startS}, {"gates", gates}, {"road_load", loadJson(figures.roadLoad)}};
    if (plan.target) {
        json["within"] = figures.within;
        json["worst_error_n"] = figures.gates[figures.worst].errorN;
    }
    return json;
}

} // namespace

QString sentenceOf(const Rejection& rejection) {
    const QString kmh = figureText(rejection.atKmh, 0);
    switch (rejection.cause) {
    case Rejection::Cause::Throttle:
        return QObject::tr("The throttle is pressed at %1 km/h, to %2 %.").arg(kmh, figureText(rejection.value, 1));
    case Rejection::Cause::Brake:
        return QObject::tr("The brake is pressed at %1 km/h, to %2 %.").arg(kmh, figureText(rejection.value, 1));
    case Rejection::Cause::Gap:
        return QObject::tr("At %1 km/h the speed is missing for %2 s.").arg(kmh, figureText(rejection.value, 1));
    case Rejection::Cause::Rose:
        return QObject::tr("The speed rises again at %1 km/h.").arg(kmh);
    case Rejection::Cause::Stalled:
        return QObject::tr("The speed stops falling at %1 km/h.").arg(kmh);
    case Rejection::Cause::Unfinished:
        return QObject::tr("It ends at %1 km/h, before the last gate is passed.").arg(kmh);
    case Rejection::Cause::Uneven:
        return QObject::tr("It slows unevenly around %1 km/h, as with a brake or a gear.").arg(kmh);
    case Rejection::Cause::TooHard:
        break;
    }
    return QObject::tr("At %1 km/h it slows at %2 m/s², which takes a brake.").arg(kmh, figureText(rejection.value, 2));
}

QStringList coefficientsOf(const RoadLoad& load) {
    return {figureText(load.f0N, 2), figureText(load.f1NPerKmh, 4), figureText(load.f2NPerKmh2, 6)};
}

QStringList coefficientLabels() {
    return {"A, N", "B, N/(km/h)", "C, N/(km/h)²"};
}

QString roadLoadFormula() {
    return QObject::tr(
        "The road load is A + B v + C v², with v in km/h. The regulation also calls them f0, f1 and f2.");
}

QString verdictWord(const CoastSeries& series) {
    return !series.plan.target ? QObject::tr("Measured")
           : series.accepted() ? QObject::tr("Accepted")
                               : QObject::tr("Not accepted");
}

QString outcomeOf(const CoastSeries& series) {
    const std::vector<const Coast*> whole = series.whole();
    if (whole.empty())
        return QObject::tr("No coast-down is whole yet.");
    if (!series.plan.target)
        return QObject::tr("There is no target to hold the road load against.");
    const CoastFigures last = figuresOf(*whole.back(), series.plan);
    if (series.plan.purpose != CoastPurpose::SetLoad)
        return (last.within
                    ? QObject::tr("The last coast-down is within the limit in every gate. The worst is off by %1.")
                    : QObject::tr("The last coast-down is off by %1, which is beyond the limit."))
            .arg(worstText(last));
    if (series.accepted())
        return QObject::tr("Two coast-downs in a row are within 10 N of the target. Keep the dyno's setting.");
    if (last.within)
        return QObject::tr(
            "The last coast-down is within 10 N of the target. Keep the dyno's setting, and coast once more.");
    const QStringList next = coefficientsOf(series.nextSetting().value_or(RoadLoad()));
    return QObject::tr("The last coast-down is off by %1. Set the dyno to A = %2, B = %3 and C = %4, and coast again.")
        .arg(worstText(last), next[0], next[1], next[2]);
}

QStringList warningsOf(const CoastSeries& series) {
    constexpr double kRateSlack = 0.98; // For a clock that runs slow, and a poll lost here and there.
    const std::vector<const Coast*> whole = series.whole();
    double rateHz = kNoValue, doubtN = 0;
    bool throttleKnown = true, brakeKnown = true;
    for (const Coast* coast : whole) {
        rateHz = std::fmin(rateHz, coast->rateHz);
        doubtN = std::max(doubtN, coast->doubtMps2 * series.plan.massKg);
        throttleKnown = throttleKnown && coast->throttleKnown;
        brakeKnown = brakeKnown && coast->brakeKnown;
    }
    QStringList warnings;
    if (series.nextSetting() && !whole.back()->setting)
        warnings
            << QObject::tr(
                   "The dyno's setting was not given. The next one holds only if it was the WLTP's starting value: %1.")
                   .arg(coefficientsOf(startingSetting(series.plan.target.value_or(RoadLoad()))).join(", "));
    if (!throttleKnown && !brakeKnown)
        warnings << QObject::tr("The pedals were not recorded throughout, so a steady touch of one would not be seen.");
    else if (!throttleKnown)
        warnings << QObject::tr("The throttle was not recorded throughout, so a steady touch of it would not be seen.");
    else if (!brakeKnown)
        warnings << QObject::tr(
            "The brake was not recorded throughout, so a steady touch of it would pass for road load.");
    if (rateHz < kRateSlack * kCoastRateHz)
        warnings << QObject::tr("The speed was taken at %1 Hz, and the regulation asks for %2 Hz.")
                        .arg(figureText(rateHz, 1))
                        .arg(kCoastRateHz);
    if (doubtN > kMostDoubtShare * series.plan.toleranceN(0))
        warnings << QObject::tr("The speed is so noisy that the force in the highest gate is uncertain by %1 N.")
                        .arg(figureText(doubtN, 1));
    return warnings;
}

TextTable detailsTable(const CoastSeries& series) {
    const std::vector<double> edgesKmh = series.plan.edgesKmh();
    TextTable table;
    const auto add = [&](const QString& name, const QString& value) {
        if (!value.isEmpty())
            table.rows << QStringList{name, value};
    };
    add(QObject::tr("File"), series.file);
    add(QObject::tr("Started"), series.startedAt.toString("yyyy-MM-dd HH:mm:ss t"));
    add(QObject::tr("Vehicle"), series.vehicle);
    add(QObject::tr("Bench"), series.simulated ? QObject::tr("Simulator") : QString());
    add(QObject::tr("Mass"), QObject::tr("%1 kg, with the rotating parts").arg(series.plan.massKg));
    add(QObject::tr("Gates"), QObject::tr("%1, from %2 down to %3 km/h")
                                  .arg(edgesKmh.size() - 1)
                                  .arg(edgesKmh.front(), 0, 'g', 4)
                                  .arg(edgesKmh.back(), 0, 'g', 3));
    add(QObject::tr("Method"), series.plan.target ? purposeText(series.plan.purpose) : QString());
    return table;
}

TextTable coastsTable(const CoastSeries& series) {
    TextTable table{QStringList{QObject::tr("No."), QObject::tr("Start, s")} + coefficientLabels() +
                        QStringList(QObject::tr("Result")),
                    {},
                    {0, 1, 2, 3, 4}};
    for (const Coast& coast : series.coasts) {
        QStringList row{QString::number(table.rows.size() + 1), figureText(coast.startS, 1)};
        if (coast.rejection) {
            row << coefficientsOf({kNoValue, kNoValue, kNoValue})
                << QObject::tr("Rejected. %1").arg(sentenceOf(*coast.rejection));
        } else {
            const CoastFigures figures = figuresOf(coast, series.plan);
            row << coefficientsOf(figures.roadLoad)
                << (!series.plan.target ? QObject::tr("Measured")
                    : figures.within    ? QObject::tr("Within: %1").arg(worstText(figures))
                                        : QObject::tr("Outside: %1").arg(worstText(figures)));
        }
        table.rows << row;
    }
    return table;
}

TextTable gatesTable(const Coast& coast, const CoastPlan& plan) {
    TextTable table{
        {QObject::tr("Speed, km/h"), QObject::tr("Time, s"), QObject::tr("Force, N"), QObject::tr("Fitted, N")}};
    if (plan.target)
        table.header << QObject::tr("Target, N") << QObject::tr("Error, N") << QObject::tr("Limit, N");
    for (const GateFigures& each : figuresOf(coast, plan).gates)
        table.rows << QStringList{figureText(each.gate.speedKmh(), 1), figureText(each.gate.timeS, 3),
                                  figureText(each.forceN, 1),          figureText(each.fittedN, 1),
                                  figureText(each.targetN, 1),         signedText(each.errorN, 1),
                                  figureText(each.toleranceN, 1)}
                          .first(table.header.size());
    for (int column = 1; column < table.header.size(); ++column)
        table.figureColumns << column;
    return table;
}

TextTable loadsTable(const CoastSeries& series) {
    TextTable table{QStringList(QString()) + coefficientLabels() + QStringList{"A, lbf", "B, lbf/mph", "C, lbf/mph²"},
                    {},
                    {1, 2, 3, 4, 5, 6}};
    const auto add = [&](const QString& name, const std::optional<RoadLoad>& load) {
        if (!load)
            return;
        const auto [a, b, c] = inUsUnits({load->f0N, load->f1NPerKmh, load->f2NPerKmh2});
        table.rows << QStringList(name) + coefficientsOf(*load) + coefficientsOf({a, b, c});
    };
    add(QObject::tr("Target"), series.plan.target);
    if (const std::vector<const Coast*> whole = series.whole(); !whole.empty()) {
        add(QObject::tr("Dyno's setting"), whole.back()->setting);
        add(QObject::tr("Measured last"), roadLoadOf(whole.back()->gates, series.plan.massKg));
        add(QObject::tr("Next setting"), series.withinInARow() == 0 ? series.nextSetting() : std::nullopt);
    }
    return table;
}

QString summaryOf(const CoastSeries& series) {
    QStringList lines{verdictWord(series), "  " + outcomeOf(series)};
    for (const QString& warning : warningsOf(series))
        lines << "  " + QObject::tr("Warning: %1").arg(warning);
    for (const TextTable& table : {detailsTable(series), coastsTable(series), loadsTable(series)})
        lines << QString() << linesOf(table);
    if (const std::vector<const Coast*> whole = series.whole(); !whole.empty())
        lines << QString() << QObject::tr("The last whole coast-down")
              << linesOf(gatesTable(*whole.back(), series.plan));
    return lines.join('\n');
}

QJsonObject jsonOf(const CoastSeries& series) {
    QJsonArray whole, rejected;
    for (const Coast& coast : series.coasts) {
        if (coast.rejection)
            rejected << QJsonObject{{"start_s", coast.startS},
                                    {"at_kmh", coast.rejection->atKmh},
                                    {"reason", sentenceOf(*coast.rejection)}};
        else
            whole << coastJson(coast, series.plan);
    }
    QJsonObject json{{"coastdowns", whole},
                     {"rejected", rejected},
                     {"mass_kg", series.plan.massKg},
                     {"simulated", series.simulated},
                     {"warnings", QJsonArray::fromStringList(warningsOf(series))}};
    if (series.plan.target) {
        json["target"] = loadJson(series.plan.target);
        json["accepted"] = series.accepted();
        json["next_setting"] = loadJson(series.nextSetting());
        json["setting_change"] = loadJson(series.settingChange());
    }
    return json;
}

} // namespace dynoaid
