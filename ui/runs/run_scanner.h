// Finds the runs of a folder and their verdicts on a thread, and remembers those between starts.
#pragma once

#include "core/base/mailbox.h"
#include "ui/widgets/long_work.h"

#include <QDateTime>
#include <QObject>

namespace dynoaid {

/// What the list says of a run.
struct RunEntry {
    enum class State { Unread, Valid, NotValid, Unreadable };

    QString file; ///< Absolute.
    State state = State::Unread;
    QDateTime startedAt; ///< The file's own time until it has been read.
    QString profile;
    QString vehicle;
    QString driver;
    QString remark; ///< Its marks, or why it is unreadable.
};

class RunScanner : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    /// Takes the place of a scan that is still going on. `others` are runs from elsewhere.
    void scan(const QString& folder, const QStringList& others);

signals:
    /// All the runs, at once. Each that is still unread follows with `read`, the newest first.
    void listed(const QList<dynoaid::RunEntry>& entries);
    void read(const dynoaid::RunEntry& entry);

private:
    void work(const QString& folder, const QStringList& others, int scan, const ReportProgress& progress);

    int latestScan_ = 0;
    std::function<void()> cancel_ = [] {};
    Mailbox mailbox_;
    QObject scans_; ///< Their parent. Last, so that they end first.
};

} // namespace dynoaid
