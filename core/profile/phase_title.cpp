#include "core/profile/phase_title.h"

#include <QHash>
#include <QObject>
#include <QRegularExpression>

#include <utility>

namespace dynoaid {
namespace {

/// A chain numbers a phase that comes again: "low (2)".
std::pair<QString, QString> nameAndRepeatOf(const QString& name) {
    static const QRegularExpression kRepeat(R"( \(\d+\)$)");
    const qsizetype at = name.endsWith(')') ? name.indexOf(kRepeat) : -1;
    return {name.left(at), at < 0 ? QString() : name.mid(at)};
}

} // namespace

QString phaseTitle(const QString& name) {
    static const QHash<QString, QString> kTitles{{"ece1", QObject::tr("Urban 1")},
                                                 {"ece2", QObject::tr("Urban 2")},
                                                 {"ece3", QObject::tr("Urban 3")},
                                                 {"ece4", QObject::tr("Urban 4")},
                                                 {"ece15", QObject::tr("Urban")},
                                                 {"eudc", QObject::tr("Extra-urban")},
                                                 {"extra-high", QObject::tr("Extra high")},
                                                 {"cold-transient", QObject::tr("Cold transient")},
                                                 {"cold-stabilized", QObject::tr("Cold stabilized")},
                                                 {"hot-stabilized", QObject::tr("Hot stabilized")},
                                                 {"hot-transient", QObject::tr("Hot transient")}};
    const auto [plain, repeat] = nameAndRepeatOf(name);
    return kTitles.value(plain.toLower(), plain.left(1).toUpper() + plain.mid(1)) + repeat;
}

QString phaseTitle(const Profile& profile, const Phase& phase) {
    const auto [plain, repeat] = nameAndRepeatOf(phase.name);
    const Cycle* cycle = profile.empty() ? nullptr : profile.rounds[profile.roundAt(phase.startS)].cycle.get();
    return cycle && cycle->name == plain && !cycle->title.isEmpty() ? cycle->title + repeat : phaseTitle(phase.name);
}

} // namespace dynoaid
