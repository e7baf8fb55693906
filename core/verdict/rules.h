// A rule set: how far from the trace a driver may be, and for how long.
#pragma once

#include "core/profile/profile.h"

#include <QStringList>

namespace dynoaid {

struct Rules {
    QString name;
    QString text; ///< The file that defines it, which a run keeps.
    double toleranceKmh = 2;
    bool hideBand = false; ///< The driver may see neither the band nor anything that gives it away.
};

QStringList builtInRuleNames();
/// A built-in's name or a file. These three throw InputError.
Rules loadRules(const QString& nameOrFile);
Rules parseRules(const QByteArray& text, const QString& name);
/// The profile's own, or general ones if it names none.
Rules defaultRules(const Profile& profile);

struct Band {
    double lowKmh = 0;
    double highKmh = 0;
};

Band bandAt(const Profile& profile, const Rules& rules, double profileTimeS);

} // namespace dynoaid
