// Each driver's figure in one test, run after run.
#pragma once

#include "core/analysis/run_index.h"
#include "ui/plot/plot.h"

#include <QList>
#include <QWidget>

class QComboBox;
class QLabel;

namespace dynoaid {

class HistoryView : public QWidget {
    Q_OBJECT

public:
    explicit HistoryView(QWidget* parent = nullptr);

    /// It begins with the test of that title.
    void setRuns(QList<RunEntry> entries, const QString& test);

private:
    void showHistory();

    QList<RunEntry> entries_;
    QComboBox* test_;
    QComboBox* figure_;
    QLabel* meaning_;
    PlotWidget* plot_;
    class TextTableView* table_;
};

} // namespace dynoaid
