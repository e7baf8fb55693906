// Reads a file on another thread, so that the window stays alive while a large one takes its time.
#pragma once

#include <QString>
#include <QThreadPool>

#include <functional>
#include <future>
#include <optional>

class QWidget;

namespace dynoaid {

/// Shows a bar with Cancel if `readyWithin` is not soon true. False after Cancel.
bool waitUntilRead(QWidget* parent, const QString& file,
                   const std::function<bool(std::chrono::milliseconds)>& readyWithin);

/// Returns or throws what `read` does. After Cancel it returns nothing while `read` runs on, so that must own its data.
template <class Read, class Result = std::invoke_result_t<Read>>
std::optional<Result> waitForFile(QWidget* parent, const QString& file, Read read) {
    const auto task = std::make_shared<std::packaged_task<Result()>>(std::move(read));
    std::future<Result> result = task->get_future();
    QThreadPool::globalInstance()->start([task] { (*task)(); });
    const auto readyWithin = [&](std::chrono::milliseconds time) {
        return result.wait_for(time) == std::future_status::ready;
    };
    return waitUntilRead(parent, file, readyWithin) ? std::optional(result.get()) : std::nullopt;
}

} // namespace dynoaid
