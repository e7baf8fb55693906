#include "app/cells/local_can.h"

#include "hardware/can/adapters.h"
#include "hardware/can/can_probe.h"

namespace dynoaid {
namespace {

class LocalCanListener final : public CanListener {
public:
    explicit LocalCanListener(const Cell& cell) : cell_(cell) {}

    QStringList kinds() const override { return canAdapterKinds(); }
    std::vector<CanAdapter> findAdapters() const override { return findCanAdapters(); }
    void check(const CanAdapter& adapter) const override { checkCanAdapter(adapter); }
    void stop() override { probe_.reset(); }

    Hearing listen(const CanAdapter& adapter) override {
        for (const DeviceStatus& device : cell_.status().devices) {
            if (auto log = std::dynamic_pointer_cast<const FrameLog>(device.traffic);
                log && device.address == adapter.address()) {
                stop();
                return {std::move(log), device.online ? QString() : device.fault};
            }
        }
        if (!probe_ || probe_->adapter() != adapter) {
            stop();
            probe_ = std::make_unique<CanProbe>(adapter);
        }
        return {probe_->log(), probe_->fault()};
    }

private:
    const Cell& cell_;
    std::unique_ptr<CanProbe> probe_;
};

} // namespace

std::unique_ptr<CanListener> makeLocalCanListener(const Cell& cell) {
    return std::make_unique<LocalCanListener>(cell);
}

} // namespace dynoaid
