#include "core/table/cell_number.h"

#include "core/table/time_stamp.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <string>

namespace dynoaid {
namespace {

constexpr size_t kLongestNumber = 64;
constexpr size_t kGroupDigits = 3;

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

bool allDigits(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, isDigit);
}

bool readExactly(std::string_view text, double& value) {
    const auto result = std::from_chars(text.data(), text.data() + text.size(), value);
    return result.ec == std::errc() && result.ptr == text.data() + text.size() && std::isfinite(value);
}

/// Digits with at most one mark and an exponent.
bool readPlain(std::string_view cell, CellNumber& number) {
    const bool negative = cell.starts_with('-');
    if (negative || cell.starts_with('+'))
        cell.remove_prefix(1);
    const auto whole = size_t(std::ranges::find_if_not(cell, isDigit) - cell.begin());
    const char mark = whole < cell.size() && (cell[whole] == '.' || cell[whole] == ',') ? cell[whole] : '\0';
    if (whole == 0 && !mark)
        return false;
    std::string_view rest = cell;
    const bool simple = takeDecimal(rest, mark ? mark : '.', number.value) && rest.empty();
    if (!simple) {
        std::array<char, kLongestNumber> copy{};
        std::ranges::replace_copy(cell, copy.begin(), ',', '.');
        if (!readExactly({copy.data(), cell.size()}, number.value))
            return false;
    }
    if (negative)
        number.value = -number.value;
    number.mark = mark;
    number.doubtful =
        simple && cell.size() == whole + 1 + kGroupDigits && whole > 0 && whole <= kGroupDigits && cell[0] != '0';
    return true;
}

/// "1,234.5", "1.234,5", "1 234,5", "1'234.5" and "1,234,567".
bool readGrouped(std::string_view cell, CellNumber& number) {
    const size_t sign = cell.starts_with('-') ? 1 : 0;
    size_t at = cell.find_first_not_of("0123456789", sign);
    if (at == std::string_view::npos || at == sign || at > sign + kGroupDigits || cell[sign] == '0')
        return false;
    const char group = cell[at];
    if (std::string_view(",. '").find(group) == std::string_view::npos)
        return false;
    std::string plain(cell.substr(0, at));
    for (; at < cell.size() && cell[at] == group; at += kGroupDigits + 1) {
        const std::string_view digits = cell.substr(at + 1, kGroupDigits);
        if (digits.size() != kGroupDigits || !allDigits(digits))
            return false;
        plain += digits;
    }
    const std::string_view rest = cell.substr(at);
    if (!rest.empty() && ((rest[0] != '.' && rest[0] != ',') || !allDigits(rest.substr(1))))
        return false;
    if (!readPlain(plain.append(rest), number))
        return false;
    if (group == ',' || group == '.')
        number.mark = group == ',' ? '.' : ',';
    return true;
}

/// "1:30", "1:30.5" and "0:01:30,25".
bool readClock(std::string_view cell, CellNumber& number) {
    constexpr double kSixty = 60;
    double seconds = 0;
    char parts = 1;
    for (size_t colon = cell.find(':'); colon != std::string_view::npos; colon = cell.find(':'), ++parts) {
        double part = 0;
        if (!allDigits(cell.substr(0, colon)) || !readExactly(cell.substr(0, colon), part) ||
            (parts > 1 && part >= kSixty))
            return false;
        seconds = (seconds + part) * kSixty;
        cell.remove_prefix(colon + 1);
    }
    CellNumber last;
    if (parts < 2 || parts > 3 || cell.empty() || !isDigit(cell[0]) || !readPlain(cell, last) || last.value > kSixty)
        return false;
    number = {.value = seconds + last.value, .clockParts = parts};
    return true;
}

/// "2 days 03:00:00", as pandas writes a span of time.
bool readDaysAndClock(std::string_view cell, CellNumber& number) {
    constexpr std::string_view kDays = " days ";
    constexpr double kDayS = 86'400;
    const size_t at = cell.find(kDays);
    double days = 0;
    if (at == std::string_view::npos || !allDigits(cell.substr(0, at)) || !readExactly(cell.substr(0, at), days) ||
        !readClock(cell.substr(at + kDays.size()), number))
        return false;
    number.value += days * kDayS;
    return true;
}

bool readStamp(const QString& cell, CellNumber& number) {
    const std::optional<double> seconds = secondsOfTimeStamp(cell);
    if (seconds)
        number = {.value = *seconds, .clockParts = 3};
    return seconds.has_value();
}

bool readWithUnit(std::string_view cell, CellNumber& number) {
    // Where one ends in another, the longer comes first.
    static constexpr std::array<std::string_view, 20> kUnits{"km/h", "kmh",   "kph", "mph", "m/s", "rad/s", "secs",
                                                             "sec",  "miles", "ms",  "min", "s",   "h",     "%",
                                                             "nm",   "rpm",   "km",  "m",   "mi",  "ft"};
    std::string lower(cell);
    for (char& c : lower)
        c = c >= 'A' && c <= 'Z' ? char(c - 'A' + 'a') : c;
    const auto* const unit = std::ranges::find_if(kUnits, [&](std::string_view each) { return lower.ends_with(each); });
    if (unit == kUnits.end())
        return false;
    cell.remove_suffix(unit->size());
    if (cell.ends_with(' '))
        cell.remove_suffix(1);
    if (!readPlain(cell, number) && !readGrouped(cell, number))
        return false;
    number.unit = *unit;
    return true;
}

bool readAscii(std::string_view cell, CellNumber& number) {
    if (cell.ends_with(';')) // The end of a row in MATLAB and Modelica.
        cell.remove_suffix(1);
    if (cell.find(':') != std::string_view::npos)
        return readClock(cell, number) || readDaysAndClock(cell, number);
    return readPlain(cell, number) || readGrouped(cell, number) || readWithUnit(cell, number);
}

} // namespace

bool readNumber(std::string_view cell, CellNumber& number) {
    number = {};
    if (cell.empty() || cell.size() > kLongestNumber)
        return false;
    if (readPlain(cell, number))
        return true;
    const bool colon = cell.find(':') != std::string_view::npos;
    if (!colon && cell[0] >= 'A' && cell[0] <= 'z')
        return false;
    if (std::ranges::all_of(cell, [](char c) { return uchar(c) < 0x80; }))
        return readAscii(cell, number) ||
               (colon && readStamp(QString::fromLatin1(cell.data(), qsizetype(cell.size())), number));
    // No-break spaces, full-width digits, and a typesetter's minus and apostrophe. A superscript is no digit.
    QString text = QString::fromUtf8(cell.data(), qsizetype(cell.size()));
    if (std::ranges::any_of(text, [](QChar c) { return c.category() == QChar::Number_Other; }))
        return false;
    text = text.normalized(QString::NormalizationForm_KC).remove(QChar(QChar::ByteOrderMark)).trimmed();
    const QByteArray ascii = text.replace(QChar(0x2212), '-').replace(QChar(0x2019), '\'').toLatin1();
    return (size_t(ascii.size()) <= kLongestNumber && readAscii({ascii.data(), size_t(ascii.size())}, number)) ||
           (text.contains(':') && readStamp(text, number));
}

} // namespace dynoaid
