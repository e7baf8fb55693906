// What a draft comes to, as it is typed: its plot with points to drag, its figures, and what speaks against it.
#pragma once

#include "ui/profiles/handle_plot.h"

class QLabel;
class QListWidget;

namespace dynoaid {

class DraftModel;

class DraftView : public QWidget {
    Q_OBJECT

public:
    DraftView(DraftModel& model, QWidget* parent);

    void setChosenRow(int row);

signals:
    /// In the plot, or among the warnings.
    void rowPicked(int row);

private:
    void showPlot();
    void showRemarks();
    void drag(const HandleDrag& drag);
    void pickAt(double timeS);

    DraftModel& model_;
    HandlePlot* plot_;
    QLabel* figures_;
    QListWidget* remarks_;
    int chosenRow_ = -1;
    bool dragging_ = false;
};

} // namespace dynoaid
