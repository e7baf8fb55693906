#include "hardware/joystick/stick.h"

#include <QObject>
#include <QScopeGuard>
#include <QStringList>

#include <SDL.h>

#include <array>
#include <mutex>
#include <utility>

namespace dynoaid {
namespace {

/// Each device has a thread, and SDL has one state for all.
std::mutex sdlMutex;

bool startSdl() {
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1"); // Ctrl+C must reach the program, which makes its outputs safe.
    SDL_SetHint(SDL_HINT_JOYSTICK_ALLOW_BACKGROUND_EVENTS, "1");
    if (SDL_InitSubSystem(SDL_INIT_JOYSTICK) != 0)
        return false;
    SDL_JoystickEventState(SDL_IGNORE); // Nobody empties the queue.
    return true;
}

} // namespace

Stick::Stick(QString name, std::optional<int> index, std::vector<StickControl> controls)
    : name_(std::move(name)), index_(index), controls_(std::move(controls)) {}

Stick::~Stick() {
    const std::lock_guard lock(sdlMutex);
    if (joystick_)
        SDL_JoystickClose(joystick_);
    if (started_)
        SDL_QuitSubSystem(SDL_INIT_JOYSTICK);
    SDL_TLSCleanup();
}

StickState Stick::read() {
    const std::lock_guard lock(sdlMutex);
    // SDL keeps an error text for each thread, and frees it only for threads of its own.
    const auto forgetThread = qScopeGuard(SDL_TLSCleanup);
    started_ = started_ || startSdl();
    if (!started_)
        return {.fault = QObject::tr("SDL does not start: %1").arg(SDL_GetError())};
    if (!joystick_)
        if (const QString fault = open(); !fault.isEmpty())
            return {.fault = fault};
    SDL_JoystickUpdate();
    // SDL reads an unplugged joystick as centred, which for a pedal is half way down.
    const QString fault = SDL_JoystickGetAttached(joystick_) ? missingControl() : QObject::tr("it was unplugged");
    if (!fault.isEmpty()) {
        SDL_JoystickClose(std::exchange(joystick_, nullptr));
        return {.fault = fault};
    }
    StickState state;
    for (const StickControl& control : controls_)
        state.readings.push_back({valueOf(control), Quality::Good});
    return state;
}

QString Stick::open() {
    SDL_JoystickUpdate();
    QStringList names;
    std::vector<int> matches;
    for (int i = 0; i < SDL_NumJoysticks(); ++i) {
        const QString name = QString::fromUtf8(SDL_JoystickNameForIndex(i));
        names << '"' + name + '"';
        if (name.contains(name_, Qt::CaseInsensitive))
            matches.push_back(i);
    }
    if (names.isEmpty())
        return QObject::tr("no joystick is plugged in, or this user may not read /dev/input");
    if (size_t(index_.value_or(0)) >= matches.size())
        return QObject::tr("no joystick fits \"name\" and \"index\"; plugged in: %1").arg(names.join(", "));
    if (!index_ && matches.size() > 1)
        return QObject::tr("several joysticks fit; choose with \"name\" or \"index\" from %1").arg(names.join(", "));
    joystick_ = SDL_JoystickOpen(matches[index_.value_or(0)]);
    return joystick_ ? QString() : QObject::tr("it does not open: %1").arg(SDL_GetError());
}

/// SDL would read it as 0.
QString Stick::missingControl() const {
    const std::array counts{SDL_JoystickNumAxes(joystick_), SDL_JoystickNumButtons(joystick_),
                            SDL_JoystickNumHats(joystick_)};
    for (const StickControl& control : controls_) {
        const auto kind = size_t(control.kind);
        if (control.number >= counts[kind])
            return QObject::tr("it has no %1 %2; it has %3, numbered from 0")
                .arg(std::array{"axis", "button", "hat"}[kind])
                .arg(control.number)
                .arg(counts[kind]);
    }
    return {};
}

double Stick::valueOf(const StickControl& control) const {
    if (control.kind == StickControl::Kind::Axis)
        return SDL_JoystickGetAxis(joystick_, control.number) - SDL_JOYSTICK_AXIS_MIN;
    return control.kind == StickControl::Kind::Button ? SDL_JoystickGetButton(joystick_, control.number)
                                                      : SDL_JoystickGetHat(joystick_, control.number);
}

} // namespace dynoaid
