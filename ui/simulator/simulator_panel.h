// The form for the built-in dyno: its car, its tacho's flaws, and faults for training.
#pragma once

#include <QWidget>

namespace dynoaid {

class SimulatorInput;

class SimulatorPanel : public QWidget {
    Q_OBJECT

public:
    /// `input` must outlive it.
    explicit SimulatorPanel(SimulatorInput& input, QWidget* parent = nullptr);
};

} // namespace dynoaid
