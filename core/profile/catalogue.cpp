#include "core/profile/catalogue.h"

#include "core/profile/library.h"

#include <QObject>
#include <QRegularExpression>

namespace dynoaid {

std::vector<ProfileGroup> builtInGroups() {
    QStringList left = builtInTestNames() + builtInProfileNames();
    std::vector<ProfileGroup> groups;
    const auto add = [&](const QString& title, const char* beginnings, const QString& meaning = {}) {
        const QRegularExpression pattern(QString("^(%1)").arg(beginnings));
        if (const QStringList names = left.filter(pattern); !names.isEmpty())
            groups.push_back({title, meaning, names});
        left.removeIf([&](const QString& name) { return name.contains(pattern); });
    };
    add(QObject::tr("WLTP: UN GTR 15"), "wlt",
        QObject::tr("WLTP: Worldwide harmonised Light vehicles Test Procedure\nWLTC: its test cycle\nGTR: Global "
                    "Technical Regulation"));
    add(QObject::tr("NEDC: UN R83"), "nedc|ece15|eudc",
        QObject::tr("NEDC: New European Driving Cycle\nECE-15: its urban part\nEUDC: its Extra-Urban Driving Cycle"));
    add(QObject::tr("US EPA: 40 CFR 86 and 1066"), "ftp|udds|hwfet|us06|sc03|nycc|la92",
        QObject::tr("EPA: Environmental Protection Agency\nCFR: Code of Federal Regulations\n"
                    "FTP: Federal Test Procedure\nUDDS: Urban Dynamometer Driving Schedule\n"
                    "HWFET: Highway Fuel Economy Test\nUS06: at high speed and acceleration\n"
                    "SC03: with air conditioning\nLA92: California's Unified Cycle"));
    add(QObject::tr("WMTC, for motorcycles: UN GTR 2"), "wmtc",
        QObject::tr("WMTC: World Motorcycle Test Cycle\nGTR: Global Technical Regulation"));
    add(QObject::tr("Japan and China"), "jc08|cltc",
        QObject::tr(
            "JC08: Japan's cycle for light vehicles\nCLTC-P: China Light-duty vehicle Test Cycle, for passenger cars"));
    add(QObject::tr("Artemis (CADC)"), "artemis",
        QObject::tr("CADC: Common Artemis Driving Cycles, from real driving in Europe"));
    add(QObject::tr("Others"), "");
    return groups;
}

} // namespace dynoaid
