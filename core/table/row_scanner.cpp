#include "core/table/row_scanner.h"

#include "core/table/table_limits.h"

#include <algorithm>

namespace dynoaid {

bool RowScanner::next() {
    while (!rest_.empty()) {
        scanRow();
        if (!cells_.empty() || tooWide_)
            return true;
    }
    return false;
}

void RowScanner::scanRow() {
    cells_.clear();
    paddedWidth_ = 0;
    tooWide_ = false;
    line_ = nextLine_++;
    const char* at = rest_.data();
    const char* const end = at + rest_.size();
    for (;; ++at) {
        while (at != end && isPadding(*at))
            ++at;
        std::string_view cell;
        if (const char* after = at != end && *at == '"' ? scanQuoted(at, end, cell) : nullptr) {
            at = after;
        } else {
            const char* const begin = at;
            while (at != end && !endsCell(*at))
                ++at;
            cell = {begin, size_t(at - begin)};
        }
        while (!cell.empty() && isPadding(cell.back()))
            cell.remove_suffix(1);
        if (separator_ == ' ' && startsRemark(cell)) {
            at = std::find_if(at, end, [](char c) { return c == '\n' || c == '\r'; });
            break;
        }
        if (!cell.empty() && paddedWidth_ >= kMostTableColumns) {
            tooWide_ = true;
        } else if (!cell.empty()) {
            if (cells_.size() != paddedWidth_)
                cells_.resize(paddedWidth_);
            cells_.emplace_back(cell.data(), cell.size());
        }
        ++paddedWidth_;
        if (at == end || *at == '\n' || *at == '\r')
            break;
    }
    raw_ = {rest_.data(), size_t(at - rest_.data())};
    if (at != end)
        at += *at == '\r' && at + 1 != end && at[1] == '\n' ? 2 : 1;
    rest_ = {at, size_t(end - at)};
}

/// After a row's numbers, as in Modelica's tables.
bool RowScanner::startsRemark(std::string_view cell) const {
    return (cell.starts_with('#') || cell.starts_with("//")) && cells_.size() > 1 &&
           cells_.front().find_first_of("0123456789") == 0;
}

/// Null if the quote is not closed at the end of a cell. It is then an ordinary character, and swallows no rows.
const char* RowScanner::scanQuoted(const char* at, const char* end, std::string_view& cell) {
    constexpr quint32 kMostLinesInCell = 8;
    const char* const begin = ++at;
    quint32 lineBreaks = 0;
    for (; at != end && lineBreaks < kMostLinesInCell; ++at) {
        lineBreaks += *at == '\n' || (*at == '\r' && (at + 1 == end || at[1] != '\n'));
        if (*at != '"')
            continue;
        if (at + 1 != end && at[1] == '"') {
            ++at;
            continue;
        }
        const char* after = at + 1;
        while (after != end && !endsCell(*after) && isPadding(*after))
            ++after;
        if (after != end && !endsCell(*after))
            return nullptr;
        cell = {begin, size_t(at - begin)};
        while (!cell.empty() && isPadding(cell.front()))
            cell.remove_prefix(1);
        nextLine_ += lineBreaks;
        return after;
    }
    return nullptr;
}

bool RowScanner::isComment() const {
    if (cells_.empty() || cells_.front().empty())
        return false;
    const std::string_view first = cells_.front();
    if (first.front() == '%')
        return first.size() > 1 || separator_ == ' ';
    if (first.front() != '#')
        return first.starts_with("//") || first.starts_with("```");
    // A spreadsheet's errors start with the same sign, and so does a column too narrow for its number.
    const bool error = first == "#N/A" || first == "#NV" || first == "#NAME?" ||
                       (first.back() == '!' && first.find(' ') == std::string_view::npos);
    const bool narrow = first.size() > 2 && cells_.size() > 1 && separator_ != ' ' &&
                        first.find_first_not_of('#') == std::string_view::npos;
    return !error && !narrow;
}

QString cellText(std::string_view cell) {
    QString text = QString::fromUtf8(cell.data(), qsizetype(std::min(cell.size(), kMostCellBytes)));
    text.replace("\"\"", "\"").remove(QChar(QChar::ByteOrderMark));
    for (QChar& c : text)
        if (c.category() == QChar::Other_Control)
            c = ' ';
    if (text.size() > 1 && text.front() == '\'' && QStringView(u"=+-@").contains(text[1]))
        text.remove(0, 1);
    return text.simplified().normalized(QString::NormalizationForm_C);
}

} // namespace dynoaid
