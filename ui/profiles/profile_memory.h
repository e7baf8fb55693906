// What the window remembers about the user's tables: answers, recent profiles and the folder of their own.
#pragma once

#include "core/table/question.h"

namespace dynoaid {

/// Empty once the file has changed, since the answers may then be wrong. For any thread.
Answers rememberedAnswers(const QString& file);
void rememberAnswers(const QString& file, const Answers& answers);

/// At which a route was last driven. It outlasts a change to the file.
std::optional<double> rememberedAccel(const QString& file);
void rememberAccel(const QString& file, double accelMps2);

/// Those that still exist, the latest first.
QStringList recentProfiles();
void addRecentProfile(const QString& file);

/// It need not exist.
QString ownProfileFolder();
void setOwnProfileFolder(const QString& folder);
/// The tables in it, by name.
QStringList ownProfiles();
/// Such as "*.csv".
QStringList tableFilePatterns();
/// Those, for a file dialog.
QString tableFileFilter();

} // namespace dynoaid
