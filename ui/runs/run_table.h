// The table of runs, which sorts by any column and hides those that no run fills.
#pragma once

#include "core/analysis/run_columns.h"

#include <QTableView>

namespace dynoaid {

class RunTable : public QTableView {
    Q_OBJECT

public:
    explicit RunTable(QWidget* parent = nullptr);

    /// What is selected stays so. What judging found stands for as long as the file is the same.
    void setEntries(const QList<RunEntry>& entries);
    /// Of a run that is listed, or is to be.
    void setEntry(const RunEntry& entry);
    void setFilter(RunFilter filter);
    /// Selects that run alone. False if it is not shown.
    bool select(const QString& file);

    const QList<RunEntry>& allEntries() const;
    /// These two in the order of the rows.
    QList<RunEntry> shownEntries() const;
    QList<RunEntry> selectedEntries() const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void fitColumns();

    class RunModel* model_;
    class RunSorter* sorter_;
    std::vector<bool> fitted_; ///< A column is fitted to its first content, and then left to the user.
};

QColor colourOf(RunEntry::State state);

} // namespace dynoaid
