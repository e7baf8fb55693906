// Whether a bench's outputs may be on. They go off by themselves, and never come back on by themselves.
#pragma once

#include "core/bus/bus.h"

#include <functional>

namespace dynoaid {

class Arming {
public:
    /// `why` is empty for an orderly change, such as by the operator.
    using Changed = std::function<void(bool armed, const QString& why)>;

    Arming(const Bench& bench, Bus& bus, Changed changed);

    /// Throws an InputError that says why, if the outputs cannot be trusted now.
    void arm();
    /// Arms at the first moment at which that is possible, once.
    void armWhenReady() { pending_ = true; }
    void disarm(const QString& why);
    bool armed() const { return armed_; }

    void setAnswering(size_t device, bool answering) { devices_.at(device).answering = answering; }
    /// A device answers, but its outputs cannot be driven. An empty `why` lifts that.
    void forbid(size_t device, const QString& why);
    void runBegan() { inRun_ = true; }
    /// Disarms if the run has ended or the outputs can no longer be trusted, and arms if that was waited for.
    void guard(bool runIsOpen);

    QStringList warnings() const;

private:
    struct DeviceState {
        bool answering = false;
        QString forbiddenBecause;
    };

    QString whyForbidden() const;
    QString whyNotArm() const;
    void setArmed(bool armed, const QString& why);

    const Bench& bench_;
    Bus& bus_;
    Changed changed_;
    std::vector<DeviceState> devices_;
    QString disarmedBecause_;
    bool armed_ = false;
    bool pending_ = false;
    bool inRun_ = false;
};

} // namespace dynoaid
