// Finding and loading profiles. Every failure is an InputError.
#pragma once

#include "core/profile/profile.h"

#include <QStringList>

namespace dynoaid {

QStringList builtInProfileNames();
/// A built-in's name, or a file that needs no question answered.
Profile loadProfile(const QString& nameOrFile);

/// The whole profile in our own format, as a run file keeps it, and back.
QByteArray profileToText(const Profile& profile);
Profile profileFromText(const QByteArray& text, const QString& name);

} // namespace dynoaid
