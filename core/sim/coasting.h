// Coast-downs on the simulated dyno: the load that the car meets, and who runs it up and selects neutral.
#pragma once

#include "core/sim/car.h"
#include "core/sim/controls.h"
#include "core/sim/feet.h"

namespace dynoaid {

/// It meets the dyno's setting and, as a real vehicle does, its own losses on the rollers.
CarModel coastingModel(const SimCoast& coast);

class CoastDriver {
public:
    /// Moves the lever and the car by one step.
    void advance(double dtS, const SimCoast& coast, const SimControls& controls, KeyLever& lever, Car& car);

private:
    bool neutral_ = false;
    bool ranUp_ = false; ///< And has not yet rolled out.
};

} // namespace dynoaid
