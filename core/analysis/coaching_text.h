// The coach's findings in plain sentences, and as JSON.
#pragma once

#include "core/analysis/coaching.h"

#include <QJsonObject>

namespace dynoaid {

/// Whether the driver was late, fast or unsteady, what made most of the error first, and then what to try.
QStringList adviceOf(const Coaching& coaching, SpeedUnit unit);
/// "1101 to 1113 s".
QString timesOf(const WorstStretch& stretch);
/// When it was, what went wrong, and what to try.
QString sentencesOf(const WorstStretch& stretch, const Profile& profile, SpeedUnit unit);

/// All of it, for a terminal.
QStringList coachLinesOf(const Coaching& coaching, const Profile& profile);
QJsonObject jsonOf(const Coaching& coaching, const Profile& profile);

} // namespace dynoaid
