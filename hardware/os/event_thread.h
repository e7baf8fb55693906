// A thread with a Qt event loop, to which other threads hand work.
#pragma once

#include <cassert>
#include <functional>
#include <future>
#include <thread>

namespace dynoaid {

class Mailbox;

class EventThread {
public:
    explicit EventThread(const char* name);
    /// Does the work that was posted, then ends. Objects that live on the thread must have been deleted there.
    ~EventThread();

    bool isCurrent() const { return std::this_thread::get_id() == thread_.get_id(); }

    /// Returns at once. The work must not throw.
    void post(std::function<void()> work);

    /// Waits for the work, and returns or throws what it does. Not to be called from the thread itself.
    template <typename Work>
    auto call(Work work) {
        assert(!isCurrent());
        // The task stays the caller's, so that what it throws is never freed on the other thread.
        std::packaged_task<decltype(work())()> task(std::move(work));
        const auto done = std::make_shared<std::promise<void>>();
        const auto ended = done->get_future();
        post([&task, done] {
            task();
            done->set_value();
        });
        ended.wait();
        return task.get_future().get();
    }

private:
    Mailbox* mailbox_ = nullptr; ///< It lives on the thread.
    std::thread thread_;
};

} // namespace dynoaid
