#include "hardware/can/can_receiver.h"

#include "hardware/can/plugin_link.h"
#include "hardware/can/slcan_link.h"
#include "hardware/os/clock.h"

#include <QUrl>

#include <algorithm>
#include <limits>

namespace dynoaid {
namespace {

constexpr double kCanRetryS = 0.5;
/// Time enough to set up an adapter that answers no command, and for a slow message to come.
constexpr double kSilentBusAfterS = 2;

} // namespace

CanReceiver::CanReceiver(CanAdapter adapter, Heard heard, Remarked remarked)
    : adapter_(std::move(adapter)), heard_(std::move(heard)), remarked_(std::move(remarked)),
      triedS_(-std::numeric_limits<double>::infinity()) {}

void CanReceiver::tend() {
    const double nowS = monotonicS();
    if (!fault_.isEmpty())
        link_.reset();
    const bool deaf = link_ && link_->mayBeDeaf() && nowS >= std::max(heardS_, triedS_) + kSilentBusAfterS;
    const bool retryDue = !link_ && nowS >= triedS_ + kCanRetryS;
    if (!deaf && !retryDue)
        return;
    if (!link_)
        heardS_ = nowS;
    link_.reset();
    fault_.clear();
    triedS_ = nowS;
    if (adapter_.kind == kVirtualCan)
        hub_.serve(QUrl(adapter_.interface).port());
    link_ = adapter_.kind == kSlcan ? openSlcanLink(adapter_, *this) : openPluginLink(adapter_, *this);
}

QString CanReceiver::silence() const {
    if (monotonicS() < heardS_ + kSilentBusAfterS)
        return {};
    return adapter_.kind == kSlcan && !adapter_.acknowledge
               ? QObject::tr("no frame arrives. Check the ignition, the wiring and the bit rate, or let the adapter "
                             "acknowledge frames")
               : QObject::tr("no frame arrives. Check the ignition, the wiring and the bit rate");
}

void CanReceiver::heard(std::span<const CanFrame> frames) {
    heardS_ = monotonicS();
    log_->add(frames);
    if (heard_)
        heard_(frames);
}

void CanReceiver::lost(const QString& cause) {
    if (fault_.isEmpty())
        fault_ = cause.isEmpty() ? QObject::tr("the adapter is gone") : cause;
}

void CanReceiver::remarked(const QString& text) {
    if (remarked_)
        remarked_(text);
}

} // namespace dynoaid
