// Opens a profile or a log for the window, and asks the user what the file leaves open.
#pragma once

#include "core/analysis/speed_log_file.h"
#include "core/profile/library.h"

class QWidget;

namespace dynoaid {

/// Shows errors and warnings itself, and asks in a preview where it must. Empty after an error or Cancel.
std::optional<Profile> openProfile(QWidget* parent, const QString& nameOrFile, const ProfileContext& context = {});
/// Its two halves, for a dialog that closes before the warnings are read.
std::optional<Profile> loadProfileAsking(QWidget* parent, const QString& nameOrFile,
                                         const ProfileContext& context = {});
void showProfileWarnings(QWidget* parent, const Profile& profile);

/// With the remembered answers and no dialog. Throws an InputError.
Profile reopenProfile(const QString& nameOrFile, const ProfileContext& context = {});

/// Asks only what the remembered answers leave open, so that `reopenProfile` need not fail for it. Other faults, and
/// what is still open after Cancel, are left for that to report.
void settleProfile(QWidget* parent, const QString& nameOrFile, const ProfileContext& context);

/// Opens the preview, and remembers the answers. Empty after Cancel.
std::optional<Answers> askAboutProfile(QWidget* parent, const QString& file);
std::optional<LogOptions> askAboutLog(QWidget* parent, const QString& file);

} // namespace dynoaid
