// The controls of a replay, for the bar of the Drive screen: where it stands, its speed, and the way back.
#pragma once

#include "app/cells/replay_cell.h"

#include <QWidget>

class QLabel;
class QSlider;

namespace dynoaid {

class ReplayBar : public QWidget {
    Q_OBJECT

public:
    explicit ReplayBar(ReplayCell& cell, QWidget* parent = nullptr);

private:
    void follow();

    ReplayCell& cell_;
    QSlider* slider_;
    QLabel* time_;
};

} // namespace dynoaid
