#include "core/procedure/rules_library.h"

#include "core/base/error.h"

#include <QDir>
#include <QFile>

namespace dynoaid {
namespace {

constexpr auto kRulesFolder = ":/resources/rules";
constexpr qint64 kMostRulesBytes = 64 << 10;

} // namespace

QStringList builtInRuleNames() {
    QStringList names;
    for (const QFileInfo& file : QDir(kRulesFolder).entryInfoList())
        names << file.completeBaseName();
    names.sort();
    return names;
}

Rules loadRules(const QString& nameOrFile) {
    const bool builtIn = builtInRuleNames().contains(nameOrFile.toLower());
    QFile file(builtIn ? QString("%1/%2.toml").arg(kRulesFolder, nameOrFile.toLower()) : nameOrFile);
    const QFileInfo found(file);
    if (!found.isFile())
        throw InputError(nameOrFile, QObject::tr("it is neither a file nor a built-in rule set; those are %1")
                                         .arg(builtInRuleNames().join(", ")));
    if (!file.open(QIODevice::ReadOnly))
        throw InputError(nameOrFile, QObject::tr("it cannot be read: %1").arg(file.errorString()));
    if (file.size() > kMostRulesBytes)
        throw InputError(nameOrFile,
                         QObject::tr("it is over %1 kB, too large for a rule set").arg(kMostRulesBytes >> 10));
    // A lab's file keeps its ending, so that its wltp.toml is never taken for the built-in rules.
    return parseRules(file.readAll(), builtIn ? found.completeBaseName() : found.fileName(), nameOrFile);
}

Rules defaultRules(const Profile& profile) {
    return loadRules(profile.rules.isEmpty() ? "general" : profile.rules);
}

} // namespace dynoaid
