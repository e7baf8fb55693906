// One judged run: its verdict, its trace with the error below, and its tables.
#pragma once

#include "core/analysis/verdict_text.h"
#include "ui/report/verdict_plots.h"

class QBoxLayout;
class QLabel;
class QTableWidget;
class QTabWidget;

namespace dynoaid {

class RunView : public QWidget {
    Q_OBJECT

public:
    explicit RunView(QWidget* parent = nullptr);

    const Judgement& judgement() const { return judgement_; }
    /// Of a run, with its trace kept. Drops the overlay.
    void setJudgement(Judgement judgement);
    /// Another run's speed under this one's, or none.
    void setOverlay(std::optional<Judgement> other);
    void setUnit(SpeedUnit unit);
    /// At the right of the heading.
    void addControl(QWidget* control);

private:
    QTableWidget* addTable(const QString& title, const char* name);
    void showPlots();
    void showFindings();
    void showTables();
    void zoomToExcursion(int row);
    void selectExcursionNear(double timeS);
    void keepReason(int row, int column);

    Judgement judgement_;
    std::optional<Judgement> other_;
    SpeedUnit unit_ = SpeedUnit::Kmh;
    QLabel* verdict_;
    QLabel* title_;
    QLabel* marks_;
    QLabel* reasons_;
    QLabel* warnings_;
    QBoxLayout* controls_;
    PlotWidget* trace_;
    PlotWidget* error_;
    QTabWidget* tabs_;
    QTableWidget* cycles_;
    QTableWidget* figures_;
    QTableWidget* checks_;
    QTableWidget* excursions_;
    QTableWidget* events_;
    QTableWidget* details_;
};

} // namespace dynoaid
