#include "hardware/modbus/modbus_traffic.h"

#include "core/base/log.h"
#include "core/bench/modbus_frame.h"
#include "hardware/modbus/wording.h"

namespace dynoaid {
namespace {

constexpr size_t kLatestExchanges = 12;
constexpr size_t kOlderFailures = 20;

} // namespace

bool ModbusTraffic::Entry::failed() const {
    return !fault.isEmpty() || reply.isEmpty() || (reply.front() & modbus::kExceptionBit);
}

Exchange ModbusTraffic::Entry::inWords() const {
    return {timeS,
            tookS,
            sent,
            received,
            meaningOfRequest(request),
            fault.isEmpty() ? meaningOfReply(request, reply) : fault,
            failed()};
}

void ModbusTraffic::add(Entry entry) {
    qCDebug(logModbus).noquote() << device_ << entry.sent.toHex(' ') << "->" << entry.received.toHex(' ')
                                 << entry.fault;
    const std::scoped_lock lock(mutex_);
    latest_.push_back(std::move(entry));
    if (latest_.size() <= kLatestExchanges)
        return;
    if (latest_.front().failed())
        olderFailures_.push_back(std::move(latest_.front()));
    latest_.pop_front();
    if (olderFailures_.size() > kOlderFailures)
        olderFailures_.pop_front();
}

std::vector<Exchange> ModbusTraffic::recent() const {
    std::unique_lock lock(mutex_);
    std::vector<Entry> entries(olderFailures_.begin(), olderFailures_.end());
    entries.insert(entries.end(), latest_.begin(), latest_.end());
    lock.unlock();
    std::vector<Exchange> exchanges;
    exchanges.reserve(entries.size());
    for (const Entry& entry : entries)
        exchanges.push_back(entry.inWords());
    return exchanges;
}

} // namespace dynoaid
