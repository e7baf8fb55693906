// The built-in dyno as a Modbus TCP server, on a thread of its own.
#pragma once

#include "core/profile/profile.h"
#include "core/profile/progress.h"
#include "core/sim/controls.h"
#include "hardware/api/address.h"
#include "hardware/os/event_thread.h"

namespace dynoaid {

struct Vehicle;

/// What only the simulator can know.
struct SimTruth {
    double speedKmh = 0;
    int motorCounts = 0;
    qint64 reads = 0; ///< Of the inputs, so far.
};

/// Every member can be called from any thread.
class Simulator {
public:
    /// Throws a DeviceError if it cannot listen there.
    explicit Simulator(const Address& listen = {"127.0.0.1", 0});
    ~Simulator();

    const Address& address() const { return address_; }
    /// Call it once: from then on the car is also behind an slcan adapter. Throws a DeviceError if that fails.
    void sendOverCan();
    void setControls(const SimControls& controls);
    void setVehicle(const Vehicle& vehicle);
    void setProfile(const Profile& profile);
    /// On the clock of `monotonicS`.
    void setProgress(const Progress& progress);
    SimTruth truth();

private:
    class Server;

    Address address_;
    EventThread thread_{"simulator"};
    std::unique_ptr<Server> server_; ///< Touched on the thread only.
};

} // namespace dynoaid
