#include "hardware/worker/drivers.h"

#include "hardware/modbus/modbus_driver.h"
#include "hardware/mqtt/mqtt_device.h"

#include <QCoreApplication>
#include <QDir>
#include <QPluginLoader>

#include <deque>

namespace dynoaid {
namespace {

class SectionKeys final : public Keys {
public:
    explicit SectionKeys(const Section& section) : section_(section) {}

    bool has(const QString& key) const override { return section_.has(key); }
    QString text(const QString& key, const std::optional<QString>& fallback) const override {
        return section_.text(key, fallback);
    }
    double number(const QString& key, std::optional<double> fallback) const override {
        return section_.number(key, fallback);
    }
    qint64 integer(const QString& key, qint64 least, qint64 most, std::optional<qint64> fallback) const override {
        return section_.integer(key, least, most, fallback);
    }
    bool flag(const QString& key, bool fallback) const override { return section_.flag(key, fallback); }
    double seconds(const QString& key, std::optional<double> fallback) const override {
        return section_.seconds(key, fallback);
    }
    int choice(const QString& key, const QStringList& choices, std::optional<int> fallback) const override {
        return section_.choice(key, choices, fallback);
    }
    void refuse(const QString& key, const QString& cause) const override { throw section_.error(key, cause); }

private:
    const Section& section_;
};

/// The folders of DYNOAID_PLUGIN_PATH, then the program's own.
QStringList pluginFolders() {
    const QDir program(QCoreApplication::applicationDirPath());
    return qEnvironmentVariable("DYNOAID_PLUGIN_PATH").split(QDir::listSeparator(), Qt::SkipEmptyParts)
           << program.filePath("plugins") << QDir::cleanPath(program.filePath(DYNOAID_INSTALLED_PLUGINS));
}

} // namespace

Drivers::Drivers() {
    builtIn_.push_back(makeModbusTcpDriver());
    builtIn_.push_back(makeModbusRtuDriver());
}

Driver& Drivers::find(const DeviceSpec& spec) {
    QStringList known{"mqtt"};
    for (const auto& driver : builtIn_) {
        if (driver->name() == spec.driver)
            return *driver;
        known << driver->name();
    }
    QString broken;
    for (const QString& folder : pluginFolders()) {
        for (const QFileInfo& file : QDir(folder).entryInfoList({"*.so"}, QDir::Files)) {
            QPluginLoader loader(file.absoluteFilePath());
            auto* driver = qobject_cast<Driver*>(loader.instance());
            if (!driver)
                broken += QObject::tr(". %1 does not load as a driver: %2").arg(file.filePath(), loader.errorString());
            else if (driver->name() == spec.driver)
                return *driver;
            else
                known << driver->name();
        }
    }
    throw spec.keys.error("driver",
                          QObject::tr("there is no driver \"%1\"; there are %2, and plug-ins are looked for in %3%4")
                              .arg(spec.driver, known.join(", "), pluginFolders().join(", "), broken));
}

std::unique_ptr<Device> Drivers::create(const Bench& bench, const DeviceSpec& spec, DeviceHost& host) {
    if (spec.driver == "mqtt")
        return makeMqttDevice(bench, spec, host);
    Driver& driver = find(spec);
    std::deque<SectionKeys> keys;
    const auto setupsOf = [&](const std::vector<Port>& ports) {
        std::vector<ChannelSetup> setups;
        for (const Port& port : ports) {
            port.keys.allowOnly(driver.channelKeys());
            const Channel& channel = bench.channels[port.channel];
            setups.push_back({channel.name, channel.unit, &keys.emplace_back(port.keys), port.analogueTacho});
        }
        return setups;
    };
    spec.keys.allowOnly(driver.deviceKeys() << "simulator");
    return driver.create(
        {spec.name, spec.pollS, &keys.emplace_back(spec.keys), setupsOf(spec.inputs), setupsOf(spec.outputs)}, host);
}

} // namespace dynoaid
