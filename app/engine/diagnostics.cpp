#include "app/engine/diagnostics.h"

#include "app/engine/log_file.h"
#include "core/base/output_file.h"
#include "hardware/os/clock.h"

#include <QCoreApplication>
#include <QDateTime>
#include <QRegularExpression>
#include <QSysInfo>

namespace dynoaid {
namespace {

QStringList diagnosticsOf(const DeviceStatus& device) {
    QStringList lines{QString("%1 at %2: %3").arg(device.name, device.address, device.online ? "online" : "offline"),
                      QString("  poll %1 ms, rate %2 Hz, round trip %3 ms; %4 polls, %5 skipped, %6 errors")
                          .arg(device.pollS * 1000)
                          .arg(device.measuredHz > 0 ? QString::number(device.measuredHz, 'f', 1) : "-")
                          .arg(device.roundTripS * 1000, 0, 'f', 1)
                          .arg(device.polls)
                          .arg(device.skipped)
                          .arg(device.errors)};
    if (!device.fault.isEmpty())
        lines << "  latest fault: " + device.fault;
    for (const QString& remark : device.remarks)
        lines << "  " + remark;
    for (const Exchange& exchange : device.traffic ? device.traffic->recent() : std::vector<Exchange>()) {
        if (exchange.asked.isEmpty()) { // A frame of a bus, for which nobody asked.
            lines << QString("  %1: %2").arg(exchange.answered, QString::fromLatin1(exchange.received.toHex(' ')));
            continue;
        }
        lines << QString("  %1 s ago, in %2 ms")
                     .arg(monotonicS() - exchange.timeS, 0, 'f', 3)
                     .arg(exchange.tookS * 1000, 0, 'f', 1)
              << QString("    > %1  %2").arg(QString::fromLatin1(exchange.sent.toHex(' ')), exchange.asked)
              << QString("    < %1  %2").arg(QString::fromLatin1(exchange.received.toHex(' ')), exchange.answered);
    }
    return lines;
}

} // namespace

void saveDiagnostics(const QString& file, const Bench* bench, const CellStatus& status) {
    QStringList lines{"dynoaid " + QCoreApplication::applicationVersion(),
                      QString("Qt %1 on %2, kernel %3, %4")
                          .arg(QString::fromLatin1(qVersion()), QSysInfo::prettyProductName(),
                               QSysInfo::kernelVersion(), QSysInfo::currentCpuArchitecture()),
                      "Saved " + QDateTime::currentDateTimeUtc().toString(Qt::ISODate),
                      status.armed ? "The outputs are armed" : "The outputs are not armed"};
    lines << status.warnings << "\n== Devices";
    for (const DeviceStatus& device : status.devices)
        lines << diagnosticsOf(device);
    if (bench) {
        lines << "\n== Channels";
        for (ChannelId id = 0; id < std::min(bench->channels.size(), status.samples.size()); ++id)
            lines << QString("%1 = %2 %3 (%4)")
                         .arg(bench->channels[id].name, QString::number(status.samples[id].value),
                              bench->channels[id].unit, nameOf(status.samples[id].quality));
        lines << "\n== Bench " + bench->file << bench->text;
    }
    lines << "\n== Log" << QString::fromUtf8(LogFile::contents());
    // The bench's text comes with its passwords blanked, but one may also stand in an address.
    static const QRegularExpression inAddress(R"((://[^\s:/@]*:)\S*@)");
    OutputFile output(file);
    output.write(lines.join('\n').replace(inAddress, "\\1@").toUtf8());
    output.commit();
}

} // namespace dynoaid
