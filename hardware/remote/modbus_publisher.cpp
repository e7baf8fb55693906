#include "hardware/remote/modbus_publisher.h"

#include "core/base/suggest.h"
#include "core/bench/modbus_frame.h"

#include <QModbusPdu>
#include <QNetworkProxy>
#include <QTcpServer>
#include <QTcpSocket>
#include <QTimer>

#include <bit>
#include <cmath>

namespace dynoaid {
namespace {

constexpr int kReadRequestBytes = 5;
constexpr int kMostRegistersInRead = 125;
/// What Modbus TCP uses for "the device at this address".
constexpr int kAnyUnitId = 255;
constexpr size_t kMostClients = 32;
constexpr qint64 kClientBufferBytes = 16'384;
constexpr int kServerTurnMs = 500;

quint32 float32Bits(const Sample& sample) {
    const bool fits = sample.good() && std::abs(sample.value) <= std::numeric_limits<float>::max();
    return std::bit_cast<quint32>(fits ? float(sample.value) : std::numeric_limits<float>::quiet_NaN());
}

} // namespace

/// It frames Modbus itself, because QModbusTcpServer gives no hold on its clients' sockets to bound their buffers.
class ModbusPublisher::Server {
public:
    Server(ModbusPublisher& owner, std::shared_ptr<Feed> feed) : owner_(owner), feed_(std::move(feed)) {
        listener_.setProxy(QNetworkProxy::NoProxy);
        QObject::connect(&listener_, &QTcpServer::newConnection, &listener_, [this] { accept(); });
        timer_.callOnTimeout([this] { turn(); });
        timer_.start(kServerTurnMs);
        turn();
    }

    ~Server() {
        for (QTcpSocket* client : std::exchange(clients_, {}))
            client->abort();
    }

private:
    void turn() {
        feed_->take(); // Only the latest samples matter here.
        if (listener_.isListening())
            return;
        const bool listening = listener_.listen(QHostAddress(owner_.listen_.host), owner_.listen_.port);
        const std::scoped_lock lock(owner_.mutex_);
        owner_.fault_ = listening ? QString() : listener_.errorString();
    }

    void accept() {
        while (QTcpSocket* client = listener_.nextPendingConnection()) {
            // A controller that was switched off leaves its connection open, and must not lock out its successor.
            if (clients_.size() >= kMostClients)
                clients_.front()->abort();
            clients_.push_back(client);
            client->setSocketOption(QAbstractSocket::LowDelayOption, 1);
            client->setReadBufferSize(kClientBufferBytes);
            QObject::connect(client, &QTcpSocket::readyRead, client, [this, client] { receive(*client); });
            QObject::connect(client, &QTcpSocket::disconnected, client, [this, client] {
                std::erase(clients_, client);
                client->deleteLater();
            });
        }
    }

    void receive(QTcpSocket& client) {
        std::stable_partition(clients_.begin(), clients_.end(),
                              [&](const QTcpSocket* other) { return other != &client; });
        const std::vector<Sample> samples = feed_->take().status.samples;
        const auto serve = [&](const modbus::TcpFrame& request) {
            client.write(request.reply(answer(request.unit, request.pdu, samples)));
            return client.bytesToWrite() <= kClientBufferBytes;
        };
        if (!modbus::serveTcpFrames(client, serve))
            client.abort();
    }

    QByteArray answer(int unitId, const QByteArray& request, const std::vector<Sample>& samples) const {
        if (unitId != owner_.unitId_ && unitId != kAnyUnitId)
            return modbus::refusalOf(request, modbus::GatewayGetsNoReply);
        if (request[0] != QModbusPdu::ReadInputRegisters)
            return modbus::refusalOf(request, modbus::IllegalFunction);
        const size_t count = request.size() == kReadRequestBytes ? modbus::wordAt(request, 3) : 0;
        if (count < 1 || count > kMostRegistersInRead)
            return modbus::refusalOf(request, modbus::IllegalValue);
        const size_t first = modbus::wordAt(request, 1);
        if (first + count > 2 * owner_.channels_.size())
            return modbus::refusalOf(request, modbus::IllegalAddress);
        QByteArray reply = request.left(1) + char(2 * count);
        for (size_t address = first; address < first + count; ++address) {
            const quint32 bits = float32Bits(samples[owner_.channels_[address / 2]]);
            const quint32 word = (address % 2 == 0) == owner_.lowWordFirst_ ? bits : bits >> 16;
            reply.append(char(word >> 8)).append(char(word));
        }
        return reply;
    }

    ModbusPublisher& owner_;
    std::shared_ptr<Feed> feed_;
    std::vector<QTcpSocket*> clients_; ///< The one that has been silent longest is first.
    QTcpServer listener_;
    QTimer timer_;
};

ModbusPublisher::ModbusPublisher(const Bench& bench, const Section& keys) {
    keys.allowOnly({"listen", "unit_id", "channels", "word_order"});
    const std::optional<Address> listen = parseListenAddress(keys.text("listen"));
    if (!listen || listen->port == 0)
        throw keys.error("listen", QObject::tr("\"listen\" must be an IP address of this machine and a port, such as "
                                               "\"127.0.0.1:5020\"."));
    listen_ = *listen;
    unitId_ = int(keys.integer("unit_id", 0, kAnyUnitId, 1));
    lowWordFirst_ = keys.choice("word_order", {"high-first", "low-first"}, 0) == 1;
    QStringList known;
    for (const Channel& channel : bench.channels)
        known << channel.name;
    for (const QString& name : keys.texts("channels")) {
        if (!known.contains(name))
            throw keys.error("channels",
                             QObject::tr("there is no channel %1.").arg(inQuotes(name)) + didYouMean(name, known));
        channels_.push_back(ChannelId(known.indexOf(name)));
    }
    if (channels_.empty())
        throw keys.error("channels", QObject::tr("\"channels\" is empty. Name those to serve, such as [\"speed\"]."));
}

ModbusPublisher::~ModbusPublisher() {
    thread_.call([this] { server_.reset(); });
}

void ModbusPublisher::start(Worker& worker) {
    thread_.call([this, feed = worker.subscribe()] { server_ = std::make_unique<Server>(*this, feed); });
}

QStringList ModbusPublisher::warnings() const {
    const std::scoped_lock lock(mutex_);
    if (fault_.isEmpty())
        return {};
    return {QObject::tr("The Modbus server cannot listen on %1: %2").arg(listen_.text(), fault_)};
}

} // namespace dynoaid
