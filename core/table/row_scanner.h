// Splits UTF-8 text into rows and cells, without copying it.
#pragma once

#include <QString>

#include <string_view>
#include <vector>

namespace dynoaid {

class RowScanner {
public:
    /// A space as `separator` stands for any run of spaces and tabs.
    RowScanner(std::string_view text, char separator, quint32 firstLine = 1)
        : rest_(text), separator_(separator), nextLine_(firstLine) {}

    /// Moves to the next row that is not blank. False at the end.
    bool next();

    /// From the start of the next row on.
    std::string_view rest() const { return rest_; }
    /// Passes over a line that the caller has read from `rest`, up to its line end. Returns its number.
    quint32 skipLine(std::string_view fromLineEnd) {
        rest_ = fromLineEnd;
        rest_.remove_prefix(rest_[0] == '\r' && rest_.size() > 1 && rest_[1] == '\n' ? 2 : 1);
        return nextLine_++;
    }

    /// Trimmed and without their quotes. Empty cells at the end are left out.
    const std::vector<std::string_view>& cells() const { return cells_; }
    /// Counting those empty cells too.
    size_t paddedWidth() const { return paddedWidth_; }
    /// Whether it has cells past the limit, which are then left out.
    bool tooWide() const { return tooWide_; }
    bool isComment() const;
    std::string_view raw() const { return raw_; }
    quint32 line() const { return line_; }

private:
    void scanRow();
    bool startsRemark(std::string_view cell) const;
    const char* scanQuoted(const char* at, const char* end, std::string_view& cell);
    bool endsCell(char c) const {
        return c == separator_ || c == '\n' || c == '\r' || (c == '\t' && separator_ == ' ');
    }
    bool isPadding(char c) const { return c == ' ' || c == '\0' || (c == '\t' && separator_ != '\t'); }

    std::string_view rest_;
    char separator_;
    quint32 nextLine_;
    quint32 line_ = 0;
    std::string_view raw_;
    std::vector<std::string_view> cells_;
    size_t paddedWidth_ = 0;
    bool tooWide_ = false;
};

/// A cell as one line of text, without control characters or the apostrophe that guards against formulas.
QString cellText(std::string_view cell);

} // namespace dynoaid
