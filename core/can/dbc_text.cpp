#include "core/can/dbc_text.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace dynoaid {
namespace {

constexpr std::string_view kDbcBlanks = " \t\n\r\f\v";
constexpr size_t kNowhere = std::string_view::npos;

bool isInWord(char c) {
    return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '_' || uchar(c) > 0x7F;
}

size_t endOfLine(std::string_view text, size_t from) {
    return std::min(text.find('\n', from), text.size());
}

/// The first sign from there on that is no blank, within its line.
char nextInLine(std::string_view text, size_t from) {
    const size_t at = text.find_first_not_of(" \t", from);
    return at == kNowhere ? '\n' : text[at];
}

/// A backslash escapes a quote, but for one that ends its statement, as after a Windows path.
size_t closingQuote(std::string_view text, size_t opening) {
    for (size_t at = text.find('"', opening + 1); at != kNowhere; at = text.find('"', at + 1))
        if (text[at - 1] != '\\' ||
            (nextInLine(text, at + 1) == ';' && nextInLine(text, text.find(';', at) + 1) == '\n'))
            return at;
    return kNowhere;
}

/// Whether the line goes on with the statement before it, as the values of a long list do.
bool continuesStatement(std::string_view text, size_t lineStart) {
    const char first = nextInLine(text, lineStart);
    return first == '"' || first == '-' || first == ',' || first == ';' || (first >= '0' && first <= '9');
}

/// At its semicolon, or else at the end of its last line. Only a well-formed text may span lines, so that one stray
/// quote cannot swallow the statements after it.
size_t endOfStatement(std::string_view text, size_t at) {
    for (; (at = text.find_first_of("\";\n", at)) != kNowhere; ++at) {
        if (text[at] == ';' || (text[at] == '\n' && !continuesStatement(text, at + 1)))
            return at;
        if (text[at] == '\n' || text[at - 1] == '\\')
            continue;
        const size_t closing = closingQuote(text, at);
        if (closing == kNowhere)
            return endOfLine(text, at);
        const char after = nextInLine(text, closing + 1);
        if (after != ';' && after != '\n' && text.substr(at, closing - at).find('\n') != kNowhere)
            return endOfLine(text, at);
        at = closing;
    }
    return text.size();
}

} // namespace

void DbcWords::skipBlanks() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(kDbcBlanks), rest_.size()));
}

std::string_view DbcWords::word() {
    skipBlanks();
    const std::string_view found(rest_.begin(), std::ranges::find_if_not(rest_, isInWord));
    rest_.remove_prefix(found.size());
    return found;
}

QString DbcWords::name() {
    const std::string_view found = word();
    return QString::fromUtf8(found.data(), qsizetype(found.size()));
}

bool DbcWords::read(std::uint64_t& integer) {
    skipBlanks();
    const bool negative = rest_.starts_with('-');
    std::string_view digits = rest_.substr(negative ? 1 : 0);
    const bool hexadecimal = digits.starts_with("0x") || digits.starts_with("0X");
    digits.remove_prefix(hexadecimal ? 2 : 0);
    const auto [end, error] =
        std::from_chars(digits.data(), digits.data() + digits.size(), integer, hexadecimal ? 16 : 10);
    if (error != std::errc())
        return false;
    rest_.remove_prefix(size_t(end - rest_.data()));
    integer = negative ? 0 - integer : integer;
    return true;
}

bool DbcWords::read(double& number) {
    take('+');
    double value = 0;
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (error != std::errc() || !std::isfinite(value))
        return false;
    rest_.remove_prefix(size_t(end - rest_.data()));
    number = value;
    return true;
}

std::optional<QString> DbcWords::quoted() {
    skipBlanks();
    const size_t closing = rest_.starts_with('"') ? closingQuote(rest_, 0) : kNowhere;
    if (closing == kNowhere)
        return {};
    QString text = QString::fromUtf8(rest_.data() + 1, qsizetype(closing - 1));
    rest_.remove_prefix(closing + 1);
    return text.replace(QLatin1String("\\\""), QLatin1String("\""));
}

std::string_view DbcWords::upTo(char sign) {
    const size_t at = rest_.find(sign);
    if (at == kNowhere)
        return {};
    const std::string_view before = rest_.substr(0, at);
    rest_.remove_prefix(at + 1);
    return before;
}

bool DbcWords::take(char sign) {
    skipBlanks();
    const bool there = rest_.starts_with(sign);
    rest_.remove_prefix(there ? 1 : 0);
    return there;
}

bool DbcWords::atEnd() {
    skipBlanks();
    return rest_.empty();
}

void forEachDbcStatement(
    std::string_view text,
    const std::function<void(std::string_view keyword, std::string_view rest, int line)>& statement) {
    int line = 1;
    for (size_t at = 0, counted = 0; (at = text.find_first_not_of(" \t\n\r\f\v;", at)) != kNowhere;) {
        line += int(std::ranges::count(text.substr(counted, at - counted), '\n'));
        counted = at;
        const std::string_view keyword = DbcWords(text.substr(at)).word();
        at += keyword.size();
        const bool oneLine = !keyword.ends_with('_') || keyword == "BO_" || keyword == "SG_";
        const size_t end = oneLine ? endOfLine(text, at) : endOfStatement(text, at);
        statement(keyword, text.substr(at, end - at), line);
        at = end;
    }
}

} // namespace dynoaid
