// The list of runs, the newest on top: profile and verdict, date and marks, vehicle and driver.
#pragma once

#include "ui/runs/run_scanner.h"

#include <QListWidget>

namespace dynoaid {

class RunList : public QListWidget {
    Q_OBJECT

public:
    explicit RunList(QWidget* parent = nullptr);

    /// What is selected stays so.
    void setEntries(const QList<RunEntry>& entries);
    void setEntry(const RunEntry& entry);
    /// Shows only the runs that have all of these words.
    void setSearch(const QString& words);
    /// Selects that run alone, without `chosen`. False if it is not listed.
    bool select(const QString& file);

    QList<RunEntry> entries() const;
    QStringList selectedFiles() const;

signals:
    /// The user has selected this run alone.
    void chosen(const QString& file);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void applySearch(QListWidgetItem& item) const;

    QHash<QString, class RunItem*> items_;
    QStringList words_;
};

/// In the time zone in which the run was driven.
QString dateText(const QDateTime& startedAt);

} // namespace dynoaid
