// Runs long work on a thread, with a progress bar and Cancel, while the window stays alive.
#pragma once

#include <QString>

#include <functional>

class QWidget;

namespace dynoaid {

/// The work calls this now and then with the share that is done, from 0 to 1, or NaN if it cannot tell.
/// After Cancel it throws something that is no Error, and that the work must let pass.
using ReportProgress = std::function<void(double share)>;

/// Returns at once. `work` runs on a thread of its own, so it must own what it uses and touch no widget.
/// Then, in the caller's thread, `done` is called if it succeeded. Otherwise its Error is shown unless it was
/// cancelled, and `failed` is called. The bar shows only if it takes a while. Destroying `parent` cancels and waits.
void runLongWork(QWidget* parent, const QString& title, std::function<void(const ReportProgress&)> work,
                 std::function<void()> done = {}, std::function<void()> failed = {});

} // namespace dynoaid
