#include "core/can/frame_log.h"

#include <QObject>

#include <algorithm>
#include <functional>
#include <map>

namespace dynoaid {

void FrameLog::add(std::span<const CanFrame> frames) {
    const std::scoped_lock lock(mutex_);
    for (const CanFrame& frame : frames)
        ring_[count_++ % kKept] = frame;
}

std::vector<CanFrame> FrameLog::since(size_t& seen) const {
    std::vector<CanFrame> frames;
    frames.reserve(kKept);
    const std::scoped_lock lock(mutex_);
    for (seen = std::clamp(seen, count_ - std::min(count_, kKept), count_); seen < count_; ++seen)
        frames.push_back(ring_[seen % kKept]);
    return frames;
}

std::vector<Exchange> FrameLog::recent() const {
    // Screens show the last first. In the order of their ids, the rows keep their places.
    std::map<std::pair<bool, std::uint32_t>, CanFrame, std::greater<>> latest;
    size_t seen = 0;
    for (const CanFrame& frame : since(seen))
        latest[{frame.extended, frame.id}] = frame;
    std::vector<Exchange> exchanges;
    exchanges.reserve(latest.size());
    for (const auto& [key, frame] : latest)
        exchanges.push_back({.timeS = frame.timeS,
                             .received = QByteArray(reinterpret_cast<const char*>(frame.data.data()), frame.size),
                             .answered = QObject::tr("Id 0x%1").arg(canIdText(frame.id, frame.extended))});
    return exchanges;
}

} // namespace dynoaid
