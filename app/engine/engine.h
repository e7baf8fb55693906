// A bench at work: its worker thread, and the built-in dyno if it has no hardware. Window and commands share it.
#pragma once

#include "hardware/simulator/simulator.h"
#include "hardware/worker/worker.h"

namespace dynoaid {

class ModbusPublisher;
class MqttPublisher;

class Engine {
public:
    /// No file means the built-in dyno, which never stands in for a bench that fails. Throws an InputError for a
    /// wrong file. Nothing touches the bench's hardware or the network before `start`.
    /// The built-in dyno has the battery's channels only `withBattery`, so that no other driver meets them.
    explicit Engine(const QString& benchFile, bool withBattery = false);
    /// Makes the outputs safe first, and then waits half a second at most for each broker.
    ~Engine();

    void start();
    /// What the next run is to be.
    void setPlan(const TestPlan& plan);
    const TestPlan& plan() const { return plan_; }
    /// These two are for the built-in dyno. Any other bench ignores the first, and has none of the second.
    void setSimControls(const SimControls& controls);
    std::optional<SimControls> simControls() const { return simulator_ ? std::optional(simControls_) : std::nullopt; }
    /// What is wrong with the bench's publishers now, such as a broker that is down. Cheap enough for every frame.
    QStringList warnings() const;
    /// True once for each start that was asked for over the network, if the bench allows that.
    bool takeStartRequest();
    Worker& worker() { return worker_; }
    const Bench& bench() const { return worker_.bench(); }
    /// Null unless this is the built-in dyno.
    Simulator* simulator() { return simulator_.get(); }

private:
    TestPlan plan_;
    SimControls simControls_;
    std::unique_ptr<Simulator> simulator_;
    std::unique_ptr<MqttPublisher> mqtt_;
    std::unique_ptr<ModbusPublisher> modbus_;
    Worker worker_; ///< Last, so that it ends first.
};

/// The bench of the built-in dyno on this port. 0 is for a station that is fed by hand: no driver takes it.
Bench simulatorBench(int port, bool withBattery = false);
/// Whether the car on the built-in dyno has a battery.
bool simulatesBattery(const TestPlan& plan, const SimControls& controls);
bool isSimulated(const Bench& bench);
} // namespace dynoaid
