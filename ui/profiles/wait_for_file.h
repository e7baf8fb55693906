// Reads a file on another thread, so that the window stays alive while a large one takes its time.
#pragma once

#include <QCoreApplication>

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
    const auto result = std::make_shared<std::future<Result>>(std::async(std::launch::async, std::move(read)));
    const auto readyWithin = [&](std::chrono::milliseconds time) {
        return result->wait_for(time) == std::future_status::ready;
    };
    if (waitUntilRead(parent, file, readyWithin))
        return result->get();
    // Letting go of it now would wait for it.
    QObject::connect(qApp, &QObject::destroyed, [result] { result->wait(); });
    return std::nullopt;
}

} // namespace dynoaid
