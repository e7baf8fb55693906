#include "core/profile/library.h"

#include "core/base/suggest.h"
#include "core/profile/battery_plan.h"
#include "core/profile/chain.h"
#include "core/profile/chain_parts.h"
#include "core/profile/chain_terms.h"
#include "core/profile/events.h"
#include "core/profile/free_drive.h"
#include "core/profile/recognise.h"
#include "core/profile/route_table.h"
#include "core/profile/tailoring_text.h"
#include "core/profile/trace.h"
#include "core/profile/trace_table.h"
#include "core/profile/wltc.h"
#include "core/table/read_table.h"
#include "core/vehicle/vehicle_needs.h"

#include <QDir>

#include <functional>
#include <map>
#include <mutex>

namespace dynoaid {
namespace {

constexpr auto kTestsFolder = ":/profiles/tests/";

/// A file may bear the name of a built-in that came after 1.0, and is then still what that name means.
bool meansFile(const QString& name, const QString& file) {
    constexpr qsizetype kOfFirstRelease = 16;
    return isBuiltInProfile(name)
               ? !builtInProfileNames().first(kOfFirstRelease).contains(name) && QFileInfo(file).isFile()
               : QFileInfo::exists(file);
}

void readKeys(Outline& profile, const Table& table, const QString& name) {
    profile.name = name;
    profile.title = keyOf(table, "title");
    profile.source = keyOf(table, "source");
}

void readShownUnit(Outline& profile, const Table& table) {
    const QString text = keyOf(table, "shown_in");
    const auto unit = understandHeader(text).speedUnit;
    if (!text.isEmpty() && !unit)
        throw InputError(table.file, QObject::tr("shown_in must be km/h, mph or m/s, not %1").arg(inQuotes(text)));
    profile.unit = unit.value_or(profile.unit);
}

/// A table that we wrote ourselves: nothing is asked, recognised or added.
Cycle ownCycle(const Table& table, const QString& name) {
    Cycle profile = cycleFromTable(table);
    profile.taken = {};
    profile.rules = keyOf(table, "rules");
    profile.tailoring = tailoringFromText(keyOf(table, kTailoringColumn));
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
    explicit Loader(const ProfileContext& context) : context_(context) {}

    Profile load(const QString& nameOrFile, const Answers& answers) {
        return meansFile(nameOrFile, nameOrFile) ? load(readTable(nameOrFile, answers.sheet), answers)
                                                 : loadBuiltIn(nameOrFile);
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
    /// The WLTC is cut to `phases` before its gears are worked out. A built-in test may name it without a vehicle.
    Profile loadBuiltIn(const QString& name, std::optional<size_t> phases = {}, bool inBuiltInTest = false) {
        for (const QString& builtIn : builtInProfileNames())
            if (sameName(builtIn, name))
                return profileOf(builtInCycle(builtIn));
        if (sameName(kWltc, name))
            return profileOf(loadWltc(phases, inBuiltInTest));
        for (const QString& test : builtInTestNames())
            if (sameName(test, name))
                return load(readTable(builtInTestFile(test)), {});
        const QString nearest = nearestWord(name, builtInProfileNames() + builtInTestNames());
        throw InputError(name,
                         QObject::tr("there is no such file or built-in cycle; %1the cycles are %2; the tests are %3")
                             .arg(nearest.isEmpty() ? QString() : QObject::tr("the nearest is %1; ").arg(nearest),
                                  builtInProfileNames().join(", "), builtInTestNames().join(", ")));
    }

    Cycle loadWltc(std::optional<size_t> phases, bool class3bByDefault) const {
        const Vehicle& vehicle = context_.vehicle;
        if (class3bByDefault && isOnlyAName(vehicle))
            return wltcFor({.powertrain = vehicle.powertrain, .wltp = {.cycleClass = "3b", .downscale = 0}}, phases);
        if (vehicle.file.isEmpty() && isOnlyAName(vehicle))
            throw KeyError("vehicle",
                           QObject::tr("wltc is worked out for a vehicle; give its file with --vehicle, or take "
                                       "the trace of a class: wltc-3b, wltc-3a, wltc-2 or wltc-1"));
        return wltcFor(vehicle, phases);
    }

    Profile loadFile(Table& table, const Answers& answers) {
        return repeatedAsAsked(isChain(table) ? loadChain(table) : profileOf(loadTrace(table, answers)), table);
    }

    static void entitle(Outline& profile, const Table& table, const Answers& answers) {
        readShownUnit(profile, table);
        // A run must say which of a file's cycles was driven.
        QStringList names{profile.name, answers.sheet, answers.column};
        names.removeAll(QString());
        if (profile.title.isEmpty())
            profile.title = names.join(": ");
    }

    Cycle loadTrace(Table& table, const Answers& answers) const {
        straightenTrace(table, answers);
        std::optional<Cycle> route = routeFromTable(table, answers, context_.accelMps2);
        Cycle profile = route ? std::move(*route) : cycleFromTable(table, answers, builtInCycles());
        profile.rules = rulesNamedIn(table, keyOf(table, "rules"));
        readKeys(profile, table, QFileInfo(table.file).completeBaseName());
        recognise(profile, builtInCycles());
        entitle(profile, table, answers);
        if (route)
            profile.title =
                QObject::tr("%1, at %2 m/s²").arg(profile.title, QString::number(context_.accelMps2.value_or(0)));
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
                if (!parts.emptyAt(row)) {
                    Profile part = loadPart(parts.textAt(row), table.file, firstPhasesAt(table, row));
                    adaptPart(part, table, row, context_.vehicle);
                    applyRoleAndRules(part, table, row);
                    const int rounds = applyTerms(part, table, row, *times, context_.vehicle);
                    chain.add(part, rounds, hold);
                } else if (hold) {
                    chain.add({.hold = hold});
                }
            } catch (const Question& question) {
                throw table.errorAt(row, QObject::tr("in %1, %2; convert it first with \"dynoaid profile\"")
                                             .arg(parts.textAt(row), question.cause));
            } catch (const AccelMissing&) {
                throw;
            } catch (const KeyError&) {
                throw; // The vehicle's fault, not the chain's.
            } catch (const InputError& error) {
                throw table.errorAt(row, error.message());
            }
        }
        Profile profile = inFile(table.file, [&] { return chain.finish(); });
        planForBattery(profile, context_.vehicle);
        readKeys(profile, table, QFileInfo(table.file).completeBaseName());
        entitle(profile, table, {});
        profile.warnings << warningsOfChain(profile, table);
        return inFile(table.file, [&] { return joinedAsAsked(std::move(profile), table); });
    }

    Profile loadPart(const QString& name, const QString& chainFile, std::optional<size_t> phases) {
        if (std::optional<Profile> steady = steadyPartNamed(name, context_.vehicle))
            return std::move(*steady);
        const bool builtIn = chainFile.startsWith(kTestsFolder);
        const QString beside = QFileInfo(chainFile).dir().filePath(name);
        if (name.toDouble() > 0 && !meansFile(name, beside))
            throw InputError(QObject::tr("a constant speed needs its unit, as in \"%1 km/h\"").arg(name));
        return !builtIn && meansFile(name, beside) ? load(readTable(beside), {}) : loadBuiltIn(name, phases, builtIn);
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

    const ProfileContext& context_;
    QStringList open_;
    int files_ = 0;
};

} // namespace

QStringList builtInProfileNames() {
    return {"wltc-3b",
            "wltc-3a",
            "wltc-2",
            "wltc-1",
            "nedc",
            "ece15",
            "eudc",
            "ftp75",
            "udds",
            "hwfet",
            "us06",
            "sc03",
            "nycc",
            "wmtc-1",
            "wmtc-2",
            "wmtc-3",
            "wmtc-1-reduced",
            "wmtc-2-reduced",
            "wmtc-3-reduced",
            "la92",
            "jc08",
            "cltc-p",
            "artemis-urban",
            "artemis-road",
            "artemis-motorway-130",
            "artemis-motorway-150"};
}

const Cycle& builtInCycle(const QString& name) {
    static std::mutex mutex;
    static std::map<QString, Cycle> read;
    const std::scoped_lock lock(mutex);
    if (!read.contains(name))
        read.emplace(name, ownCycle(readTable(":/profiles/" + name + ".csv"), name));
    return read.at(name);
}

const std::vector<Cycle>& builtInCycles() {
    static const std::vector<Cycle> kCycles = [] {
        std::vector<Cycle> cycles;
        for (const QString& name : builtInProfileNames())
            cycles.push_back(builtInCycle(name));
        return cycles;
    }();
    return kCycles;
}

QStringList builtInTestNames() {
    static const QStringList kNames = [] {
        QStringList names{kWltc};
        for (const QFileInfo& file : QDir(kTestsFolder).entryInfoList(QDir::Files, QDir::Name))
            names << file.completeBaseName();
        return names;
    }();
    return kNames;
}

QString builtInTestFile(const QString& name) {
    return kTestsFolder + name + ".csv";
}

QString builtInTitle(const QString& name) {
    if (const qsizetype index = builtInProfileNames().indexOf(name); index >= 0)
        return builtInCycles()[size_t(index)].title;
    return name == kWltc ? QObject::tr("WLTC for the vehicle") : noteOf(readTable(builtInTestFile(name)), "title");
}

bool isBuiltInProfile(const QString& name) {
    return builtInProfileNames().contains(name) || builtInTestNames().contains(name);
}

Profile loadProfile(const QString& nameOrFile, const Answers& answers, const ProfileContext& context) {
    return nameOrFile == kFreeDriveName ? freeDrive() : withoutLastHold(Loader(context).load(nameOrFile, answers));
}

Profile loadProfile(Table table, const Answers& answers, const ProfileContext& context) {
    return withoutLastHold(Loader(context).load(std::move(table), answers));
}

Cycle cycleFromText(const QByteArray& text, const QString& name) {
    return ownCycle(parseTable(text, name), name);
}

} // namespace dynoaid
