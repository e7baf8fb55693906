// Several runs: their traces and errors overlaid, and their figures side by side.
#pragma once

#include "core/analysis/run_index.h"
#include "ui/plot/plot.h"

#include <QWidget>

class QLabel;

namespace dynoaid {

class CompareView : public QWidget {
    Q_OBJECT

public:
    /// More lines could not be told apart.
    static constexpr qsizetype kMostOverlaid = 8;

    explicit CompareView(QWidget* parent = nullptr);

    /// Those that have a judgement, with its trace kept, are overlaid.
    void setRuns(std::vector<JudgedRun> runs);
    void setUnit(SpeedUnit unit);

private:
    void showRuns();

    std::vector<JudgedRun> runs_;
    SpeedUnit unit_ = SpeedUnit::Kmh;
    PlotWidget* trace_;
    PlotWidget* error_;
    QLabel* caveat_;
    class TextTableView* table_;
};

} // namespace dynoaid
