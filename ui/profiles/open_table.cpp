#include "ui/profiles/open_table.h"

#include "core/profile/library.h"
#include "core/profile/route_table.h"
#include "core/table/taken_text.h"
#include "ui/profiles/profile_memory.h"
#include "ui/profiles/profile_picture.h"
#include "ui/profiles/route_dialog.h"
#include "ui/profiles/table_preview.h"
#include "ui/widgets/common.h"
#include "ui/widgets/long_work.h"

#include <QFileInfo>

namespace dynoaid {
namespace {

QString withColumns(const QString& summary, const ColumnsTaken& taken) {
    return taken.speed.isEmpty() ? summary : summary + " · " + takenText(taken);
}

TableReading readingAsProfile(const Table& table, const Answers& answers) {
    const Profile profile = loadProfile(table, answers, {.accelMps2 = kUsualRouteMps2});
    return {profilePlot(profile), withColumns(profile.title + ": " + profileFigures(profile), profile.taken),
            profile.warnings};
}

TableReading readingAsLog(const Table& table, const Answers& answers) {
    SpeedLog log = speedLogOf(table, answers);
    const QString summary = withColumns(QObject::tr("%1 samples").arg(log.timeS.size()), log.taken);
    return {speedPlot({std::move(log.timeS), std::move(log.rawKmh)}, SpeedUnit::Kmh), summary, table.warnings};
}

std::optional<Answers> askInPreview(QWidget* parent, const QString& file, TablePreview::Read read) {
    TablePreview preview(file, read, rememberedAnswers(file), parent);
    if (preview.exec() != QDialog::Accepted)
        return {};
    rememberAnswers(file, preview.answers());
    return preview.answers();
}

} // namespace

Profile reopenProfile(const QString& nameOrFile, const ProfileContext& context) {
    return loadProfile(nameOrFile, rememberedAnswers(nameOrFile), {context.vehicle, rememberedAccel(nameOrFile)});
}

std::optional<Profile> loadProfileAsking(QWidget* parent, const QString& nameOrFile, const ProfileContext& context) {
    // A route's acceleration is a choice and no fact of the file, so it is asked each time.
    const auto load = [&]() -> std::optional<Profile> {
        try {
            return waitForFile(parent, nameOrFile, [nameOrFile, context] {
                return loadProfile(nameOrFile, rememberedAnswers(nameOrFile), context);
            });
        } catch (const AccelMissing&) {
            if (!askAboutRoute(parent, nameOrFile, context))
                return {};
            return waitForFile(parent, nameOrFile,
                               [nameOrFile, context] { return reopenProfile(nameOrFile, context); });
        }
    };
    std::optional<Profile> profile;
    attempt(parent, [&] {
        try {
            profile = load();
        } catch (const Question&) {
            if (askAboutProfile(parent, nameOrFile))
                profile = load();
        }
    });
    if (profile && !isBuiltInProfile(nameOrFile) && QFileInfo::exists(nameOrFile))
        addRecentProfile(nameOrFile);
    return profile;
}

void showProfileWarnings(QWidget* parent, const Profile& profile) {
    if (!profile.warnings.isEmpty())
        showError(parent, QObject::tr("The profile is loaded, but check it.") + "\n\n" + profile.warnings.join("\n\n"));
}

std::optional<Profile> openProfile(QWidget* parent, const QString& nameOrFile, const ProfileContext& context) {
    auto profile = loadProfileAsking(parent, nameOrFile, context);
    if (profile)
        showProfileWarnings(parent, *profile);
    return profile;
}

void settleProfile(QWidget* parent, const QString& nameOrFile, const ProfileContext& context) {
    for (bool answered = QFileInfo(nameOrFile).isFile(); answered;) {
        try {
            reopenProfile(nameOrFile, context);
            return;
        } catch (const Question&) {
            answered = askAboutProfile(parent, nameOrFile).has_value();
        } catch (const AccelMissing&) {
            answered = askAboutRoute(parent, nameOrFile, context);
        } catch (const InputError&) {
            return;
        }
    }
}

std::optional<Answers> askAboutProfile(QWidget* parent, const QString& file) {
    return askInPreview(parent, file, readingAsProfile);
}

std::optional<LogOptions> askAboutLog(QWidget* parent, const QString& file) {
    return askInPreview(parent, file, readingAsLog);
}

} // namespace dynoaid
