#include "core/profile/library.h"

#include "core/error.h"

#include <QFile>
#include <QFileInfo>
#include <QMap>

namespace dynoaid {
namespace {

QStringList ownCells(const QString& line) {
    QStringList cells{QString()};
    bool quoted = false;
    for (const QChar c : line) {
        if (c == '"')
            quoted = !quoted;
        else if (c == ',' && !quoted)
            cells << QString();
        else
            cells.last() += c;
    }
    return cells;
}

} // namespace

QStringList builtInProfileNames() {
    return {"wltc-3b", "wltc-3a", "wltc-2", "wltc-1", "nedc", "ece15",  "eudc",   "ftp75",
            "udds",    "hwfet",   "us06",   "sc03",   "nycc", "wmtc-1", "wmtc-2", "wmtc-3"};
}

Profile loadProfile(const QString& nameOrFile) {
    QFile file(builtInProfileNames().contains(nameOrFile) ? ":/profiles/" + nameOrFile + ".csv" : nameOrFile);
    if (!file.open(QIODevice::ReadOnly))
        throw InputError(nameOrFile, file.errorString());
    return profileFromText(file.readAll(), QFileInfo(file).completeBaseName());
}

Profile profileFromText(const QByteArray& text, const QString& name) {
    Profile profile{.name = name};
    QMap<QString, QString> keys;
    QStringList header;
    for (const QString& line : QString::fromUtf8(text).split('\n', Qt::SkipEmptyParts)) {
        const QStringList cells = ownCells(line.trimmed());
        const auto cell = [&](const QString& column) { return cells.value(header.indexOf(column)); };
        if (line.startsWith('#')) {
            keys[line.mid(1).section(':', 0, 0).trimmed()] = line.section(':', 1).trimmed();
            continue;
        }
        if (header.isEmpty()) {
            header = cells;
            continue;
        }
        const double timeS = cell("time_s").toDouble();
        if (!cells.value(1).isEmpty() && (profile.timeS.empty() || timeS > profile.timeS.back())) {
            profile.timeS.push_back(timeS);
            profile.speedKmh.push_back(cell("speed_kmh").toDouble() + cell("speed_mph").toDouble() * kKmhPerMph);
            if (header.contains("grade_pct"))
                profile.gradePct.push_back(cell("grade_pct").toDouble());
        }
        for (const char* key : {"title", "source", "rules", "shown_in"})
            if (!cell(key).isEmpty())
                keys[key] = cell(key);
        if (!cell("phase").isEmpty())
            profile.phases.push_back({cell("phase"), timeS, 0});
        if (!cell("gear").isEmpty())
            profile.cues.push_back({timeS, Cue::Kind::Gear, cell("gear")});
        if (!cell("cue").isEmpty())
            profile.cues.push_back({timeS, Cue::Kind::Text, cell("cue")});
        if (!cell("hold_until").isEmpty())
            profile.holds.push_back({timeS, cell("hold"), cell("hold_min_s").toDouble(),
                                     cell("hold_max_s").isEmpty() ? kNoValue : cell("hold_max_s").toDouble(),
                                     cell("hold_until") == "driver"});
    }
    if (profile.timeS.size() < 2)
        throw InputError(name, QObject::tr("a profile needs at least two rows"));
    if (profile.phases.empty())
        profile.phases.push_back({"all", 0, 0});
    for (size_t i = 0; i < profile.phases.size(); ++i)
        profile.phases[i].endS = i + 1 < profile.phases.size() ? profile.phases[i + 1].startS : profile.durationS();
    profile.title = keys.value("title", name);
    profile.source = keys["source"];
    profile.rules = keys["rules"];
    if (header.contains("speed_mph") || keys["shown_in"] == "mph")
        profile.unit = SpeedUnit::Mph;
    return profile;
}

} // namespace dynoaid
