#include "hardware/can/can_probe.h"

#include "hardware/can/adapters.h"
#include "hardware/can/can_receiver.h"

#include <QTimer>

namespace dynoaid {

struct CanProbe::Inside {
    static constexpr int kTendEveryMs = 50;

    explicit Inside(CanProbe& probe)
        : receiver(probe.adapter_, [&probe](std::span<const CanFrame>) { probe.setFault({}); }) {
        // A fault stands until frames come, or it would flicker with each new try.
        timer.callOnTimeout([this, &probe] {
            if (const QString fault = receiver.fault().isEmpty() ? receiver.silence() : receiver.fault();
                !fault.isEmpty())
                probe.setFault(fault);
            receiver.tend();
        });
        timer.start(kTendEveryMs);
    }

    CanReceiver receiver;
    QTimer timer;
};

CanProbe::CanProbe(const CanAdapter& adapter) : adapter_(adapter) {
    checkCanAdapter(adapter);
    thread_.call([this] {
        inside_ = std::make_unique<Inside>(*this);
        log_ = inside_->receiver.log();
    });
}

CanProbe::~CanProbe() {
    thread_.call([this] { inside_.reset(); });
}

QString CanProbe::fault() const {
    const std::scoped_lock lock(mutex_);
    return fault_;
}

void CanProbe::setFault(const QString& fault) {
    const std::scoped_lock lock(mutex_);
    fault_ = fault;
}

} // namespace dynoaid
