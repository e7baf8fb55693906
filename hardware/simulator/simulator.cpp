#include "hardware/simulator/simulator.h"

#include "core/base/error.h"
#include "core/bench/modbus_frame.h"
#include "core/sim/brake_rig.h"
#include "core/sim/coupler.h"
#include "core/sim/dyno.h"
#include "hardware/os/clock.h"
#include "hardware/simulator/can_port.h"

#include <QModbusPdu>
#include <QNetworkProxy>
#include <QTcpServer>
#include <QTcpSocket>
#include <QTimer>

#include <optional>

namespace dynoaid {
namespace {

constexpr int kSplitAfterMs = 2;
constexpr int kLateByMs = 400;
constexpr double kDeafForS = 0.3;
constexpr quint16 kTransactionShift = 7;
/// The car rolls on, and the watchdog counts, while nobody polls.
constexpr int kIdleStepMs = 50;
// Input words 4 to 6 are a wheel under a brake test, beside the car.
constexpr double kWheelRadSPerCount = 0.01;
constexpr double kTorqueNmPerCount = 0.2;
constexpr double kRollerKmhPerCount = 0.01;

} // namespace

/// It frames Modbus itself: QModbusTcpServer can neither break its replies nor keep inputs and outputs at one address.
class Simulator::Server {
public:
    explicit Server(const Address& listen) : dyno(monotonicS()), coupler([this] { return readInputs(); }) {
        listener.setProxy(QNetworkProxy::NoProxy);
        if (!listener.listen(QHostAddress(listen.host), listen.port))
            throw DeviceError(QObject::tr("cannot listen on %1: %2").arg(listen.text(), listener.errorString()));
        QObject::connect(&listener, &QTcpServer::newConnection, &listener, [this] { accept(); });
        idle.callOnTimeout([this] { advance(); });
        idle.start(kIdleStepMs);
    }

    void advance() {
        const double nowS = monotonicS();
        dyno.advanceTo(nowS);
        brakeRig_.advance(nowS - std::exchange(brakeRigS_, nowS));
        coupler.advanceTo(nowS);
        dyno.setMotorCounts(coupler.output(0));
    }

    void sendOverCan() {
        can.emplace();
        canTurns.setTimerType(Qt::PreciseTimer);
        canTurns.callOnTimeout([this] {
            advance();
            reads += can->turn(dyno, monotonicS(), fault == SimFault::Silent || fault == SimFault::Cut) ? 1 : 0;
        });
        canTurns.start(SimulatedCanPort::kTurnMs);
    }

    Dyno dyno;
    Coupler coupler;
    SimFault fault = SimFault::None;
    qint64 reads = 0;
    QTcpServer listener;
    QTimer idle;
    std::optional<SimulatedCanPort> can;
    QTimer canTurns;

private:
    std::vector<qint16> readInputs() {
        ++reads;
        const auto inputs = dyno.readInputs();
        std::vector<qint16> words(inputs.begin(), inputs.end());
        for (const double counts :
             {brakeRig_.wheelRadS() / kWheelRadSPerCount, brakeRig_.brakeTorqueNm() / kTorqueNmPerCount,
              brakeRig_.rollerKmh() / kRollerKmhPerCount})
            words.push_back(static_cast<qint16>(qRound(counts)));
        // Word 7 counts milliseconds and wraps. It serves as a pulse counter, and shows how old a sample really is.
        words.push_back(static_cast<qint16>(qRound64(monotonicS() * 1000)));
        for (const qint16 counts : dyno.readBattery())
            words.push_back(counts);
        return words;
    }

    void accept() {
        while (QTcpSocket* socket = listener.nextPendingConnection()) {
            socket->setSocketOption(QAbstractSocket::LowDelayOption, 1);
            QObject::connect(socket, &QTcpSocket::readyRead, socket,
                             [this, socket, openedS = monotonicS()] { receive(*socket, openedS); });
            QObject::connect(socket, &QTcpSocket::disconnected, socket, &QObject::deleteLater);
        }
    }

    void receive(QTcpSocket& socket, double openedS) {
        const auto serveOne = [&](const modbus::TcpFrame& request) {
            if (fault != SimFault::Silent && (fault != SimFault::Deaf || monotonicS() > openedS + kDeafForS))
                serve(socket, request);
            return true;
        };
        if (fault == SimFault::Cut || !modbus::serveTcpFrames(socket, serveOne))
            socket.abort();
    }

    QByteArray answer(const QByteArray& request) {
        advance();
        if (fault == SimFault::WatchdogStopped)
            coupler.stopWatchdog();
        const bool writesSeveral = request.front() == QModbusPdu::WriteMultipleRegisters;
        const bool writesOne = request.front() == QModbusPdu::WriteSingleRegister;
        if (fault == SimFault::Busy)
            return modbus::refusalOf(request, modbus::Busy);
        if (fault == SimFault::SingleWrites && writesSeveral)
            return modbus::refusalOf(request, modbus::IllegalFunction);
        if (fault == SimFault::WritesRefused && (writesSeveral || writesOne))
            return modbus::refusalOf(request, modbus::IllegalAddress);
        if (fault == SimFault::FewRegisters && !writesOne && request.size() >= 5 && modbus::wordAt(request, 3) > 1)
            return modbus::refusalOf(request, modbus::IllegalValue);
        return coupler.answer(request, monotonicS());
    }

    void serve(QTcpSocket& socket, modbus::TcpFrame request) {
        if (fault == SimFault::WrongTransaction)
            request.transaction += kTransactionShift;
        const QByteArray reply = request.reply(answer(request.pdu));
        const auto writeLater = [&socket](int ms, const QByteArray& bytes) {
            QTimer::singleShot(ms, Qt::PreciseTimer, &socket, [&socket, bytes] { socket.write(bytes); });
        };
        switch (fault) {
        case SimFault::Split:
            socket.write(reply.left(modbus::kTcpHeaderBytes + 1));
            return writeLater(kSplitAfterMs, reply.mid(modbus::kTcpHeaderBytes + 1));
        case SimFault::Late:
            return writeLater(kLateByMs, reply);
        case SimFault::Short:
            socket.write(request.reply(request.pdu.left(1) + '\0'));
            break;
        case SimFault::Stalled:
            socket.write(reply.left(modbus::kTcpHeaderBytes));
            break;
        case SimFault::Garbled:
            socket.write('\x55' + reply);
            break;
        default:
            socket.write(reply);
        }
    }

    BrakeRig brakeRig_{1};
    double brakeRigS_ = monotonicS();
};

Simulator::Simulator(const Address& listen) : address_(listen) {
    address_.port = thread_.call([&] {
        server_ = std::make_unique<Server>(listen);
        return server_->listener.serverPort();
    });
}

Simulator::~Simulator() {
    thread_.call([this] { server_.reset(); });
}

void Simulator::sendOverCan() {
    thread_.call([this] { server_->sendOverCan(); });
}

void Simulator::setControls(const SimControls& controls) {
    thread_.post([this, controls] {
        server_->advance();
        server_->dyno.setControls(controls);
        server_->fault = controls.fault;
    });
}

void Simulator::setVehicle(const Vehicle& vehicle) {
    thread_.post([this, vehicle] { server_->dyno.setVehicle(vehicle); });
}

void Simulator::setProfile(const Profile& profile) {
    thread_.post([this, profile] { server_->dyno.setProfile(profile); });
}

void Simulator::setProgress(const Progress& progress) {
    thread_.post([this, progress] {
        server_->advance();
        server_->dyno.setProgress(progress);
    });
}

SimTruth Simulator::truth() {
    return thread_.call([this] {
        server_->advance();
        return SimTruth{server_->dyno.car().speedKmh(), server_->coupler.output(0), server_->reads};
    });
}

} // namespace dynoaid
