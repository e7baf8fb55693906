#include "core/analysis/bench_table.h"

#include "core/bench/bench_file.h"

#include <QObject>

#include <algorithm>

namespace dynoaid {
namespace {

QString settingText(const QVariant& value) {
    return value.typeId() == QMetaType::QVariantList ? '[' + value.toStringList().join(", ") + ']'
                                                     : value.toString().simplified();
}

QString settingsOf(const Section& keys) {
    QStringList names = keys.without({"unit", "password"}).values.keys();
    std::ranges::stable_sort(names, {}, [&](const QString& name) { return keys.lines[name]; });
    for (QString& name : names)
        name += ' ' + settingText(keys.values[name]);
    return names.join("; ");
}

} // namespace

TextTable benchTable(const RunInfo& run) {
    TextTable table{{QObject::tr("Part"), QObject::tr("Name"), QObject::tr("Unit"), QObject::tr("Settings")}};
    const auto add = [&](const QString& part, const std::vector<NamedSection>& sections) {
        for (const auto& [name, keys] : sections)
            table.rows << QStringList{part, name, keys.values.value("unit").toString(), settingsOf(keys)};
    };
    try {
        const BenchFile bench = readBenchFile(run.benchText.toUtf8(), run.benchName);
        add(QObject::tr("Device"), bench.devices);
        add(QObject::tr("Channel"), bench.channels);
        add(QObject::tr("Publisher"), bench.publishers);
    } catch (const InputError& error) {
        table.rows << QStringList{QObject::tr("File"), run.benchName, {}, error.message()};
    }
    return table;
}

} // namespace dynoaid
