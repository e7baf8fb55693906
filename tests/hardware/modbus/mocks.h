// Modbus devices that misbehave to order: a WAGO coupler over TCP, and a serial line with any units on it.
#pragma once

#include "core/bench/modbus_frame.h"
#include "core/sim/coupler.h"
#include "hardware/os/clock.h"
#include "hardware/os/event_thread.h"

#include <QNetworkProxy>
#include <QTcpServer>
#include <QTcpSocket>

#include <poll.h>
#include <pty.h>
#include <unistd.h>

#include <atomic>
#include <thread>

namespace dynoaid::test {

class MockCoupler {
public:
    /// Gives the reply, an empty one for silence, or none to leave it to the coupler. Runs on the mock's thread.
    using Quirk = std::function<std::optional<QByteArray>(const QByteArray& request, Coupler& coupler)>;

    explicit MockCoupler(Quirk quirk = {}) : quirk_(std::move(quirk)) {
        port_ = thread_.call([this] {
            server_ = std::make_unique<QTcpServer>();
            server_->setProxy(QNetworkProxy::NoProxy);
            server_->listen(QHostAddress::LocalHost);
            QObject::connect(server_.get(), &QTcpServer::newConnection, server_.get(), [this] {
                while (QTcpSocket* client = server_->nextPendingConnection())
                    QObject::connect(client, &QTcpSocket::readyRead, client, [this, client] { serve(*client); });
            });
            return server_->serverPort();
        });
    }
    ~MockCoupler() {
        thread_.call([this] { server_.reset(); });
    }

    int port() const { return port_; }
    void setQuirk(const Quirk& quirk) {
        thread_.call([&] { quirk_ = quirk; });
    }
    /// As another machine would. A read gives -1 if it is refused.
    int read(int address) {
        const QByteArray reply = ask(3, address, 1);
        return reply.size() == 4 ? modbus::wordAt(reply, 2) : -1;
    }
    void write(int address, int value) { ask(6, address, value); }
    int output(size_t word) {
        return thread_.call([&] {
            coupler_.advanceTo(monotonicS());
            return coupler_.output(word);
        });
    }

private:
    QByteArray ask(char function, int address, int word) {
        const QByteArray request =
            QByteArray(1, function) + char(address >> 8) + char(address) + char(word >> 8) + char(word);
        return thread_.call([&] { return coupler_.answer(request, monotonicS()); });
    }

    void serve(QTcpSocket& client) {
        modbus::serveTcpFrames(client, [&](const modbus::TcpFrame& request) {
            const auto odd = quirk_ ? quirk_(request.pdu, coupler_) : std::nullopt;
            if (const QByteArray reply = odd ? *odd : coupler_.answer(request.pdu, monotonicS()); !reply.isEmpty())
                client.write(request.reply(reply));
            return true;
        });
    }

    Quirk quirk_;
    std::vector<qint16> inputs_{1234, 2, 3, 4};
    Coupler coupler_{[this] { return inputs_; }};
    int port_ = 0;
    EventThread thread_{"mock"};
    std::unique_ptr<QTcpServer> server_;
};

class MockLine {
public:
    /// `answer` gets the bytes of a request and gives those that go on the line. It runs on the mock's thread.
    explicit MockLine(std::function<QByteArray(const QByteArray& frame)> answer) {
        termios raw{};
        cfmakeraw(&raw);
        openpty(&fd_, &otherFd_, nullptr, &raw, nullptr);
        port_ = ttyname(otherFd_);
        thread_ = std::thread([this, answer = std::move(answer)] {
            while (!stop_) {
                if (pollfd wanted{fd_, POLLIN, 0}; ::poll(&wanted, 1, 10) <= 0)
                    continue;
                QByteArray frame(256, 0);
                frame.resize(std::max<qsizetype>(0, ::read(fd_, frame.data(), frame.size())));
                const QByteArray reply = frame.isEmpty() ? frame : answer(frame);
                if (::write(fd_, reply.data(), reply.size()) < 0)
                    return;
            }
        });
    }
    ~MockLine() {
        stop_ = true;
        thread_.join();
        ::close(fd_);
        ::close(otherFd_);
    }

    /// A device on the line, and its one channel of the same name.
    QByteArray device(const QByteArray& name, int unit, const QByteArray& moreKeys) const {
        return "[device." + name + "]\ndriver = \"modbus-rtu\"\nbaud = 115200\nparity = \"none\"\nport = \"" + port_ +
               "\"\nunit_id = " + QByteArray::number(unit) + "\n" + moreKeys + "\n[channel." + name + "]\ndevice = \"" +
               name + "\"\ntable = \"input\"\naddress = 0\ntype = \"uint16\"\n";
    }
    /// The reply of a unit whose register holds its own number.
    static QByteArray soundReply(int unit) {
        return modbus::rtuFrame(unit, QByteArray::fromHex("040200") + char(unit));
    }

private:
    int fd_ = -1;
    int otherFd_ = -1; ///< Held open, so that the line stays up.
    QByteArray port_;
    std::atomic<bool> stop_ = false;
    std::thread thread_;
};

} // namespace dynoaid::test
