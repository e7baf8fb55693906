#include "hardware/os/event_thread.h"

#include "hardware/os/mailbox.h"
#include "hardware/os/system.h"

#include <QEventLoop>

namespace dynoaid {

EventThread::EventThread(const char* name) {
    std::promise<Mailbox*> made;
    auto mailbox = made.get_future();
    thread_ = std::thread([name, made = std::move(made)]() mutable {
        nameThread(name);
        makeThreadUrgent();
        QEventLoop events;
        Mailbox own;
        made.set_value(&own);
        events.exec();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    });
    mailbox_ = mailbox.get();
}

EventThread::~EventThread() {
    post([] { QThread::currentThread()->quit(); });
    thread_.join();
}

void EventThread::post(std::function<void()> work) {
    mailbox_->post(std::move(work));
}

} // namespace dynoaid
