#include "hardware/can/adapters.h"

#include "core/base/key_error.h"
#include "core/base/suggest.h"
#include "core/can/slcan.h"
#include "hardware/api/hush.h"
#include "hardware/can/slcan_link.h"

#include <QCanBus>
#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>
#include <QSerialPortInfo>

namespace dynoaid {
namespace {

/// The kernel's limit on the name of a network interface.
constexpr qsizetype kLongestInterfaceName = 15;

/// A name that stays when the adapter is plugged in again, if it has one.
QString lastingPortName(const QString& port) {
    for (const QFileInfo& link : QDir("/dev/serial/by-id").entryInfoList(QDir::System | QDir::Files))
        if (link.canonicalFilePath() == port)
            return link.filePath();
    return port;
}

void checkSlcanAdapter(const CanAdapter& adapter) {
    QStringList rates;
    for (const int rate : slcanBitRates())
        rates << QString::number(rate);
    if (!slcanBitRates().contains(adapter.bitRate))
        throw KeyError("bit_rate",
                       QObject::tr("an slcan adapter needs a \"bit_rate\", one of: %1.").arg(rates.join(", ")));
    if (adapter.dataBitRate > 0)
        throw KeyError("data_bit_rate", QObject::tr("slcan has no common way to set \"data_bit_rate\". Remove it."));
}

/// Left to itself the plug-in would use one port for all programs and users, or reach out to another machine.
void checkVirtualInterface(const QString& interface) {
    static const QRegularExpression form(R"(\Atcp://127\.0\.0\.1:([1-9][0-9]{0,4})/can[01]\z)");
    if (const int port = form.match(interface).captured(1).toInt(); port < 1 || port > 0xFFFF)
        throw KeyError(
            "interface",
            QObject::tr(
                "the interface of virtualcan must be tcp://127.0.0.1:PORT/can0, or can1, with a port of your choice."));
}

} // namespace

QStringList canAdapterKinds() {
    QStringList kinds{kSlcan};
    return kinds + QCanBus::instance()->plugins();
}

std::vector<CanAdapter> findCanAdapters() {
    hushSerialBus();
    std::vector<CanAdapter> found;
    if (QFileInfo::exists(simulatorCanPort()))
        found.push_back({kSlcan, kCanSimulator});
    for (const QString& plugin : QCanBus::instance()->plugins())
        if (plugin != kVirtualCan)
            for (const QCanBusDeviceInfo& device : QCanBus::instance()->availableDevices(plugin))
                found.push_back({plugin, device.name()});
    for (const QSerialPortInfo& port : QSerialPortInfo::availablePorts())
        if (port.hasVendorIdentifier())
            found.push_back({kSlcan, lastingPortName(port.systemLocation())});
    return found;
}

void checkCanAdapter(const CanAdapter& adapter) {
    if (adapter.kind != kSlcan && !canAdapterKinds().contains(adapter.kind))
        throw KeyError("adapter", QObject::tr("there is no adapter %1.").arg(inQuotes(adapter.kind)) +
                                      didYouMean(adapter.kind, canAdapterKinds()));
    if (adapter.interface.trimmed().isEmpty() ||
        (adapter.kind == kSocketCan && adapter.interface.size() > kLongestInterfaceName))
        throw KeyError("interface", QObject::tr("\"interface\" must be a serial port such as \"/dev/ttyACM0\" for "
                                                "slcan, and else a name such as \"can0\"."));
    if (adapter.kind == kSlcan)
        return checkSlcanAdapter(adapter);
    if (adapter.acknowledge)
        throw KeyError("acknowledge",
                       QObject::tr("\"acknowledge\" is for slcan. Other adapters are set up with their own tools."));
    if (adapter.kind == kVirtualCan)
        checkVirtualInterface(adapter.interface);
}

} // namespace dynoaid
