// Obeys the commands that come over the network, as far as the bench allows. None of them arms or aborts.
#pragma once

#include "hardware/mqtt/client.h"
#include "hardware/mqtt/drops.h"
#include "hardware/remote/permissions.h"
#include "hardware/remote/topics.h"
#include "hardware/worker/worker.h"

#include <atomic>

namespace dynoaid {

class RemoteControl {
public:
    RemoteControl(const Topics& topics, Permissions permissions);

    /// Null takes the worker away, and returns when no command is using it.
    void setWorker(Worker* worker);
    /// On the link's thread. Throws an InputError that says why a message is not obeyed.
    void obey(const MqttMessage& message);
    /// From any thread.
    bool takeStartRequest();

private:
    void set(const QString& name, const QByteArray& payload);
    void tune(const QByteArray& payload);
    void steer(const QByteArray& word);

    const Topics& topics_;
    const Permissions permissions_;
    RateLimit limit_;
    std::mutex workerMutex_;
    Worker* worker_ = nullptr;
    std::atomic<double> startUntilS_ = 0;
};

} // namespace dynoaid
