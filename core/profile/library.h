// Finding and loading profiles. Every failure is an InputError.
#pragma once

#include "core/profile/profile.h"
#include "core/table/question.h"

#include <QStringList>

namespace dynoaid {

struct Table;

QStringList builtInProfileNames();
/// In the order of their names.
const std::vector<Cycle>& builtInCycles();
/// A built-in's name, or a file. What a file leaves open and `answers` does not settle throws a Question.
Profile loadProfile(const QString& nameOrFile, const Answers& answers = {});
/// The same for a file that has been read already.
Profile loadProfile(Table table, const Answers& answers);

/// A table in our own format: nothing is asked, recognised or added.
Cycle cycleFromText(const QByteArray& text, const QString& name);

} // namespace dynoaid
