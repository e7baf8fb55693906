// Listens to a bus outside any bench, on a thread of its own, for someone who is setting one up.
#pragma once

#include "core/can/frame_log.h"
#include "hardware/os/event_thread.h"

#include <memory>
#include <mutex>

namespace dynoaid {

class CanProbe {
public:
    /// Throws an InputError if the adapter is named wrongly. It is open until the probe goes.
    explicit CanProbe(const CanAdapter& adapter);
    ~CanProbe();

    const CanAdapter& adapter() const { return adapter_; }
    const std::shared_ptr<const FrameLog>& log() const { return log_; }
    /// Why no frames come. Empty while they do, or may yet.
    QString fault() const;

private:
    struct Inside;

    void setFault(const QString& fault);

    const CanAdapter adapter_;
    std::shared_ptr<const FrameLog> log_;
    mutable std::mutex mutex_;
    QString fault_;
    EventThread thread_{"can probe"};
    std::unique_ptr<Inside> inside_; ///< Touched on the thread only.
};

} // namespace dynoaid
