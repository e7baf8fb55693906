#include "ui/profiles/profile_memory.h"

#include "core/base/settings.h"
#include "core/profile/route.h"

#include <QDateTime>
#include <QDir>
#include <QStandardPaths>

namespace dynoaid {
namespace {

Setting answersOf(const QString& file) {
    return setting::kAnswers / settingNameFor(QFileInfo(file).canonicalFilePath());
}

QString versionOf(const QString& file) {
    const QFileInfo info(file);
    return QString("%1 %2").arg(info.size()).arg(info.lastModified().toMSecsSinceEpoch());
}

std::optional<double> givenSetting(const Setting& kept) {
    const double value = kept.value().toDouble();
    return value > 0 || value == kPackedClock ? std::optional(value) : std::nullopt;
}

} // namespace

Answers rememberedAnswers(const QString& file) {
    const Setting kept = answersOf(file);
    if ((kept / "version").text() != versionOf(file))
        return {};
    const qsizetype unit = speedUnitNames().indexOf((kept / "unit").text());
    return {.column = (kept / "column").text(),
            .unit = unit < 0 ? std::nullopt : std::optional(SpeedUnit(unit)),
            .timeColumn = (kept / "time_column").text(),
            .secondsPerUnit = givenSetting(kept / "time_unit_s"),
            .stepS = givenSetting(kept / "step_s"),
            .sheet = (kept / "sheet").text()};
}

void rememberAnswers(const QString& file, const Answers& answers) {
    const Setting kept = answersOf(file);
    (kept / "version").set(versionOf(file));
    (kept / "column").set(answers.column);
    (kept / "unit").set(answers.unit ? optionNameOf(*answers.unit) : QString(""));
    (kept / "time_column").set(answers.timeColumn);
    (kept / "time_unit_s").set(answers.secondsPerUnit.value_or(0));
    (kept / "step_s").set(answers.stepS.value_or(0));
    (kept / "sheet").set(answers.sheet);
}

std::optional<double> rememberedAccel(const QString& file) {
    const double kept = (answersOf(file) / "accel_mps2").value().toDouble();
    return kept >= kLeastRouteMps2 && kept <= kMostRouteMps2 ? std::optional(kept) : std::nullopt;
}

void rememberAccel(const QString& file, double accelMps2) {
    if (QFileInfo::exists(file))
        (answersOf(file) / "accel_mps2").set(accelMps2);
}

QStringList recentProfiles() {
    QStringList files = setting::kRecentProfiles.value().toStringList();
    files.removeIf([](const QString& file) { return !QFileInfo::exists(file); });
    return files;
}

void addRecentProfile(const QString& file) {
    constexpr int kMostRecent = 6;
    QStringList files = recentProfiles();
    files.prepend(QFileInfo(file).absoluteFilePath());
    files.removeDuplicates();
    setting::kRecentProfiles.set(files.mid(0, kMostRecent));
}

QString ownProfileFolder() {
    const QDir documents(QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation));
    return setting::kProfileFolder.value(documents.filePath("dynoaid/profiles")).toString();
}

void setOwnProfileFolder(const QString& folder) {
    setting::kProfileFolder.set(folder);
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
    return {"*.csv", "*.tsv", "*.txt", "*.xlsx", "*.xlsm", "*.vdri", "*.dat", "*.prn", "*.vbo", "*.lvm"};
}

QString tableFileFilter() {
    return QObject::tr("Tables (%1);;All files (*)").arg(tableFilePatterns().join(' '));
}

} // namespace dynoaid
