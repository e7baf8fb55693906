// What a chain's row may do to the cycle that it names, what is odd in a chain, and how it becomes one cycle.
// Failures are InputErrors that give only the cause.
#pragma once

#include "core/profile/profile.h"

namespace dynoaid {

struct Table;
struct Vehicle;

/// Whether the table names other profiles, and is no trace itself.
bool isChain(const Table& table);

/// A rule set's name as it is, or the whole path of a rules file, which lies beside the table that names it.
QString rulesNamedIn(const Table& table, const QString& rules);
/// Without roles, a lone cell of rules is for all rows. It is how `profile --csv` and spreadsheets write "# rules:".
bool hasLoneRules(const Table& chain);
/// What the chain says for all rows. Empty if nothing.
QString rulesOfWholeChain(const Table& chain);
/// Gives all steps of the part what the row's `role` and `rules` say, or what the chain says for all rows.
void applyRoleAndRules(Profile& part, const Table& chain, size_t row);

/// Of parts without rules, and of headers that look misspelt.
QStringList warningsOfChain(const Profile& profile, const Table& chain);

/// The row's cell `first_phases`.
std::optional<size_t> firstPhasesAt(const Table& chain, size_t row);
void keepFirstPhases(Cycle& cycle, size_t count);
/// Acts on the row's `gears`, `first_phases` and `phase_names`, and on the cues in it and in the rows below that name
/// no profile.
void adaptPart(Profile& part, const Table& chain, size_t row, const Vehicle& vehicle);
/// Acts on a line "# judged: as one".
Profile joinedAsAsked(Profile profile, const Table& chain);

} // namespace dynoaid
