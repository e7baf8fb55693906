// What the user asks of the built-in dyno, from any screen. It also makes pedals of Up and Down.
#pragma once

#include "core/sim/controls.h"

#include <QObject>

namespace dynoaid {

class SimulatorInput : public QObject {
    Q_OBJECT

public:
    const SimControls& controls() const { return controls_; }
    void setControls(const SimControls& controls);
    void setRobot(bool on);
    void setRoaming(bool on);
    /// While active, Up and Down are the pedals wherever they have no other use.
    void setActive(bool active);

signals:
    void changed();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void press(bool up, bool down);

    SimControls controls_;
    bool up_ = false;
    bool down_ = false;
};

} // namespace dynoaid
