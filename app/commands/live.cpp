#include "app/commands/live.h"

#include "core/cell/no_signal.h"
#include "hardware/os/stop_signal.h"

namespace dynoaid {
namespace {

constexpr double kReachableWithinS = 5;
constexpr std::chrono::milliseconds kLiveTurn{20};

} // namespace

void runLive(Engine& engine, const std::function<bool(const CellStatus&)>& turn) {
    catchStopSignals();
    engine.start();
    const double beganS = monotonicS();
    QStringList told;
    while (!stopRequested()) {
        const CellStatus status = engine.worker().status();
        for (const DeviceStatus& device : status.devices)
            if (device.polls == 0 && monotonicS() > beganS + kReachableWithinS)
                throw DeviceError(QObject::tr("%1 at %2 gave no sample within %3 s: %4")
                                      .arg(device.name, device.address, QString::number(kReachableWithinS),
                                           device.fault.isEmpty() ? QObject::tr("it is silent") : device.fault));
        QStringList troubles = status.warnings + noSignalTexts(status) + engine.warnings();
        for (const DeviceStatus& device : status.devices)
            for (const QString& remark : device.remarks)
                troubles << device.name + ": " + remark;
        for (const QString& trouble : troubles)
            if (!told.contains(trouble))
                warn(trouble);
        told = troubles;
        if (!turn(status))
            return;
        std::this_thread::sleep_for(kLiveTurn);
    }
}

QList<QCommandLineOption> busOptions() {
    return {{"set", QObject::tr("Gives a channel that a person sets this value. May be repeated."), "NAME=VALUE"},
            {"arm", QObject::tr("Arms the outputs, once. After a fault they stay disarmed.")}};
}

void applyBusOptions(const Arguments& arguments, Engine& engine) {
    const Bench& bench = engine.bench();
    for (const QString& setting : arguments.texts("set")) {
        const QString name = setting.section('=', 0, 0).trimmed();
        bool isNumber = false;
        const double value = setting.section('=', 1).toDouble(&isNumber);
        try {
            const auto channel = bench.find(name);
            if (!isNumber || !channel)
                throw InputError(isNumber ? QObject::tr("%1 has no channel %2").arg(bench.file, name)
                                          : QObject::tr("it must be NAME=NUMBER, with a decimal point"));
            engine.worker().set(*channel, value);
        } catch (const InputError& error) {
            throw InputError("--set " + setting, error.message());
        }
    }
    if (!arguments.has("arm"))
        return;
    if (std::ranges::find(bench.channels, ChannelKind::Output, &Channel::kind) == bench.channels.end())
        throw InputError("--arm", QObject::tr("%1 has no outputs").arg(bench.file));
    engine.worker().command([](Station& station, double) { station.armWhenReady(); });
}

} // namespace dynoaid
