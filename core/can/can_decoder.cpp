#include "core/can/can_decoder.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

constexpr std::uint32_t kExtendedKey = 1U << 31;
constexpr std::uint32_t kGroupKey = 1U << 30;
/// The mean period is over about so many samples.
constexpr double kPeriodOverSamples = 16;
/// Beyond this, a pause says that the ignition was off, and nothing of the period.
constexpr double kLongestPauseS = 0.5;

std::uint32_t keyOfId(std::uint32_t id, bool extended) {
    return id | (extended ? kExtendedKey : 0);
}

std::uint32_t keyOfGroup(std::uint32_t id) {
    return (id & j1939GroupMask(id)) | kGroupKey;
}

/// Several controllers may send one parameter group, and their values must not be mixed.
bool isFromItsSender(FollowedSignal& followed, const CanFrame& frame, bool good) {
    const auto sender = std::uint8_t(frame.id & kJ1939SourceMask);
    if (good && !followed.source)
        followed.source = sender;
    else if (good && followed.source != sender && !followed.rival)
        followed.rival = sender;
    return followed.source.value_or(sender) == sender;
}

bool takeSample(FollowedSignal& followed, const CanFrame& frame) {
    if ((frame.id ^ followed.id) & followed.idMask)
        return false;
    if (frame.size < followed.size) {
        followed.shortAtS = frame.timeS;
        followed.shortSize = frame.size;
        return false;
    }
    const DbcSignal& signal = followed.signal;
    const auto selected = [&](const MuxCondition& condition) {
        return holds(condition.values, condition.selector.read(frame));
    };
    if (!std::ranges::all_of(signal.conditions, selected))
        return false;
    const std::uint64_t raw = signal.bits.read(frame);
    const double value = signal.valueOf(raw);
    const bool good = std::isfinite(value) && !holds(signal.notAvailable, raw);
    if (followed.j1939 && !isFromItsSender(followed, frame, good))
        return false;
    if (const double sinceS = frame.timeS - followed.latest.timeS; followed.latest.quality != Quality::Missing)
        followed.periodS = std::isnan(followed.periodS)
                               ? sinceS
                               : std::lerp(followed.periodS, std::min(sinceS, followed.periodS + kLongestPauseS),
                                           1 / kPeriodOverSamples);
    followed.raw = raw;
    followed.latest = {good ? value : kNoValue, frame.timeS, good ? Quality::Good : Quality::Invalid};
    return true;
}

} // namespace

size_t CanDecoder::follow(const DbcMessage& message, DbcSignal signal, std::optional<std::uint8_t> source) {
    FollowedSignal followed{std::move(signal), message.name, message.id, message.idMask, message.size, message.j1939};
    if (source) {
        followed.id = (followed.id & ~kJ1939SourceMask) | *source;
        followed.idMask |= kJ1939SourceMask;
    }
    anyJ1939_ = anyJ1939_ || message.j1939;
    byKey_[message.j1939 ? keyOfGroup(message.id) : keyOfId(message.id, message.extended)].push_back(followed_.size());
    followed_.push_back(std::move(followed));
    return followed_.size() - 1;
}

void CanDecoder::add(const CanFrame& frame, const std::function<void(size_t)>& sampled) {
    const auto offer = [&](std::uint32_t key) {
        if (const auto found = byKey_.find(key); found != byKey_.end())
            for (const size_t place : found->second)
                if (takeSample(followed_[place], frame) && sampled)
                    sampled(place);
    };
    offer(keyOfId(frame.id, frame.extended));
    if (anyJ1939_ && frame.extended)
        offer(keyOfGroup(frame.id));
}

} // namespace dynoaid
