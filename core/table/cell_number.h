// Reads a number from a cell: with either decimal mark, grouped thousands, a unit beside it, or as a clock time.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace dynoaid {

struct CellNumber {
    double value = 0;
    /// The decimal mark that its spelling shows, '.' or ','. 0 if it shows none.
    char mark = 0;
    /// Spelt like "1,234": `value` takes the mark as decimal, but it may group thousands.
    bool doubtful = false;
    /// 2 for "1:30", read as minutes and seconds, and 3 for "0:01:30" or a date with a time.
    char clockParts = 0;
    /// Such as "km/h" in "12 km/h".
    std::string_view unit;
};

/// Reads a minus, up to 15 digits and perhaps `mark` among them, from the start of `text`, and removes them from it.
/// Nearly every cell is this. False for anything else.
[[gnu::always_inline]] inline bool takeDecimal(std::string_view& text, char mark, double& value) {
    // Up to 15 digits and these powers are exact in a double, so one division rounds correctly.
    static constexpr std::array<double, 16> kPowers{1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                    1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    const bool negative = text.starts_with('-');
    const char* at = text.data() + negative;
    const char* const end = text.data() + text.size();
    std::uint64_t digits = 0;
    const auto takeDigits = [&] {
        const char* const begin = at;
        for (; at != end && *at >= '0' && *at <= '9'; ++at)
            digits = digits * 10 + std::uint64_t(*at - '0');
        return size_t(at - begin);
    };
    const size_t whole = takeDigits();
    size_t decimals = 0;
    if (at != end && *at == mark) {
        ++at;
        decimals = takeDigits();
    }
    if (whole + decimals == 0 || whole + decimals >= kPowers.size())
        return false;
    value = double(std::int64_t(digits)) / (negative ? -kPowers[decimals] : kPowers[decimals]);
    text = {at, size_t(end - at)};
    return true;
}

/// False if the cell is no finite number.
bool readNumber(std::string_view cell, CellNumber& number);

} // namespace dynoaid
