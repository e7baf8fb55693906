// Hosts and ports as people type them.
#pragma once

#include <QString>

#include <optional>

namespace dynoaid {

struct Address {
    QString host;
    int port = 0;

    /// "HOST:PORT", with an IPv6 host in brackets.
    QString text() const;
};

/// Why this is no host name or IP address. Empty if it is one.
QString faultOfHost(const QString& host);
/// "HOST:PORT" to listen on: the host is an IP address or "localhost", and port 0 takes any that is free.
std::optional<Address> parseListenAddress(const QString& text);

} // namespace dynoaid
