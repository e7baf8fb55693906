// Finds the runs of a folder and their verdicts, on a thread.
#pragma once

#include "core/analysis/run_index.h"
#include "ui/widgets/long_work.h"

#include <QList>
#include <QObject>

namespace dynoaid {

class RunScanner : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    /// Takes the place of a scan that is still going on. `others` are runs from elsewhere. One of `known` whose file is
    /// the same is not read again.
    void scan(const QString& folder, const QStringList& others, const QList<RunEntry>& known);

signals:
    /// All the runs, at once. Each that stored no verdict follows with `judged`.
    void listed(const QList<dynoaid::RunEntry>& entries);
    void judged(const dynoaid::RunEntry& entry);

private:
    using Entries = QList<RunEntry>;

    /// `done` is not called if another scan has begun meanwhile.
    void step(std::function<Entries(const ReportProgress&)> work, std::function<void(const Entries&)> done);
    void judge(Entries entries);

    int latestStep_ = 0;
    std::function<void()> cancel_ = [] {};
    QObject scans_; ///< Their parent. Last, so that they end first.
};

} // namespace dynoaid
