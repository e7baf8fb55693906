#include "core/procedure/rules_library.h"

#include "core/base/error.h"
#include "core/base/toml_text.h"

#include <QDir>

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

TestRules loadRules(const QString& nameOrFile) {
    const bool builtIn = builtInRuleNames().contains(nameOrFile.toLower());
    const QString file(builtIn ? QString("%1/%2.toml").arg(kRulesFolder, nameOrFile.toLower()) : nameOrFile);
    const QFileInfo found(file);
    if (!found.isFile())
        throw InputError(nameOrFile, QObject::tr("it is neither a file nor a built-in rule set; those are %1")
                                         .arg(builtInRuleNames().join(", ")));
    // A lab's file keeps its ending, so that its wltp.toml is never taken for the built-in rules.
    return parseRules(readSmallFile(file, kMostRulesBytes), builtIn ? found.completeBaseName() : found.fileName(),
                      nameOrFile);
}

TestRules defaultRules(const Profile& profile) {
    const auto load = [](const QString& called) { return loadRules(called.isEmpty() ? "general" : called); };
    TestRules rules = load(profile.rules);
    for (const Step& step : profile.steps)
        if (step.cycle && step.rules != profile.rules && !rules.ofSteps.contains(step.rules))
            rules.ofSteps[step.rules] = load(step.rules);
    return rules;
}

} // namespace dynoaid
