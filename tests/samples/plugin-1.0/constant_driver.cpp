// A plug-in as it was written for version 1.0, whose headers are in include/. None of the three files may change.
#include "hardware/device.h"

using namespace dynoaid;

class ConstantDevice : public Device {
public:
    ConstantDevice(const DeviceSetup& setup, DeviceHost& host) : name_(setup.name), host_(host) {
        for (const ChannelSetup& input : setup.inputs)
            readings_.push_back({input.keys->number("level", {}), Quality::Good});
    }

    QString address() const override { return name_; }

    void poll() override {
        host_.deliver(host_.nowS(), readings_);
        host_.done();
    }

private:
    QString name_;
    DeviceHost& host_;
    std::vector<Reading> readings_;
};

class ConstantDriver : public QObject, public Driver {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID DYNOAID_DRIVER_IID)
    Q_INTERFACES(dynoaid::Driver)

public:
    QString name() const override { return "constant"; }
    QStringList deviceKeys() const override { return {}; }
    QStringList channelKeys() const override { return {"level"}; }
    std::unique_ptr<Device> create(const DeviceSetup& setup, DeviceHost& host) override {
        return std::make_unique<ConstantDevice>(setup, host);
    }
};

#include "constant_driver.moc"
