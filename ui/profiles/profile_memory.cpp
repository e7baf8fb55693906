#include "ui/profiles/profile_memory.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QDir>
#include <QSettings>
#include <QStandardPaths>

namespace dynoaid {
namespace {

constexpr auto kRecentProfilesKey = "profiles/recent";
constexpr auto kOwnFolderKey = "profiles/folder";

/// A path would make a tree of groups.
QString answersGroupOf(const QString& file) {
    return "answers/" +
           QCryptographicHash::hash(QFileInfo(file).canonicalFilePath().toUtf8(), QCryptographicHash::Sha1).toHex();
}

QString versionOf(const QString& file) {
    const QFileInfo info(file);
    return QString("%1 %2").arg(info.size()).arg(info.lastModified().toMSecsSinceEpoch());
}

std::optional<double> positiveSetting(const QSettings& settings, const char* key) {
    const double value = settings.value(key).toDouble();
    return value > 0 ? std::optional(value) : std::nullopt;
}

} // namespace

Answers rememberedAnswers(const QString& file) {
    QSettings settings;
    settings.beginGroup(answersGroupOf(file));
    if (settings.value("version").toString() != versionOf(file))
        return {};
    const qsizetype unit = speedUnitNames().indexOf(settings.value("unit").toString());
    return {.column = settings.value("column").toString(),
            .unit = unit < 0 ? std::nullopt : std::optional(SpeedUnit(unit)),
            .timeColumn = settings.value("time_column").toString(),
            .secondsPerUnit = positiveSetting(settings, "time_unit_s"),
            .stepS = positiveSetting(settings, "step_s"),
            .sheet = settings.value("sheet").toString()};
}

void rememberAnswers(const QString& file, const Answers& answers) {
    QSettings settings;
    settings.beginGroup(answersGroupOf(file));
    settings.setValue("version", versionOf(file));
    settings.setValue("column", answers.column);
    settings.setValue("unit", answers.unit ? optionNameOf(*answers.unit) : QString(""));
    settings.setValue("time_column", answers.timeColumn);
    settings.setValue("time_unit_s", answers.secondsPerUnit.value_or(0));
    settings.setValue("step_s", answers.stepS.value_or(0));
    settings.setValue("sheet", answers.sheet);
}

QStringList recentProfiles() {
    QStringList files = QSettings().value(kRecentProfilesKey).toStringList();
    files.removeIf([](const QString& file) { return !QFileInfo::exists(file); });
    return files;
}

void addRecentProfile(const QString& file) {
    constexpr int kMostRecent = 6;
    QStringList files = recentProfiles();
    files.prepend(QFileInfo(file).absoluteFilePath());
    files.removeDuplicates();
    QSettings().setValue(kRecentProfilesKey, files.mid(0, kMostRecent));
}

QString ownProfileFolder() {
    const QDir documents(QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation));
    return QSettings().value(kOwnFolderKey, documents.filePath("dynoaid/profiles")).toString();
}

void setOwnProfileFolder(const QString& folder) {
    QSettings().setValue(kOwnFolderKey, folder);
}

QStringList ownProfiles() {
    QStringList files;
    const QDir folder(ownProfileFolder());
    for (const QString& name : folder.entryList(tableFilePatterns(), QDir::Files, QDir::Name | QDir::IgnoreCase))
        if (!name.startsWith("~$")) // Excel's lock on a workbook that is open.
            files << folder.absoluteFilePath(name);
    return files;
}

QStringList tableFilePatterns() {
    return {"*.csv", "*.tsv", "*.txt", "*.xlsx", "*.xlsm", "*.vdri", "*.dat", "*.prn"};
}

} // namespace dynoaid
