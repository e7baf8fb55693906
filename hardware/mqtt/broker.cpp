#include "hardware/mqtt/broker.h"

#include "core/base/error.h"
#include "core/base/suggest.h"
#include "hardware/api/or_refuse.h"

#include <QFileInfo>
#include <QStringDecoder>
#include <QUrl>
#include <QUrlQuery>

#include <mosquitto.h>

namespace dynoaid {
namespace {

constexpr int kMqttPort = 1883;
constexpr int kMqttTlsPort = 8883;
constexpr int kLongestTopic = 200;
constexpr int kLongestPassword = 4096;

const QStringList& brokerFileKeys() {
    static const QStringList keys{"password_file", "ca_file", "cert_file", "key_file"};
    return keys;
}

bool isMqttText(const QString& text) {
    const QByteArray bytes = text.toUtf8();
    return mosquitto_validate_utf8(bytes.constData(), int(bytes.size())) == MOSQ_ERR_SUCCESS;
}

/// Takes one of `brokerFileKeys`.
void useFile(Broker& broker, const QString& key, const QString& path) {
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly))
        throw InputError(QObject::tr("%1 names %2, which is no file that can be read.").arg(inQuotes(key), path));
    if (key == "password_file") {
        const QByteArray bytes = file.read(kLongestPassword);
        QStringDecoder decode(QStringDecoder::encodingForData(bytes).value_or(QStringDecoder::Utf8));
        broker.password = QString(decode(bytes)).section('\n', 0, 0).remove('\r');
        if (broker.password.isEmpty())
            throw InputError(QObject::tr("the first line of %1 is empty. Put the password there.").arg(path));
        return;
    }
    if (!broker.tls)
        throw InputError(QObject::tr("%1 is for TLS, which is off here. Use mqtts://.").arg(inQuotes(key)));
    (key == "ca_file" ? broker.caFile : key == "cert_file" ? broker.certFile : broker.keyFile) = path;
}

void checkLogin(const Broker& broker) {
    if (!isMqttText(broker.username))
        throw InputError(QObject::tr("the user name has a control character. Remove it."));
    if (broker.username.isEmpty() && !broker.password.isEmpty())
        throw InputError(QObject::tr("a password needs a user name. Add one."));
    if (broker.certFile.isEmpty() != broker.keyFile.isEmpty())
        throw InputError(QObject::tr("\"cert_file\" and \"key_file\" go together. Add the other."));
}

} // namespace

QStringList brokerKeys() {
    return QStringList{"host", "port", "username", "password", "tls"} + brokerFileKeys();
}

Broker readBroker(const Keys& keys) {
    const bool hasCertificates = keys.has("ca_file") || keys.has("cert_file") || keys.has("key_file");
    Broker broker{.username = keys.text("username", ""),
                  .password = keys.text("password", ""),
                  .tls = keys.flag("tls", hasCertificates)};
    if (hasCertificates && !broker.tls)
        keys.refuse("tls", QObject::tr("certificates are for TLS. Remove them, or write tls = true."));
    broker.address = {keys.text("host", {}),
                      int(keys.integer("port", 1, 65535, broker.tls ? kMqttTlsPort : kMqttPort))};
    if (const QString fault = faultOfHost(broker.address.host); !fault.isEmpty())
        keys.refuse("host", fault);
    if (keys.has("password") && keys.has("password_file"))
        keys.refuse("password_file", QObject::tr("there is a \"password\" too. Remove one of the two."));
    for (const QString& key : brokerFileKeys()) {
        if (keys.has(key)) {
            const QString path = keys.path(key);
            orRefuse(keys, key, [&] { useFile(broker, key, path); });
        }
    }
    orRefuse(keys, "username", [&] { checkLogin(broker); });
    return broker;
}

CellUrl parseCellUrl(const QString& text) {
    const QUrl url(text);
    QString prefix = url.path().mid(1);
    while (prefix.endsWith('/'))
        prefix.chop(1);
    const bool tls = url.scheme() == "mqtts";
    if (!url.isValid() || (!tls && url.scheme() != "mqtt") || url.host().isEmpty() || url.port() == 0 ||
        url.hasFragment() || !faultOfTopic(prefix).isEmpty())
        throw InputError(QObject::tr("a cell's address is mqtt://HOST:PORT/PREFIX, or mqtts:// for TLS, such as "
                                     "mqtt://127.0.0.1:1883/cell1"));
    Broker broker{{url.host(), url.port(tls ? kMqttTlsPort : kMqttPort)}, url.userName(), url.password(), tls};
    for (const auto& [key, path] : QUrlQuery(url).queryItems(QUrl::FullyDecoded)) {
        if (!brokerFileKeys().contains(key))
            throw InputError(QObject::tr("unknown key %1.").arg(inQuotes(key)) + didYouMean(key, brokerFileKeys()));
        useFile(broker, key, path);
    }
    if (broker.password.isEmpty() && !broker.username.isEmpty())
        broker.password = qEnvironmentVariable("DYNOAID_MQTT_PASSWORD");
    checkLogin(broker);
    return {broker, prefix};
}

QString faultOfTopic(const QString& topic) {
    if (topic.isEmpty() || topic.size() > kLongestTopic || !isMqttText(topic))
        return QObject::tr("a topic has 1 to %1 characters, and no control characters.").arg(kLongestTopic);
    if (topic.contains('+') || topic.contains('#'))
        return QObject::tr("%1 has a wildcard, + or #. Name one topic.").arg(inQuotes(topic));
    return {};
}

} // namespace dynoaid
