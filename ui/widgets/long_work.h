// The one way to work behind the window: on another thread, with progress and cancelling, while the window stays alive.
#pragma once

#include <QString>

#include <functional>
#include <memory>
#include <optional>

class QObject;
class QWidget;

namespace dynoaid {

/// The work calls this now and then with the share that is done, rising from 0 to 1, or NaN if it cannot tell.
/// After Cancel it throws something that is no Error, and that the work must let pass.
using ReportProgress = std::function<void(double share)>;
/// It runs on a thread of its own, so it must own what it uses and touch no widget.
using LongWork = std::function<void(const ReportProgress&)>;

/// Returns at once. Later, in the caller's thread, `done` is called if the work succeeded. Otherwise its Error is shown
/// unless it was cancelled, and `failed` is called. A bar with Cancel shows only if it takes a while. Destroying
/// `parent` cancels and waits.
void runLongWork(QWidget* parent, const QString& title, LongWork work, std::function<void()> done = {},
                 std::function<void()> failed = {});

/// The same with nothing on the screen, for work that has no error to show. Returns what cancels it.
std::function<void()> runUnseen(QObject* parent, LongWork work, std::function<void()> done = {});

/// Waits for `read`, behind a modal bar if it takes a while, and throws what it does. False after Cancel, while it runs
/// on.
bool waitUntilRead(QWidget* parent, const QString& file, std::function<void()> read);

/// The same for one with a result, which is empty after Cancel.
template <class Read, class Result = std::optional<std::invoke_result_t<Read>>>
Result waitForFile(QWidget* parent, const QString& file, Read read) {
    const auto result = std::make_shared<Result>();
    return waitUntilRead(parent, file, [result, read] { *result = read(); }) ? std::move(*result) : std::nullopt;
}

} // namespace dynoaid
