// Finding and loading profiles. Every failure is an InputError.
#pragma once

#include "core/profile/profile.h"
#include "core/table/question.h"
#include "core/vehicle/vehicle.h"

#include <QStringList>

#include <optional>

namespace dynoaid {

struct Table;

/// What a profile may be worked out from, besides its file.
struct ProfileContext {
    Vehicle vehicle;                 ///< Without a name if there is none.
    std::optional<double> accelMps2; ///< With which a table of speed against distance is driven.
};

/// Of the fixed traces.
QStringList builtInProfileNames();
/// By one of those names. It reads no other, so the window need not wait for all.
const Cycle& builtInCycle(const QString& name);
/// In the order of their names.
const std::vector<Cycle>& builtInCycles();
/// `wltc`, and the chain files in profiles/tests.
QStringList builtInTestNames();
/// Where such a chain file is kept, for `readTable`.
QString builtInTestFile(const QString& name);
/// Whether it is among either.
bool isBuiltInProfile(const QString& name);
/// Of one that is, before it is worked out for a vehicle.
QString builtInTitle(const QString& name);

/// A built-in's name, or a file. What a file leaves open and `answers` does not settle throws a Question.
Profile loadProfile(const QString& nameOrFile, const Answers& answers = {}, const ProfileContext& context = {});
/// The same for a file that has been read already.
Profile loadProfile(Table table, const Answers& answers, const ProfileContext& context = {});

/// A table in our own format: nothing is asked, recognised or added.
Cycle cycleFromText(const QByteArray& text, const QString& name);

} // namespace dynoaid
