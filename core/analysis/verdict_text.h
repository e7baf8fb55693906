// A judgement in words and tables, the same on the command line, on the screen and in the report; and as JSON.
#pragma once

#include "core/analysis/judge_file.h"
#include "core/analysis/text_table.h"
#include "core/verdict/finding_text.h"

#include <QJsonArray>
#include <QJsonObject>

namespace dynoaid {

/// "simulator", "robot", "training", "aborted" and "incomplete", as far as they apply.
QStringList marksOf(const RunInfo& run);

/// As the driver saw it.
QString titleOf(const PhaseFigures& phase, const Profile& profile);

/// When, what, by whom, on which bench and under which rules.
TextTable detailsTable(const Judgement& judgement);
/// Every check that can void the run, with what was found.
TextTable checksTable(const Judgement& judgement);
/// Each cycle with its role, rules, verdict and figures.
TextTable cyclesTable(const Judgement& judgement);
/// The whole run, then each phase.
TextTable figuresTable(const Judgement& judgement);
TextTable excursionsTable(const Judgement& judgement, SpeedUnit unit);
/// Pauses, faults, tuning changes and the like.
TextTable eventsTable(const Judgement& judgement);

/// For a terminal.
QString summaryOf(const Judgement& judgement);
QJsonObject jsonOf(const Judgement& judgement);
QJsonObject jsonOf(const QMap<QString, QString>& details);
QJsonArray jsonOf(const std::vector<Correction>& corrections);

} // namespace dynoaid
