// The `joystick` plug-in: USB pedals and game controllers as inputs.
#include "hardware/device.h"
#include "hardware/joystick/stick.h"

#include <QTimer>

#include <future>

namespace dynoaid {
namespace {

constexpr int kMostControls = 255;

/// Reads on another thread, because SDL can keep its caller waiting and the worker must not wait.
class JoystickDevice final : public Device {
public:
    JoystickDevice(const QString& name, std::optional<int> index, std::vector<StickControl> controls, DeviceHost& host)
        : name_(name), host_(host), stick_(name, index, std::move(controls)) {
        bell_.setSingleShot(true);
        bell_.callOnTimeout([this] { report(); });
    }

    QString address() const override { return name_.isEmpty() ? QObject::tr("any joystick") : name_; }

    void poll() override {
        askedS_ = host_.nowS();
        reading_ = std::async(std::launch::async, [this] {
            StickState state = stick_.read();
            QMetaObject::invokeMethod(&bell_, "start", Qt::QueuedConnection);
            return state;
        });
    }

private:
    void report() {
        const StickState state = reading_.get();
        if (!state.fault.isEmpty())
            return host_.fail(state.fault);
        host_.deliver(askedS_, state.readings);
        host_.done();
    }

    QString name_;
    DeviceHost& host_;
    Stick stick_;
    double askedS_ = 0;
    QTimer bell_;
    std::future<StickState> reading_; ///< Last, so that it is waited for first.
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
