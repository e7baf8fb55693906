// Bench files for tests that talk to the simulator's coupler.
#pragma once

#include <QByteArray>

#include <cmath>

namespace dynoaid::test {

inline QByteArray couplerAt(int port, const QByteArray& moreKeys = {}) {
    return "[device.coupler]\ndriver = \"modbus-tcp\"\nhost = \"127.0.0.1\"\nport = " + QByteArray::number(port) +
           "\n" + moreKeys + "\n";
}

inline QByteArray inputChannel(const QByteArray& name, int address, const QByteArray& moreKeys) {
    return "[channel." + name + "]\ndevice = \"coupler\"\ntable = \"input\"\naddress = " + QByteArray::number(address) +
           "\n" + moreKeys + "\n";
}

/// The tacho, and the simulator's millisecond counter as `clock`.
inline QByteArray tachoChannels() {
    return inputChannel("raw_speed", 0, "type = \"int16\"\nscale = 0.0105289\noffset = 1.4951\nunit = \"km/h\"") +
           inputChannel("clock", 7, "type = \"uint16\"");
}

inline constexpr int kMotorOnCounts = 8000;

/// While armed, it gets `kMotorOnCounts`. It rests on the tacho.
inline QByteArray motorChannel() {
    return "[channel.motor]\ndevice = \"coupler\"\ntable = \"holding\"\naddress = 0\ntype = \"int16\"\n"
           "send = \"if(raw_speed > -100[km/h], 8000, 0)\"\nsafe = 0\n";
}

/// How long before `timeS` the simulator's counter had this value. Both must be on one process's clock.
inline double ageOfClockS(double clockMs, double timeS) {
    return std::remainder(timeS * 1000 - clockMs, 65536) / 1000;
}

} // namespace dynoaid::test
