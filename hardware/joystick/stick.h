// One joystick, game controller or set of pedals, read through SDL.
#pragma once

#include "core/bus/sample.h"

#include <QString>

#include <optional>
#include <vector>

struct _SDL_Joystick; // NOLINT(bugprone-reserved-identifier): SDL's own name

namespace dynoaid {

struct StickControl {
    enum class Kind { Axis, Button, Hat };

    Kind kind = Kind::Axis;
    int number = 0;
};

struct StickState {
    std::vector<Reading> readings;
    QString fault; ///< If there is one, there are no readings.
};

/// Any call can take a while, as when SDL looks at a USB device that was just plugged in.
class Stick {
public:
    /// Chooses among those whose name contains `name`. Without an `index` there must be just one.
    Stick(QString name, std::optional<int> index, std::vector<StickControl> controls);
    Stick(const Stick&) = delete;
    Stick& operator=(const Stick&) = delete;
    ~Stick();

    /// Opens it first if need be. An axis is 0 to 65535.
    StickState read();

private:
    QString open();
    QString missingControl() const;
    double valueOf(const StickControl& control) const;

    QString name_;
    std::optional<int> index_;
    std::vector<StickControl> controls_;
    bool started_ = false;
    _SDL_Joystick* joystick_ = nullptr;
};

} // namespace dynoaid
