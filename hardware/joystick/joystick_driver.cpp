// The `joystick` plug-in: USB pedals and game controllers as inputs.
#include "hardware/device.h"
#include "hardware/joystick/stick.h"
#include "hardware/os/mailbox.h"

#include <condition_variable>
#include <thread>

namespace dynoaid {
namespace {

constexpr int kMostControls = 255;

/// Reads on another thread, because SDL can keep its caller waiting and the worker must not wait.
class JoystickDevice final : public Device {
public:
    JoystickDevice(const QString& name, std::optional<int> index, std::vector<StickControl> controls, DeviceHost& host)
        : name_(name), host_(host), stick_(name, index, std::move(controls)) {}

    QString address() const override { return name_.isEmpty() ? QObject::tr("any joystick") : name_; }

    void poll() override {
        askedS_ = host_.nowS();
        const std::scoped_lock lock(mutex_);
        asked_ = true;
        wake_.notify_one();
    }

private:
    void readWhenAsked(const std::stop_token& stop) {
        std::unique_lock lock(mutex_);
        while (wake_.wait(lock, stop, [this] { return std::exchange(asked_, false); })) {
            lock.unlock();
            mailbox_.post([this, state = stick_.read()] { report(state); });
            lock.lock();
        }
    }

    void report(const StickState& state) {
        if (!state.fault.isEmpty())
            return host_.fail(state.fault);
        host_.deliver(askedS_, state.readings);
        host_.done();
    }

    QString name_;
    DeviceHost& host_;
    Stick stick_;
    double askedS_ = 0;
    std::mutex mutex_;
    std::condition_variable_any wake_;
    bool asked_ = false;
    Mailbox mailbox_;
    std::jthread reader_{
        [this](const std::stop_token& stop) { readWhenAsked(stop); }}; ///< Last, so that it ends first.
};

StickControl controlOf(const Keys& keys) {
    const QStringList kinds{"axis", "button", "hat"};
    std::vector<StickControl> given;
    for (int kind = 0; kind < kinds.size(); ++kind)
        if (keys.has(kinds[kind]))
            given.push_back({StickControl::Kind(kind), int(keys.integer(kinds[kind], 0, kMostControls, {}))});
    if (given.size() != 1)
        keys.refuse("axis", QObject::tr("give one of \"axis\", \"button\" and \"hat\", with its number from 0"));
    keys.choice("type", {keys.has("button") ? "bool" : "uint16"}, 0);
    return given.front();
}

} // namespace

class JoystickDriver final : public QObject, public Driver {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID DYNOAID_DRIVER_IID)
    Q_INTERFACES(dynoaid::Driver)

public:
    QString name() const override { return "joystick"; }
    QStringList deviceKeys() const override { return {"name", "index"}; }
    QStringList channelKeys() const override { return {"axis", "button", "hat", "type"}; }

    std::unique_ptr<Device> create(const DeviceSetup& setup, DeviceHost& host) override {
        for (const ChannelSetup& output : setup.outputs)
            output.keys->refuse("send", tr("a joystick has no outputs"));
        std::vector<StickControl> controls;
        controls.reserve(setup.inputs.size());
        for (const ChannelSetup& input : setup.inputs)
            controls.push_back(controlOf(*input.keys));
        std::optional<int> index;
        if (setup.keys->has("index"))
            index = int(setup.keys->integer("index", 0, kMostControls, {}));
        return std::make_unique<JoystickDevice>(setup.keys->text("name", ""), index, std::move(controls), host);
    }
};

} // namespace dynoaid

#include "joystick_driver.moc"
