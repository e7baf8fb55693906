// Keeps a Modbus device's last exchanges as bytes. They are put into words only when someone looks.
#pragma once

#include "core/signal/traffic.h"

#include <deque>
#include <mutex>

namespace dynoaid {

class ModbusTraffic final : public Traffic {
public:
    struct Entry {
        double timeS = 0;
        double tookS = 0;
        QByteArray sent; ///< Whole frames.
        QByteArray received;
        QByteArray request; ///< PDUs.
        QByteArray reply;
        QString fault;

        bool failed() const;
        Exchange inWords() const;
    };

    explicit ModbusTraffic(QString device) : device_(std::move(device)) {}

    void add(Entry entry);
    std::vector<Exchange> recent() const override;

private:
    QString device_;
    mutable std::mutex mutex_;
    std::deque<Entry> latest_;
    std::deque<Entry> olderFailures_; ///< At 100 Hz a glitch would be gone before anyone could look.
};

} // namespace dynoaid
