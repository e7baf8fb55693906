#include "hardware/simulator/can_port.h"

#include "core/base/error.h"
#include "core/can/slcan.h"
#include "hardware/can/slcan_link.h"

#include <QFile>
#include <QFileInfo>
#include <QObject>

namespace dynoaid {

SimulatedCanPort::SimulatedCanPort() {
    if (QFileInfo::exists(simulatorCanPort()))
        throw DeviceError(QObject::tr("another simulator already sends its car over CAN"));
    QFile::remove(simulatorCanPort()); // One that was killed has left it, and it leads nowhere.
    if (QFile port(port_.path()); !port.link(simulatorCanPort()))
        throw DeviceError(QObject::tr("%1 cannot be made: %2").arg(simulatorCanPort(), port.errorString()));
}

SimulatedCanPort::~SimulatedCanPort() {
    QFile::remove(simulatorCanPort());
}

bool SimulatedCanPort::turn(const Dyno& dyno, double nowS, bool silent) {
    constexpr qsizetype kLongestCommand = 64;
    QByteArrayList commands = (unread_ + port_.read()).split('\r');
    unread_ = commands.takeLast().left(kLongestCommand);
    QByteArray lines;
    for (const QByteArray& command : commands)
        lines += obey(command) ? '\r' : '\a';
    const bool sends = open_ && !silent;
    if (sends)
        for (const CanFrame& frame : frames_.of(dyno, nowS))
            lines += slcanLineOf(frame, stamped_);
    port_.write(lines);
    return sends;
}

bool SimulatedCanPort::obey(const QByteArray& command) {
    if (command == "O" || command == "L" || command == "C")
        open_ = command != "C";
    else if (command == "Z0" || command == "Z1")
        stamped_ = command == "Z1";
    else
        return command.isEmpty() || command.startsWith('S');
    return true;
}

} // namespace dynoaid
