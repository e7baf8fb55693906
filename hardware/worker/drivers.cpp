#include "hardware/worker/drivers.h"

#include "hardware/api/section_keys.h"
#include "hardware/can/can_device.h"
#include "hardware/modbus/modbus_driver.h"
#include "hardware/mqtt/mqtt_device.h"

#include <QCoreApplication>
#include <QDir>
#include <QPluginLoader>

#include <deque>

namespace dynoaid {
namespace {

/// Null if the plug-in is no driver of this interface or an earlier one.
Driver* driverIn(QObject* plugin) {
    for (const char* identifier : {DYNOAID_DRIVER_IID, "dynoaid.Driver/1"})
        if (void* driver = plugin ? plugin->qt_metacast(identifier) : nullptr)
            return static_cast<Driver*>(driver);
    return nullptr;
}

/// The folders of DYNOAID_PLUGIN_PATH, then the program's own.
QStringList pluginFolders() {
    const QDir program(QCoreApplication::applicationDirPath());
    return qEnvironmentVariable("DYNOAID_PLUGIN_PATH").split(QDir::listSeparator(), Qt::SkipEmptyParts)
           << program.filePath("plugins") << QDir::cleanPath(program.filePath(DYNOAID_INSTALLED_PLUGINS));
}

} // namespace

Drivers::Drivers() {
    builtIn_.push_back(makeMqttDriver());
    builtIn_.push_back(makeModbusTcpDriver());
    builtIn_.push_back(makeModbusRtuDriver());
    builtIn_.push_back(makeCanDriver());
}

Driver& Drivers::find(const DeviceSpec& spec) {
    QStringList known;
    for (const auto& driver : builtIn_) {
        if (driver->name() == spec.driver)
            return *driver;
        known << driver->name();
    }
    QString broken;
    for (const QString& folder : pluginFolders()) {
        for (const QFileInfo& file : QDir(folder).entryInfoList({"*.so"}, QDir::Files)) {
            QPluginLoader loader(file.absoluteFilePath());
            auto* driver = driverIn(loader.instance());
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
    return driver.create({spec.name, spec.pollS, &keys.emplace_back(spec.keys), setupsOf(spec.inputs),
                          setupsOf(spec.outputs), spec.staleAfterS},
                         host);
}

} // namespace dynoaid
