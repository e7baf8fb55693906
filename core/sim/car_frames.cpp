#include "core/sim/car_frames.h"

#include "core/base/numbers.h"
#include "core/can/dbc_file.h"

#include <QHash>

#include <cmath>

namespace dynoaid {

CarFrames::CarFrames() : dbc_(loadDbc(kCanSimulator)) {}

std::vector<CanFrame> CarFrames::of(const Dyno& dyno, double timeS) const {
    const bool electric = dyno.battery().voltageV() > 0;
    const QHash<QString, double> values{{"VehicleSpeed", dyno.car().speedKmh()},
                                        {"Odometer", dyno.car().distanceM() / 1000},
                                        {"AcceleratorPedal", 100 * dyno.pedals().throttle},
                                        {"BrakePedal", 100 * dyno.pedals().brake},
                                        {"Gear", dyno.car().gear()},
                                        {"BatteryCurrent", electric ? dyno.battery().currentA() : kNoValue},
                                        {"BatteryVoltage", electric ? dyno.battery().voltageV() : kNoValue}};
    std::vector<CanFrame> frames;
    for (const DbcMessage& message : dbc_.messages) {
        CanFrame& frame =
            frames.emplace_back(CanFrame{timeS, message.id, message.extended, std::uint8_t(message.size)});
        for (const DbcSignal& signal : message.members) {
            const double value = values.value(signal.name, kNoValue);
            signal.bits.write(frame, std::isnan(value) ? signal.notAvailable.value(0).least : signal.rawOf(value));
        }
    }
    return frames;
}

} // namespace dynoaid
