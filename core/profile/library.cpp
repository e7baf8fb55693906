#include "core/profile/library.h"

#include "core/profile/chain.h"
#include "core/profile/events.h"
#include "core/profile/recognise.h"
#include "core/profile/trace.h"
#include "core/profile/trace_table.h"
#include "core/table/read_table.h"

#include <QDir>

#include <functional>

namespace dynoaid {
namespace {

void readKeys(Profile& profile, const Table& table, const QString& name) {
    profile.name = name;
    profile.title = keyOf(table, "title");
    profile.source = keyOf(table, "source");
    if (const QString rules = keyOf(table, "rules"); !rules.isEmpty())
        profile.rules = rules;
}

void readShownUnit(Profile& profile, const Table& table) {
    const QString text = keyOf(table, "shown_in");
    const auto unit = understandHeader(text).speedUnit;
    if (!text.isEmpty() && !unit)
        throw InputError(table.file, QObject::tr("shown_in must be km/h, mph or m/s, not %1").arg(inQuotes(text)));
    profile.unit = unit.value_or(profile.unit);
}

/// A table that we wrote ourselves: nothing is asked, recognised or added.
Profile ownProfile(const Table& table, const QString& name) {
    Profile profile = profileFromTable(table);
    readKeys(profile, table, name);
    readShownUnit(profile, table);
    return profile;
}

std::optional<int> repeatCount(double value) {
    return value >= 1 && value <= kMostRepeats && value == std::floor(value) ? std::optional(int(value)) : std::nullopt;
}

QString badRepeat() {
    return QObject::tr("repeat must be a whole number from 1 to %1").arg(kMostRepeats);
}

/// Follows the files that a chain names, and keeps that from going on for ever.
class Loader {
public:
    Profile load(const QString& nameOrFile, const Answers& answers) {
        if (const qsizetype index = builtInProfileNames().indexOf(nameOrFile); index >= 0)
            return builtInProfiles()[size_t(index)];
        return QFileInfo::exists(nameOrFile) ? load(readTable(nameOrFile, answers.sheet), answers)
                                             : loadMisspelt(nameOrFile);
    }

    Profile load(Table table, const Answers& answers) {
        const QFileInfo file(table.file);
        constexpr int kMostFiles = 200, kMostDepth = 10;
        if (open_.contains(file.canonicalFilePath()))
            throw InputError(table.file, QObject::tr("it is part of its own chain; take it out"));
        if (++files_ > kMostFiles || open_.size() >= kMostDepth)
            throw InputError(
                table.file,
                QObject::tr("a chain may draw on %1 files, %2 deep, at most").arg(kMostFiles).arg(kMostDepth));
        open_ << file.canonicalFilePath();
        Profile profile = loadFile(table, answers);
        open_.removeLast();
        return profile;
    }

private:
    static Profile loadMisspelt(const QString& name) {
        for (const Profile& builtIn : builtInProfiles())
            if (sameName(builtIn.name, name))
                return builtIn;
        throw InputError(name, QObject::tr("there is no such file or built-in cycle; the cycles are %1")
                                   .arg(builtInProfileNames().join(", ")));
    }

    Profile loadFile(Table& table, const Answers& answers) {
        const bool chained =
            table.find("profile") && std::ranges::none_of(table.columns, [](const Column& column) {
                return column.header.quantity == Quantity::Time || column.header.quantity == Quantity::Speed;
            });
        Profile profile = chained ? loadChain(table) : loadTrace(table, answers);
        readShownUnit(profile, table);
        if (profile.title.isEmpty()) {
            // A run must say which of a file's cycles was driven.
            QStringList names{profile.name, answers.sheet, answers.column};
            names.removeAll(QString());
            profile.title = names.join(": ");
        }
        // A rule set's name has neither an ending nor a folder.
        const QDir folder = QFileInfo(table.file).absoluteDir();
        if (profile.rules.contains('.') || profile.rules.contains('/'))
            profile.rules = QDir::cleanPath(folder.absoluteFilePath(profile.rules));
        return repeatedAsAsked(std::move(profile), table);
    }

    static Profile loadTrace(Table& table, const Answers& answers) {
        straightenTrace(table, answers);
        Profile profile = profileFromTable(table, answers, builtInProfiles());
        readKeys(profile, table, QFileInfo(table.file).completeBaseName());
        recognise(profile, builtInProfiles());
        warnIfImplausible(profile);
        // It could count the whole, repeat single rows, or number the rounds of a log.
        if (const Column* repeats = table.find("repeat"); repeats && repeats->hasNumbers())
            profile.warnings << QObject::tr("its column %1 is not used; to repeat the whole, put a line such as \"# "
                                            "repeat: 2\" above the header")
                                    .arg(inQuotes(repeats->name));
        for (QString& warning : profile.warnings)
            warning.prepend(table.file + ": ");
        return profile;
    }

    Profile loadChain(const Table& table) {
        Chain chain;
        const HoldColumns holds(table);
        const Column& parts = table.require("profile");
        const Column* repeats = table.find("repeat");
        for (size_t row = 0; row < table.rowCount(); ++row) {
            const auto times = !repeats || repeats->emptyAt(row) ? 1 : repeatCount(repeats->values[row]);
            if (!times)
                throw table.errorAt(row, badRepeat());
            const auto hold = holds.at(row);
            try {
                if (!parts.emptyAt(row))
                    chain.add(loadPart(parts.textAt(row), table.file), *times, hold);
                else if (hold)
                    chain.add(*hold);
            } catch (const Question& question) {
                throw table.errorAt(row, QObject::tr("in %1, %2; convert it first with \"dynoaid profile\"")
                                             .arg(parts.textAt(row), question.cause));
            } catch (const InputError& error) {
                throw table.errorAt(row, error.message());
            }
        }
        Profile profile = inFile(table.file, [&] { return chain.finish(); });
        readKeys(profile, table, QFileInfo(table.file).completeBaseName());
        if (profile.rules.isEmpty())
            profile.warnings
                << QObject::tr("%1: its parts share no rules; add a line such as \"# rules: epa\"").arg(table.file);
        return profile;
    }

    Profile loadPart(const QString& name, const QString& chainFile) {
        const QString beside = QFileInfo(chainFile).dir().filePath(name);
        if (!builtInProfileNames().contains(name) && QFileInfo::exists(beside))
            return load(beside, {});
        return loadMisspelt(name);
    }

    static Profile repeatedAsAsked(Profile profile, const Table& table) {
        const QString text = keyOf(table, "repeat");
        const auto times = text.isEmpty() ? 1 : repeatCount(text.toDouble());
        if (!times)
            throw InputError(table.file, badRepeat());
        if (*times == 1)
            return profile;
        return inFile(table.file, [&] { return repeatProfile(profile, *times); });
    }

    static Profile inFile(const QString& file, const std::function<Profile()>& make) {
        try {
            return make();
        } catch (const InputError& error) {
            throw InputError(file, error.message());
        }
    }

    QStringList open_;
    int files_ = 0;
};

/// A hold on the last row is for when something follows.
Profile withoutLastHold(Profile profile) {
    std::erase_if(profile.holds, [&](const Hold& hold) { return hold.timeS >= profile.durationS(); });
    return profile;
}

} // namespace

QStringList builtInProfileNames() {
    return {"wltc-3b", "wltc-3a", "wltc-2", "wltc-1", "nedc", "ece15",  "eudc",   "ftp75",
            "udds",    "hwfet",   "us06",   "sc03",   "nycc", "wmtc-1", "wmtc-2", "wmtc-3"};
}

const std::vector<Profile>& builtInProfiles() {
    static const std::vector<Profile> kProfiles = [] {
        std::vector<Profile> profiles;
        for (const QString& name : builtInProfileNames())
            profiles.push_back(ownProfile(readTable(":/profiles/" + name + ".csv"), name));
        return profiles;
    }();
    return kProfiles;
}

Profile loadProfile(const QString& nameOrFile, const Answers& answers) {
    return withoutLastHold(Loader().load(nameOrFile, answers));
}

Profile loadProfile(Table table, const Answers& answers) {
    return withoutLastHold(Loader().load(std::move(table), answers));
}

Profile profileFromText(const QByteArray& text, const QString& name) {
    return ownProfile(parseTable(text, name), name);
}

} // namespace dynoaid
