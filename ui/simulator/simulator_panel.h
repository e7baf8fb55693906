// The controls of the built-in dyno: its car, its tacho's flaws, faults for training, and the keys as pedals.
#pragma once

#include "core/sim/controls.h"

#include <QWidget>

class QFormLayout;

namespace dynoaid {

class SimulatorPanel : public QWidget {
    Q_OBJECT

public:
    explicit SimulatorPanel(QWidget* parent = nullptr);
    ~SimulatorPanel() override;

    const SimControls& controls() const { return controls_; }
    void setRobot(bool on);
    void setRoaming(bool on);
    /// While active, Up and Down are the pedals wherever they have no other use.
    void setActive(bool active);

signals:
    void changed();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void addFlaw(QFormLayout* form, const QString& name, const QString& objectName, double& value, double most,
                 double step, const QString& unit);
    void press(bool up, bool down);

    SimControls controls_;
    bool up_ = false;
    bool down_ = false;
};

} // namespace dynoaid
