// The tunings that can be chosen by name: the published ones, and those that the user has saved.
#pragma once

#include "core/filter/filter.h"

#include <QVariantMap>

#include <vector>

namespace dynoaid {

struct NamedTuning {
    QString name;
    Tuning tuning;
    bool saved = false; ///< By the user, who may also delete it.
};

/// Its JSON, as the settings keep it. Reading gives nothing if it was edited into nonsense.
QVariantMap tuningToSettings(const Tuning& tuning);
std::optional<Tuning> tuningFromSettings(const QVariantMap& map);

/// The built-in ones first.
std::vector<NamedTuning> namedTunings();
/// Replaces a saved tuning of that name. Throws an InputError if the name is empty, too long or a built-in one's.
void saveTuning(const QString& name, const Tuning& tuning);
void deleteTuning(const QString& name);

} // namespace dynoaid
