// A bus with one device that the test plays, and time that the test moves.
#pragma once

#include "core/bench/load_bench.h"
#include "core/bus/bus.h"
#include "core/signal/drive_point.h"

#include <cmath>

namespace dynoaid::test {

/// The device `io` and its inputs `a` (km/h) and `b` (V), on lines 1 to 9.
inline const QByteArray kRigHead = "[device.io]\ndriver = 'any'\npoll = '10 ms'\n"
                                   "[channel.a]\ndevice = 'io'\nunit = 'km/h'\n"
                                   "[channel.b]\ndevice = 'io'\nunit = 'V'\n";

struct Rig {
    explicit Rig(const QByteArray& more) : Rig(parseBench(kRigHead + more, "rig.toml")) {}
    explicit Rig(Bench loaded) : bench(std::move(loaded)), bus(bench) {}

    /// One poll, 10 ms on. NaN is a failed read.
    void poll(const std::vector<double>& counts, size_t device = 0) {
        std::vector<Reading> readings;
        readings.reserve(counts.size());
        for (const double count : counts)
            readings.push_back({count, std::isnan(count) ? Quality::Failed : Quality::Good});
        nowS += 0.01;
        bus.deliver(device, nowS, readings, run);
    }

    ChannelId id(const QString& name) const { return bench.find(name).value(); }
    double operator[](const QString& name) const { return bus.samples()[id(name)].value; }
    QString quality(const QString& name) const { return nameOf(bus.samples()[id(name)].quality); }
    DrivePoint point() const {
        std::vector<double> values;
        for (const Sample& sample : bus.samples())
            values.push_back(sample.value);
        return PointMaker(bench.channels).add({nowS, true, values}).value();
    }
    std::vector<double> outputs() const {
        std::vector<double> counts(bench.devices[0].outputs.size());
        bus.outputs(0, counts);
        return counts;
    }

    Bench bench;
    Bus bus;
    RunSignals run;
    double nowS = 100;
};

} // namespace dynoaid::test
