#include "core/analysis/energy_text.h"

#include "core/analysis/verdict_text.h"
#include "core/profile/phase_title.h"
#include "core/verdict/range_finding_text.h"

#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

QStringList energyRow(const QString& name, const Energy& energy) {
    return {name,
            figureText(energy.distanceKm, 3),
            figureText(energy.wh, 1),
            figureText(energy.whPerKm(), 1),
            figureText(energy.ah, 3),
            figureText(energy.wh + energy.recoveredWh, 1),
            figureText(energy.recoveredWh, 1),
            figureText(energy.recoveredAh, 3)};
}

/// A part is a whole cycle, or some of its phases.
QString titleOfPart(const Judgement& judgement, const QString& name) {
    for (const Step& step : judgement.profile.steps)
        if (step.cycle && step.cycle->name == name && !step.cycle->title.isEmpty())
            return step.cycle->title;
    return phaseTitle(name);
}

} // namespace

TextTable energyTable(const Judgement& judgement) {
    const Verdict& verdict = judgement.verdict;
    TextTable table{{QObject::tr("Battery"), QObject::tr("Driven, km"), QObject::tr("Net, Wh"), QObject::tr("Wh/km"),
                     QObject::tr("Net, Ah"), QObject::tr("Drawn, Wh"), QObject::tr("Recovered, Wh"),
                     QObject::tr("Recovered, Ah")},
                    {},
                    {1, 2, 3, 4, 5, 6, 7}};
    if (!verdict.battery)
        return table;
    table.rows << energyRow(QObject::tr("Whole run"), verdict.energy);
    for (size_t index = 0; index < verdict.cycles.size(); ++index) {
        const CycleVerdict& cycle = verdict.cycles[index];
        if (verdict.cycles.size() > 1)
            table.rows << energyRow(QString("%1. %2").arg(QString::number(index + 1), cycle.name), cycle.energy);
        QList<QStringList> phases;
        for (const PhaseFigures& phase : verdict.phases)
            if (const double middleS = (phase.startS + phase.endS) / 2; middleS > cycle.startS && middleS < cycle.endS)
                phases << energyRow((verdict.cycles.size() > 1 ? "· " : "") + titleOf(phase, judgement.profile),
                                    phase.energy);
        if (phases.size() > 1)
            table.rows << phases;
    }
    return table;
}

TextTable rangeTable(const Judgement& judgement) {
    const RangeFigures range = judgement.verdict.range.value_or(RangeFigures());
    TextTable table{{QObject::tr("Range on"), QObject::tr("Driven whole"), QObject::tr("From the battery, Wh/km"),
                     QObject::tr("Range, km (formulas unconfirmed)")},
                    {},
                    {1, 2, 3, 4}};
    const bool mains = !std::isnan(range.rechargedWh);
    if (mains)
        table.header << QObject::tr("From the mains, Wh/km");
    for (const RangePart& part : range.parts) {
        table.rows << QStringList{titleOfPart(judgement, part.name), QString::number(part.periods),
                                  figureText(part.whPerKm, 0), rangeText(part.rangeKm)};
        if (mains)
            table.rows.back() << figureText(range.rechargedWh / part.rangeKm, 0);
    }
    return table;
}

QList<QStringList> energyDetails(const Verdict& verdict) {
    QList<QStringList> rows;
    if (const std::optional<RangeFigures>& range = verdict.range; range && !range->parts.empty()) {
        rows << QStringList{QObject::tr("Range"), QObject::tr("%1 km at %2 Wh/km (formulas unconfirmed)")
                                                      .arg(rangeText(range->parts.front().rangeKm),
                                                           figureText(range->parts.front().whPerKm, 0))};
        rows << QStringList{
            QObject::tr("Usable energy"),
            QObject::tr("%1 Wh, up to the break-off at %2 s and %3 km")
                .arg(figureText(range->usableWh, 0), figureText(range->breakOffS, 1), figureText(range->drivenKm, 1))};
    }
    if (const std::optional<BatteryFacts>& battery = verdict.battery) {
        QString text = (battery->dischargeIsPositive ? QObject::tr("Current at %1 Hz. Its discharge is positive.")
                                                     : QObject::tr("Current at %1 Hz. Its discharge is negative."))
                           .arg(figureText(battery->rateHz, battery->rateHz < 10 ? 1 : 0));
        if (!verdict.stops.empty())
            text += ' ' + QObject::tr("The whole run includes %1 Wh from while the trace stood.")
                              .arg(figureText(battery->inStopsWh, 1));
        rows << QStringList{QObject::tr("Battery"), text};
    }
    return rows;
}

} // namespace dynoaid
