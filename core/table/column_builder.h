// Collects the cells of a column, and settles what only the whole column can tell.
#pragma once

#include "core/table/cell_number.h"
#include "core/table/table.h"

#include <string_view>

namespace dynoaid {

/// Which decimal marks were seen beyond doubt.
struct DecimalMarks {
    bool point = false;
    bool comma = false;

    bool has(char mark) const { return mark == '.' ? point : comma; }
    bool any() const { return point || comma; }
};

class ColumnBuilder {
public:
    /// `position` counts from 1. The name and the unit may be empty.
    ColumnBuilder(size_t position, const QString& name, QString unit, size_t expectedRows);

    void add(std::string_view cell);
    /// A short cut for a cell that tells nothing new about the column: takes it from the start of `text` if it is
    /// such a number. Give that to `addUsual`.
    bool takeUsual(std::string_view& text, char separator, double& value) const {
        // A mark that is not settled yet ends the number early, and the row then goes the long way.
        const char mark = marks_.point ? '.' : marks_.comma && separator != ',' ? ',' : '0';
        return !holdsText_ && !column_.clock && takeDecimal(text, mark, value) && (begun_ || value == 0);
    }
    void addUsual(double value) { column_.values.emplace_back(value); }
    /// Adds empty cells, or drops the last ones.
    void resize(size_t rows);

    const Column& column() const { return column_; }
    bool holdsText() const { return holdsText_; }
    DecimalMarks marks() const { return marks_; }
    /// `inTable` decides whether "1,234" is a thousand where the column does not. `table` is for messages.
    Column finish(const Table& table, DecimalMarks inTable, char separator);

private:
    bool addNumber(std::string_view cell);
    bool doubtfulAreThousands(const Table& table, DecimalMarks inTable, char separator) const;
    bool risesOnlyAsThousands() const;
    void unwindClock();

    Column column_;
    QString unit_;
    bool holdsText_ = false;
    bool begun_ = false;
    std::string_view cellUnit_;
    char clockParts_ = 0;
    DecimalMarks marks_;
    char doubtfulMark_ = 0;
    std::vector<quint32> doubtfulRows_;
};

} // namespace dynoaid
