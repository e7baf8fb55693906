#include "core/can/slcan.h"

#include "core/base/numbers.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string_view>

namespace dynoaid {
namespace {

/// By the digit of their command. Adapters disagree on S7.
constexpr std::array kSlcanRates{10'000, 20'000, 50'000, 100'000, 125'000, 250'000, 500'000, 0, 1'000'000};
constexpr std::array<std::uint8_t, 16> kBytesOfLengthCode{0, 1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 20, 24, 32, 48, 64};
constexpr size_t kStampDigits = 4;
/// More than any frame takes, so that a line that was cut here is no frame.
constexpr size_t kLongestSlcanLine = 160;
constexpr int kLinesToChangeForm = 3;

/// Takes so many digits from the front. None if they are not all there.
std::optional<std::uint32_t> takeHex(std::string_view& text, size_t digits) {
    std::uint32_t value = 0;
    if (text.size() < digits ||
        std::from_chars(text.data(), text.data() + digits, value, 16).ptr != text.data() + digits)
        return {};
    text.remove_prefix(digits);
    return value;
}

/// "t" has a standard id and "T" an extended one. "d" and "b", in either case, are their kin in CAN FD.
bool parseSlcanFrame(std::string_view line, CanFrame& frame) {
    const char kind = line.front();
    const bool classic = kind == 't' || kind == 'T';
    if (!classic && std::string_view("dDbB").find(kind) == std::string_view::npos)
        return false;
    line.remove_prefix(1);
    frame.extended = kind < 'a';
    const auto id = takeHex(line, frame.extended ? 8 : 3);
    const auto code = takeHex(line, 1);
    if (!id || !code || *id > (frame.extended ? kLargestExtendedId : kLargestStandardId) ||
        (classic && *code > kClassicFrameBytes))
        return false;
    frame.id = *id;
    frame.size = kBytesOfLengthCode[*code];
    for (size_t at = 0; at < frame.size; ++at) {
        const auto byte = takeHex(line, 2);
        if (!byte)
            return false;
        frame.data[at] = std::uint8_t(*byte);
    }
    const auto stampMs = takeHex(line, kStampDigits);
    frame.timeS = stampMs ? *stampMs / 1000.0 : kNoValue;
    return line.empty();
}

} // namespace

QList<int> slcanBitRates() {
    QList<int> rates(kSlcanRates.begin(), kSlcanRates.end());
    rates.removeOne(0);
    return rates;
}

QByteArray slcanRateCommand(int bitRate) {
    return 'S' + QByteArray::number(int(std::ranges::find(kSlcanRates, bitRate) - kSlcanRates.begin()));
}

QByteArray slcanLineOf(const CanFrame& frame, bool stamped) {
    QByteArray line = (frame.extended ? 'T' : 't') + canIdText(frame.id, frame.extended).toLatin1() +
                      char('0' + frame.size) +
                      QByteArray(reinterpret_cast<const char*>(frame.data.data()), frame.size).toHex().toUpper();
    if (stamped)
        line += QString::asprintf("%04X", unsigned(std::llround(frame.timeS * 1000) % std::llround(kSlcanWrapS * 1000)))
                    .toLatin1();
    return line + '\r';
}

void SlcanReader::add(QByteArrayView bytes, const Heard& heard) {
    for (const char byte : bytes) {
        if (byte == '\r' || (byte == '\n' && !line_.empty())) {
            endLine(heard);
            line_.clear();
        } else if (byte == '\a' && line_.empty()) {
            heard(Line::No, {});
        } else if (byte != '\n' && line_.size() < kLongestSlcanLine) {
            line_ += byte;
        }
    }
}

void SlcanReader::endLine(const Heard& heard) {
    CanFrame frame;
    if (line_.empty())
        heard(Line::Yes, frame);
    else if (parseSlcanFrame(line_, frame) && isUsualForm(!std::isnan(frame.timeS)))
        heard(Line::Frame, frame);
    else if (line_.front() != 'r' && line_.front() != 'R') // A remote request carries no data.
        heard(Line::Garbled, frame);
}

/// A stamped line that has lost four digits looks like a whole one without a stamp, and the other way round.
bool SlcanReader::isUsualForm(bool stamped) {
    if (stamped_.value_or(stamped) != stamped && ++unusual_ < kLinesToChangeForm)
        return false;
    stamped_ = stamped;
    unusual_ = 0;
    return true;
}

} // namespace dynoaid
