#include "hardware/os/event_thread.h"

#include "core/base/error.h"

#include <QCoreApplication>
#include <QSocketNotifier>

#include <sys/eventfd.h>
#include <sys/resource.h>
#include <unistd.h>

namespace dynoaid {
namespace {

constexpr int kUrgentNiceness = -10;

} // namespace

EventThread::EventThread(const char* name) : wakeFd_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {
    if (wakeFd_ < 0)
        throw DeviceError(QObject::tr("a thread cannot be started: %1").arg(qt_error_string()));
    thread_ = std::thread([this, name] {
        pthread_setname_np(pthread_self(), name);
        // Polls should not queue behind other programs. Where the user may not ask for that, this fails harmlessly.
        setpriority(PRIO_PROCESS, gettid(), kUrgentNiceness);
        loop();
    });
}

EventThread::~EventThread() {
    post([this] { quit_ = true; });
    thread_.join();
    ::close(wakeFd_);
}

void EventThread::post(std::function<void()> work) {
    const std::scoped_lock lock(mutex_);
    queue_.push_back(std::move(work));
    eventfd_write(wakeFd_, 1);
}

void EventThread::loop() {
    QEventLoop events;
    QSocketNotifier wake(wakeFd_, QSocketNotifier::Read);
    QObject::connect(&wake, &QSocketNotifier::activated, &events, [&] {
        std::vector<std::function<void()>> batch;
        {
            const std::scoped_lock lock(mutex_);
            eventfd_t count = 0;
            eventfd_read(wakeFd_, &count);
            batch.swap(queue_);
        }
        for (const auto& work : batch)
            work();
        if (quit_)
            events.quit();
    });
    events.exec();
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
}

} // namespace dynoaid
