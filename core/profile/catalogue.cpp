#include "core/profile/catalogue.h"

#include "core/profile/library.h"

#include <QObject>
#include <QRegularExpression>

namespace dynoaid {

std::vector<ProfileGroup> builtInGroups() {
    QStringList left = builtInTestNames() + builtInProfileNames();
    std::vector<ProfileGroup> groups;
    const auto add = [&](const QString& title, const char* beginnings) {
        const QRegularExpression pattern(QString("^(%1)").arg(beginnings));
        if (const QStringList names = left.filter(pattern); !names.isEmpty())
            groups.push_back({title, names});
        left.removeIf([&](const QString& name) { return name.contains(pattern); });
    };
    add(QObject::tr("WLTP: UN GTR 15"), "wlt");
    add(QObject::tr("NEDC: UN R83"), "nedc|ece15|eudc");
    add(QObject::tr("US EPA: 40 CFR 86 and 1066"), "ftp|udds|hwfet|us06|sc03|nycc|la92");
    add(QObject::tr("WMTC, for motorcycles: UN GTR 2"), "wmtc");
    add(QObject::tr("Japan and China"), "jc08|cltc");
    add(QObject::tr("Artemis (CADC)"), "artemis");
    add(QObject::tr("Others"), "");
    return groups;
}

} // namespace dynoaid
