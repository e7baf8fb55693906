// One judged run: its verdict, its plots, and its tables.
#pragma once

#include "ui/runs/run_tabs.h"

#include <QWidget>

class QBoxLayout;
class QLabel;
class QTabWidget;

namespace dynoaid {

class RunPlots;
class TextTableView;

class RunView : public QWidget {
    Q_OBJECT

public:
    explicit RunView(QWidget* parent = nullptr);

    const Judgement& judgement() const { return judgement_; }
    /// Of a run, with its trace kept.
    void setJudgement(Judgement judgement);
    void setUnit(SpeedUnit unit);

    /// At the right of the heading.
    void addControl(QWidget* control);
    /// Between the reasons and the plots.
    void addRemark(QWidget* remark);

private:
    void addTab(const RunTab& tab);
    TextTableView& table(const char* name) const;
    void showHeading();
    void showTables();
    void colourTables();
    void selectExcursionNear(double timeS);
    void keepReason(int row, int column);

    Judgement judgement_;
    SpeedUnit unit_ = SpeedUnit::Kmh;
    std::vector<RunTab> tabList_ = runTabs();
    QLabel* verdict_;
    QLabel* title_;
    QLabel* people_;
    QLabel* marks_;
    QLabel* reasons_;
    QLabel* warnings_;
    QBoxLayout* controls_;
    RunPlots* plots_;
    QTabWidget* tabs_;
};

} // namespace dynoaid
