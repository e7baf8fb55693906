// The one way to wake another thread: work is carried to the event loop of the thread that made the mailbox.
#pragma once

#include <QCoreApplication>
#include <QThread>

#include <functional>
#include <mutex>
#include <utility>
#include <vector>

namespace dynoaid {

/// For assertions.
inline bool isThreadOf(const QObject& object) {
    return object.thread() == QThread::currentThread();
}

/// The work crosses in a std::mutex and not in a queued signal, because ThreadSanitizer cannot see the locks inside Qt.
/// What has not been done when the mailbox goes is dropped.
class Mailbox final : public QObject {
public:
    /// From any thread. Returns at once.
    void post(std::function<void()> work) {
        const std::scoped_lock lock(mutex_);
        queue_.push_back(std::move(work));
        if (queue_.size() == 1)
            QCoreApplication::postEvent(this, new QEvent(QEvent::User));
    }

private:
    void customEvent(QEvent*) override {
        std::unique_lock lock(mutex_);
        const auto batch = std::exchange(queue_, {});
        lock.unlock();
        for (const auto& work : batch)
            work();
    }

    std::mutex mutex_;
    std::vector<std::function<void()>> queue_;
};

} // namespace dynoaid
