#include "app/engine/engine.h"

#include "core/base/log.h"
#include "core/base/suggest.h"
#include "core/bench/load_bench.h"
#include "core/sim/battery.h"
#include "hardware/os/stop_signal.h"
#include "hardware/remote/modbus_publisher.h"
#include "hardware/remote/mqtt_publisher.h"

#include <QCoreApplication>
#include <QFile>
#include <QFileInfo>
#include <QRegularExpression>

namespace dynoaid {

Engine::Engine(const QString& benchFile, bool withBattery)
    : simulator_(benchFile.isEmpty() ? std::make_unique<Simulator>() : nullptr),
      worker_(simulator_ ? simulatorBench(simulator_->address().port, withBattery) : loadBench(benchFile)) {
    // The main thread may be too stuck to end the engine, as in a write to a pipe that nobody reads.
    worker_.disarmWhile(stopRequested);
    if (simulator_)
        worker_.onProgress([this](const Progress& progress) { simulator_->setProgress(progress); });
    for (const auto& [kind, keys] : bench().publishers.asKeyValueRange()) {
        if (kind == "mqtt")
            mqtt_ = std::make_unique<MqttPublisher>(bench(), keys, isSimulated(bench()));
        else if (kind == "modbus")
            modbus_ = std::make_unique<ModbusPublisher>(bench(), keys);
        else
            throw keys.error({}, QObject::tr("there is no such publisher.") + didYouMean(kind, {"mqtt", "modbus"}));
    }
}

Engine::~Engine() {
    if (mqtt_)
        mqtt_->letGo();
}

void Engine::start() {
    qCInfo(logProgram).noquote() << "dynoaid" << QCoreApplication::applicationVersion() << "runs the bench"
                                 << bench().file;
    if (mqtt_)
        mqtt_->start(worker_);
    if (modbus_)
        modbus_->start(worker_);
    worker_.start();
}

void Engine::setSimControls(const SimControls& controls) {
    if (!simulator_)
        return;
    simulator_->setControls(controls);
    // A run names only the driver that it began with.
    if (std::exchange(simControls_, controls).robot != controls.robot)
        worker_.command([&](Station& station, double) {
            station.note(RunEvent::Kind::Warning,
                         controls.robot ? QObject::tr("The robot took over") : QObject::tr("A person took over"));
        });
}

void Engine::setPlan(const TestPlan& plan) {
    plan_ = plan;
    if (simulator_) {
        simulator_->setVehicle(plan.vehicle);
        simulator_->setProfile(plan.profile);
    }
    if (mqtt_)
        mqtt_->setPlan(plan);
}

QStringList Engine::warnings() const {
    return (mqtt_ ? mqtt_->warnings() : QStringList()) + (modbus_ ? modbus_->warnings() : QStringList());
}

bool Engine::takeStartRequest() {
    return mqtt_ && mqtt_->takeStartRequest();
}

bool simulatesBattery(const TestPlan& plan, const SimControls& controls) {
    return hasBattery(plan.vehicle, carModels().at(controls.car));
}

Bench simulatorBench(int port, bool withBattery) {
    QFile file(withBattery ? ":/resources/benches/simulator-battery.toml" : ":/resources/benches/simulator.toml");
    file.open(QIODevice::ReadOnly);
    static const QRegularExpression portLine("\nport = [0-9]+");
    return parseBench(QString(file.readAll()).replace(portLine, QString("\nport = %1").arg(port)).toUtf8(),
                      QObject::tr("simulator"));
}

bool isSimulated(const Bench& bench) {
    return std::ranges::any_of(bench.devices,
                               [](const DeviceSpec& device) { return device.keys.flag("simulator", false); });
}

} // namespace dynoaid
