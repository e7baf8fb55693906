// One line for the operator: how the run stands against its rules. It gives the band away, so the driver of a run
// whose rules hide that must not see it.
#pragma once

#include "ui/cell/cell.h"

#include <QWidget>

class QLabel;

namespace dynoaid {

class StandingPanel : public QWidget {
    Q_OBJECT

public:
    explicit StandingPanel(Cell& cell, QWidget* parent = nullptr);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void follow();
    void showOutlook(const Standing& standing);

    Cell& cell_;
    QLabel* cycle_;
    QLabel* excursions_;
    QLabel* rmsse_;
    QLabel* iwr_;
    QLabel* energy_;
    QLabel* outlook_;
    std::pair<QString, int> shownOutlook_; ///< With the width that it was elided to.
};

} // namespace dynoaid
