// Carries work from any thread to the one that made the mailbox.
#pragma once

#include <QTimer>

#include <functional>
#include <mutex>

namespace dynoaid {

/// The work crosses in a std::mutex and not in a queued signal, because ThreadSanitizer cannot see the locks inside Qt.
/// What has not been done when the mailbox goes is dropped.
class Mailbox {
public:
    Mailbox() {
        bell_.setSingleShot(true);
        bell_.callOnTimeout([this] {
            std::unique_lock lock(mutex_);
            const auto batch = std::exchange(queue_, {});
            lock.unlock();
            for (const auto& work : batch)
                work();
        });
    }

    void post(std::function<void()> work) {
        const std::scoped_lock lock(mutex_);
        queue_.push_back(std::move(work));
        QMetaObject::invokeMethod(&bell_, "start", Qt::QueuedConnection);
    }

private:
    std::mutex mutex_;
    std::vector<std::function<void()>> queue_;
    QTimer bell_;
};

} // namespace dynoaid
