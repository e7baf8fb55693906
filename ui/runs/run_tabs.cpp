#include "ui/runs/run_tabs.h"

#include "core/analysis/energy_text.h"
#include "core/analysis/figure_meaning.h"
#include "ui/report/verdict_plots.h"

#include <QObject>

namespace dynoaid {
namespace {

auto inAnyUnit(TextTable (*table)(const Judgement&)) {
    return [table](const Judgement& judgement, SpeedUnit) { return table(judgement); };
}

TextTable severalCycles(const Judgement& judgement) {
    return judgement.verdict.cycles.size() > 1 ? cyclesTable(judgement) : TextTable();
}

PlotRange stretchOfCycle(const Judgement& judgement, size_t row) {
    return {judgement.verdict.cycles.at(row).startS, judgement.verdict.cycles.at(row).endS};
}

PlotRange stretchOfPhase(const Judgement& judgement, size_t row) {
    const auto& phases = judgement.verdict.phases;
    return row > 0 ? PlotRange{phases.at(row - 1).startS, phases.at(row - 1).endS} : PlotRange();
}

TextTable excursionsToExplain(const Judgement& judgement, SpeedUnit unit) {
    TextTable table = excursionsTable(judgement, unit);
    table.header.back() = QObject::tr("Reason (double-click to give one)");
    return table;
}

PlotRange stretchOfExcursion(const Judgement& judgement, size_t row) {
    return surroundingsOf(judgement.verdict.excursions.at(row));
}

TextTable detailsAndFindings(const Judgement& judgement) {
    TextTable table = detailsTable(judgement);
    for (const QString& reason : reasonsOf(judgement.verdict))
        table.rows << QStringList{verdictWord(false), reason};
    for (const QString& warning : warningsOf(judgement.verdict))
        table.rows << QStringList{QObject::tr("Warning"), warning};
    return table;
}

} // namespace

std::vector<RunTab> runTabs() {
    return {
        {"rangeTable", QObject::tr("Range"), inAnyUnit(rangeTable)},
        {"cyclesTable", QObject::tr("Cycles"), inAnyUnit(severalCycles), stretchOfCycle},
        {"checksTable", QObject::tr("Figures"), inAnyUnit(explainedFigures)},
        {"figuresTable", QObject::tr("Phases"), inAnyUnit(figuresTable), stretchOfPhase},
        {"energyTable", QObject::tr("Energy"), inAnyUnit(energyTable)},
        {"excursionsTable", QObject::tr("Excursions (%1)"), excursionsToExplain, stretchOfExcursion},
        {"eventsTable", QObject::tr("Events (%1)"), inAnyUnit(eventsTable)},
        {"detailsTable", QObject::tr("Details"), inAnyUnit(detailsAndFindings)},
    };
}

} // namespace dynoaid
