// A Modbus server that is not Qt's and not ours: libmodbus, over TCP or as RTU on a pty pair.
#pragma once

#include <QFile>

#include <modbus.h>
#include <netinet/in.h>
#include <poll.h>
#include <pty.h>
#include <unistd.h>

#include <atomic>
#include <functional>
#include <mutex>
#include <thread>

namespace dynoaid::test {

class ModbusPeer {
public:
    enum class Line { Tcp, Rtu };
    /// Given the reply that is due and the line's descriptor, it writes what it likes.
    using Mischief = std::function<void(const QByteArray& reply, int fd)>;

    explicit ModbusPeer(Line line) : line_(line), map_(modbus_mapping_new(16, 16, 16, 16)) {
        if (line == Line::Rtu) {
            termios raw{};
            cfmakeraw(&raw);
            openpty(&fd_, &otherFd_, nullptr, &raw, nullptr);
            context_ = modbus_new_rtu("unused", 115200, 'N', 8, 1);
            device_ = "driver = \"modbus-rtu\"\nbaud = 115200\nparity = \"none\"\nport = \"" +
                      QByteArray(ttyname(otherFd_)) + "\"\n";
        } else {
            context_ = modbus_new_tcp("127.0.0.1", 0);
            otherFd_ = modbus_tcp_listen(context_, 4);
            sockaddr_in address{};
            socklen_t size = sizeof address;
            getsockname(otherFd_, reinterpret_cast<sockaddr*>(&address), &size);
            device_ =
                "driver = \"modbus-tcp\"\nhost = \"127.0.0.1\"\nport = " + QByteArray::number(ntohs(address.sin_port)) +
                "\n";
        }
        modbus_set_slave(context_, 1);
        socketpair(AF_UNIX, SOCK_DGRAM, 0, tap_.data());
        thread_ = std::thread([this] { serve(); });
    }

    ~ModbusPeer() {
        stop_ = true;
        thread_.join();
        for (const int fd : {fd_, otherFd_, tap_[0], tap_[1]})
            ::close(fd);
        modbus_free(context_);
        modbus_mapping_free(map_);
    }

    QByteArray device(const QByteArray& name = "coupler") const { return "[device." + name + "]\n" + device_; }
    int requests() const { return requests_; }

    template <typename Use>
    auto withRegisters(Use use) {
        const std::scoped_lock lock(mutex_);
        return use(*map_);
    }

    /// Called before each reply is made.
    void onRequest(std::function<void(modbus_mapping_t&)> update) {
        const std::scoped_lock lock(mutex_);
        update_ = std::move(update);
    }

    void setMischief(Mischief mischief) {
        const std::scoped_lock lock(mutex_);
        mischief_ = std::move(mischief);
    }

private:
    static bool readable(int fd) {
        pollfd wanted{fd, POLLIN, 0};
        return ::poll(&wanted, 1, 10) > 0;
    }

    void serve() {
        std::array<uint8_t, MODBUS_MAX_ADU_LENGTH> request{};
        while (!stop_) {
            if (fd_ < 0 && readable(otherFd_))
                fd_ = ::accept(otherFd_, nullptr, nullptr);
            if (fd_ < 0 || !readable(fd_))
                continue;
            modbus_set_socket(context_, fd_);
            const int size = modbus_receive(context_, request.data());
            if (size > 0)
                answer(request.data(), size);
            else if (size < 0 && line_ == Line::Tcp)
                ::close(std::exchange(fd_, -1));
        }
    }

    /// libmodbus writes its reply into a tap, from which it goes on to the line.
    void answer(const uint8_t* request, int size) {
        std::unique_lock lock(mutex_);
        if (update_)
            update_(*map_);
        modbus_set_socket(context_, tap_[0]);
        modbus_reply(context_, request, size, map_);
        const Mischief mischief = mischief_;
        lock.unlock();
        QByteArray reply(MODBUS_MAX_ADU_LENGTH, 0);
        reply.resize(::read(tap_[1], reply.data(), reply.size()));
        ++requests_;
        mischief ? mischief(reply, fd_) : send(reply, fd_);
    }

public:
    static void send(const QByteArray& bytes, int fd) {
        if (::send(fd, bytes.data(), bytes.size(), MSG_NOSIGNAL) < 0 && errno == ENOTSOCK &&
            ::write(fd, bytes.data(), bytes.size()) < 0)
            qWarning("the peer cannot write to its pty");
    }

private:
    Line line_;
    modbus_t* context_ = nullptr;
    modbus_mapping_t* map_;
    QByteArray device_;
    int fd_ = -1;
    int otherFd_ = -1; ///< The listening socket, or the pty's far end, held open so that the line stays up.
    std::array<int, 2> tap_{};
    std::mutex mutex_;
    std::function<void(modbus_mapping_t&)> update_;
    Mischief mischief_;
    std::atomic<int> requests_ = 0;
    std::atomic<bool> stop_ = false;
    std::thread thread_;
};

} // namespace dynoaid::test
