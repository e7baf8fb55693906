#include "hardware/can/plugin_link.h"

#include "core/base/numbers.h"
#include "hardware/api/hush.h"
#include "hardware/can/frame_clock.h"
#include "hardware/os/clock.h"

#include <QCanBus>
#include <QCanBusDevice>
#include <QVariant>

#include <algorithm>
#include <vector>

namespace dynoaid {
namespace {

class PluginLink final : public CanLink {
public:
    PluginLink(const CanAdapter& adapter, CanLinkListener& listener)
        : listener_(listener), isVirtual_(adapter.kind == kVirtualCan) {
        hushSerialBus();
        QString fault;
        device_.reset(QCanBus::instance()->createDevice(adapter.kind, adapter.interface, &fault));
        if (!device_) {
            listener.lost(fault.isEmpty() ? QObject::tr("the plug-in does not load") : fault);
            return;
        }
        QCanBusDevice* device = device_.get();
        QObject::connect(device, &QCanBusDevice::framesReceived, device, [this] { receive(); });
        QObject::connect(device, &QCanBusDevice::errorOccurred, device, [this](QCanBusDevice::CanBusError error) {
            // Only root may set the bit rate of a SocketCAN interface, which may well have it already.
            if (error == QCanBusDevice::ConfigurationError)
                listener_.remarked(QObject::tr("The adapter did not take a setting: %1").arg(device_->errorString()));
            else if (error != QCanBusDevice::NoError)
                listener_.lost(device_->errorString());
        });
        configure(adapter);
        if (!device->connectDevice()) {
            listener.lost(device->errorString().isEmpty() ? QObject::tr("it cannot be opened") : device->errorString());
            return;
        }
        QObject::connect(device, &QCanBusDevice::stateChanged, device, [this](QCanBusDevice::CanBusDeviceState state) {
            if (state == QCanBusDevice::UnconnectedState)
                listener_.lost(QObject::tr("the adapter is gone"));
        });
    }

    ~PluginLink() override {
        if (!device_)
            return;
        device_->disconnect();
        if (device_->state() == QCanBusDevice::ConnectedState)
            device_->disconnectDevice();
        // The plug-in's own socket would report its end to a device that is half destroyed.
        for (QObject* part : device_->children())
            part->disconnect(device_.get());
    }

    /// A SocketCAN socket whose adapter was unplugged reports nothing, and stays deaf when that is back.
    bool mayBeDeaf() const override {
        return !isVirtual_ || !device_ || device_->state() != QCanBusDevice::ConnectedState;
    }

private:
    void configure(const CanAdapter& adapter) {
        if (adapter.bitRate > 0)
            device_->setConfigurationParameter(QCanBusDevice::BitRateKey, adapter.bitRate);
        else if (adapter.kind == kSocketCan) // It would set 500 kbit/s. Only the base class takes a key away.
            device_->QCanBusDevice::setConfigurationParameter(QCanBusDevice::BitRateKey, {});
        if (adapter.dataBitRate > 0)
            device_->setConfigurationParameter(QCanBusDevice::DataBitRateKey, adapter.dataBitRate);
        else if (adapter.kind == kSocketCan)
            device_->QCanBusDevice::setConfigurationParameter(QCanBusDevice::DataBitRateKey, {});
        // To SocketCAN this only says that such frames are welcome too.
        if (adapter.dataBitRate > 0 || adapter.kind == kSocketCan)
            device_->setConfigurationParameter(QCanBusDevice::CanFdKey, true);
    }

    void receive() {
        const double arrivedS = monotonicS();
        frames_.clear();
        for (const QCanBusFrame& received : device_->readAllFrames()) {
            if (received.frameType() == QCanBusFrame::ErrorFrame)
                listener_.remarked(QObject::tr("The adapter has seen errors on the bus. If values are missing, check "
                                               "the bit rate and the wiring."));
            const QByteArray payload = received.payload();
            if (received.frameType() != QCanBusFrame::DataFrame || !received.isValid() ||
                size_t(payload.size()) > kMostFrameBytes)
                continue;
            const double stampS =
                double(received.timeStamp().seconds()) + 1e-6 * double(received.timeStamp().microSeconds());
            CanFrame& frame =
                frames_.emplace_back(CanFrame{stampS > 0 ? stampS : kNoValue, received.frameId(),
                                              received.hasExtendedFrameFormat(), std::uint8_t(payload.size())});
            std::ranges::copy(payload, frame.data.begin());
        }
        clock_.place(frames_, arrivedS);
        if (!frames_.empty())
            listener_.heard(frames_);
    }

    CanLinkListener& listener_;
    const bool isVirtual_;
    FrameClock clock_;
    std::vector<CanFrame> frames_;
    std::unique_ptr<QCanBusDevice> device_;
};

} // namespace

std::unique_ptr<CanLink> openPluginLink(const CanAdapter& adapter, CanLinkListener& listener) {
    return std::make_unique<PluginLink>(adapter, listener);
}

} // namespace dynoaid
