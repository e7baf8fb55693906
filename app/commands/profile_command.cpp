// dynoaid profile: lists the built-in cycles and tests, or describes or converts a profile.
#include "app/commands/profile_options.h"
#include "app/commands/table_options.h"
#include "core/profile/chain.h"
#include "core/profile/gear_cues.h"
#include "core/profile/library.h"
#include "core/profile/profile_writer.h"
#include "core/profile/tailoring_text.h"
#include "core/table/taken_text.h"

#include <QJsonArray>

#include <cmath>

namespace dynoaid {
namespace {

QJsonObject profileSummaryJson(const Profile& profile) {
    QJsonArray phases;
    for (const Phase& phase : profile.phases)
        phases << QJsonObject{{"name", phase.name}, {"start_s", phase.startS}, {"end_s", phase.endS}};
    return {{"name", profile.name},
            {"title", profile.title},
            {"source", profile.source},
            {"rules", profile.rules},
            {"unit", optionNameOf(profile.unit)},
            {"duration_s", profile.durationS()},
            {"distance_km", profile.distanceKm()},
            {"max_speed_kmh", profile.maxSpeedKmh()},
            {"phases", phases}};
}

QJsonObject profileJson(const Profile& profile) {
    QJsonArray cues, holds;
    const QStringList kinds{"gear", "text", "grade"};
    for (const Cue& cue : profile.cues)
        cues << QJsonObject{{"time_s", cue.timeS}, {"kind", kinds[int(cue.kind)]}, {"text", cue.text}};
    for (const Hold& hold : profile.holds)
        holds << QJsonObject{{"time_s", hold.timeS},
                             {"text", hold.text},
                             {"min_s", hold.minS},
                             {"max_s", std::isnan(hold.maxS) ? QJsonValue() : hold.maxS},
                             {"until", hold.waitsForDriver ? "driver" : "time"}};
    QJsonObject json = profileSummaryJson(profile);
    addTailoringJson(json, profile);
    json["cues"] = cues;
    json["holds"] = holds;
    json["same_as"] = profile.sameAs.isEmpty() ? QJsonValue() : profile.sameAs;
    json["read_as"] = takenJson(profile.taken);
    json["warnings"] = QJsonArray::fromStringList(profile.warnings);
    return json;
}

QString holdDescription(const Hold& hold) {
    const QString length = !std::isnan(hold.maxS) ? QObject::tr("%1 to %2 s").arg(hold.minS).arg(hold.maxS)
                           : hold.waitsForDriver  ? QObject::tr("%1 s or more").arg(hold.minS)
                                                  : QObject::tr("%1 s").arg(hold.minS);
    const QString when =
        hold.waitsForDriver ? QObject::tr("at %1 s, for %2, until the driver goes on") : QObject::tr("at %1 s, for %2");
    return when.arg(hold.timeS).arg(length) + (hold.text.isEmpty() ? "" : ": " + hold.text);
}

QString profileDescription(const Profile& profile) {
    QStringList lines{profile.title};
    const auto add = [&](const QString& label, const QString& value) {
        constexpr int kLabelWidth = 11;
        if (!value.isEmpty())
            lines << "  " + label.leftJustified(kLabelWidth) + value;
    };
    add(QObject::tr("Read as"), takenText(profile.taken));
    add(QObject::tr("Same as"), profile.sameAs);
    add(QObject::tr("Source"), profile.source);
    add(QObject::tr("Vehicle"), tailoringSummary(profile));
    add(QObject::tr("Rules"), profile.rules);
    add(QObject::tr("Length"), QString::number(std::round(profile.durationS() * 100) / 100, 'g', 9) + " s");
    add(QObject::tr("Distance"), QString::number(profile.distanceKm(), 'f', 3) + " km");
    QString top = QString::number(profile.maxSpeedKmh(), 'f', 1) + " km/h";
    if (profile.unit != SpeedUnit::Kmh)
        top += QString(" (%1 %2)")
                   .arg(profile.maxSpeedKmh() / kmhPer(profile.unit), 0, 'f', 1)
                   .arg(symbolOf(profile.unit));
    add(QObject::tr("Top speed"), top);
    for (const Phase& phase : profile.phases)
        if (profile.phases.size() > 1)
            add(QObject::tr("Phase"), QObject::tr("%1 to %2 s: %3").arg(phase.startS).arg(phase.endS).arg(phase.name));
    for (const Hold& hold : profile.holds)
        add(QObject::tr("Hold"), holdDescription(hold));
    if (!profile.cues.empty())
        add(QObject::tr("Cues"), QString::number(profile.cues.size()));
    return lines.join('\n');
}

void listBuiltInProfiles(bool asJson) {
    QJsonArray json;
    const QString row = "%1 %2 %3 %4  %5 %6";
    const auto line = [&](const QStringList& cells) {
        return row.arg(cells[0].leftJustified(20), cells[1].rightJustified(8), cells[2].rightJustified(10),
                       cells[3].rightJustified(11), cells[4].leftJustified(7), cells[5]);
    };
    QStringList lines{line({QObject::tr("Name"), QObject::tr("Length"), QObject::tr("Distance"),
                            QObject::tr("Top speed"), QObject::tr("Rules"), QObject::tr("Title")})};
    for (const QString& name : builtInProfileNames()) {
        const Profile profile = loadProfile(name);
        json << profileSummaryJson(profile);
        lines << line({profile.name, QString::number(profile.durationS()) + " s",
                       QString::number(profile.distanceKm(), 'f', 3) + " km",
                       QString::number(profile.maxSpeedKmh(), 'f', 1) + " km/h", profile.rules, profile.title});
    }
    QJsonArray tests;
    lines << QString() << QObject::tr("Tests, some of which are worked out for a --vehicle:");
    for (const QString& name : builtInTestNames()) {
        tests << QJsonObject{{"name", name}, {"title", builtInTitle(name)}};
        lines << name.leftJustified(21) + builtInTitle(name);
    }
    asJson ? print(QJsonObject{{"profiles", json}, {"tests", tests}}) : print(lines.join('\n'));
}

int runProfileCommand(const Arguments& arguments) {
    const bool converts = arguments.has("csv");
    if (arguments.operand().isEmpty()) {
        if (arguments.has("gears"))
            throw InputError(QObject::tr(
                "--gears needs a profile, as in: dynoaid profile wltc --vehicle van.toml --gears gears.csv"));
        if (converts)
            throw InputError(
                QObject::tr("--csv needs a profile to convert, as in: dynoaid profile wltc-3b --csv wltc.csv"));
        listBuiltInProfiles(arguments.has("json"));
        return kExitDone;
    }
    const QString out = arguments.optionalOutput("csv"), gears = arguments.optionalOutput("gears");
    if (!gears.isEmpty() && gears == out)
        throw InputError(QObject::tr("--gears would go to the same place as --csv; give it a file of its own"));

    const int times = arguments.integer("repeat", 1, kMostRepeats).value_or(1);
    const Profile profile =
        repeatProfile(loadProfile(arguments.operand(), answersFrom(arguments), profileContextOf(arguments)), times);
    for (const QString& warning : profile.warnings)
        warn(QObject::tr("warning: %1").arg(warning));
    if (converts && profile.rounds.size() > 1)
        warn(QObject::tr("warning: the CSV file holds its %1 cycles as one trace, which is judged as one cycle")
                 .arg(profile.rounds.size()));
    if (!gears.isEmpty())
        writeGearsCsv(profile, gears);
    if (converts)
        writeProfileCsv(profile.flattened(), out);
    if (arguments.has("json"))
        print(profileJson(profile));
    else if (out != "-" && gears != "-")
        print(profileDescription(profile));
    else
        tellColumnsTaken(arguments.operand(), profile.taken);
    return kExitDone;
}

const CommandEntry kProfileEntry([] {
    return Command{
        .name = "profile",
        .operand = "[P]",
        .summary = QObject::tr("Lists the built-in cycles and tests, or describes or converts a profile."),
        .example = "dynoaid profile cycles.xlsx --column WLTC --unit kmh --csv wltc.csv",
        .options = speedTableOptions() + profileContextOptions() +
                   QList<QCommandLineOption>{
                       {"repeat", QObject::tr("Runs the profile so many times over."), "N"},
                       {"json", QObject::tr("Prints JSON.")},
                       {"gears", QObject::tr("Writes speed, gear and clutch for every second, as CSV."), "OUT"},
                       {"csv", QObject::tr("Writes it in dynoaid's own format. - is standard output."), "OUT"},
                   },
        .run = runProfileCommand,
    };
});

} // namespace
} // namespace dynoaid
