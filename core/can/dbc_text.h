// Cuts a DBC file into statements, and a statement into words, however loosely it is written.
#pragma once

#include <QString>

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

namespace dynoaid {

/// Each getter skips blanks, and takes nothing if what follows is not of its kind.
class DbcWords {
public:
    explicit DbcWords(std::string_view text) : rest_(text) {}

    /// Letters, digits and underscores, and whatever is not ASCII. Empty if there are none.
    std::string_view word();
    QString name();
    /// Decimal, or hexadecimal after "0x". A negative one is in two's complement.
    bool read(std::uint64_t& integer);
    bool read(double& number);
    std::optional<QString> quoted();
    /// All before the sign, which is taken too. Empty if it does not come.
    std::string_view upTo(char sign);
    bool take(char sign);
    bool atEnd();

private:
    void skipBlanks();

    std::string_view rest_;
};

/// Calls `statement` with the first word of each, the rest without its semicolon, and its line.
/// A line that begins with no word, such as a `//` comment, is given with an empty first word.
void forEachDbcStatement(
    std::string_view text,
    const std::function<void(std::string_view keyword, std::string_view rest, int line)>& statement);

} // namespace dynoaid
