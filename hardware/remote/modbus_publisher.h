// [publish.modbus]: serves channels as read-only input registers, a float32 each.
#pragma once

#include "hardware/api/address.h"
#include "hardware/worker/worker.h"

namespace dynoaid {

class ModbusPublisher {
public:
    /// Checks the keys and throws an InputError, but opens nothing.
    ModbusPublisher(const Bench& bench, const Section& keys);
    ~ModbusPublisher();

    /// A port that is taken gives a warning, and is tried again.
    void start(Worker& worker);
    QStringList warnings() const;

private:
    class Server;

    Address listen_;
    int unitId_ = 1;
    bool lowWordFirst_ = false;
    std::vector<ChannelId> channels_;
    mutable std::mutex mutex_;
    QString fault_;
    EventThread thread_{"modbus server"};
    std::unique_ptr<Server> server_; ///< Touched on the thread only.
};

} // namespace dynoaid
