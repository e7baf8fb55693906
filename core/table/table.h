// A table as it was read from a file: columns of numbers, with their headers, their text and their line numbers.
#pragma once

#include "core/base/error.h"
#include "core/table/header.h"

#include <QStringList>

#include <cmath>
#include <string>
#include <string_view>
#include <vector>

namespace dynoaid {

struct Column {
    QString name; ///< As in the file. "column 3" where it has none.
    bool named = false;
    Header header;              ///< What the name and the unit row say.
    bool clock = false;         ///< It held clock times, which are now seconds.
    bool sparse = false;        ///< An empty cell is a row of another signal, and no missing value.
    std::vector<double> values; ///< One for each row. NaN where the cell is empty or holds text.

    /// The cells that are no numbers, by row. The text of each is in `pool`, up to its `end`.
    struct Text {
        quint32 row = 0;
        quint32 end = 0;
    };
    std::vector<Text> texts;
    std::string pool;

    /// Empty where the cell is empty or a number.
    QString textAt(size_t row) const;
    /// The same as it stands in the file.
    std::string_view rawTextAt(size_t row) const;
    /// For building a column, row after row.
    void addText(size_t row, std::string_view text);
    bool hasNumbers() const;
    bool emptyAt(size_t row) const { return std::isnan(values[row]) && textAt(row).isEmpty(); }
};

/// Every failure is an InputError that names the file and, where there is one, the line.
struct Table {
    QString file;
    QStringList notes; ///< The title and comment lines above the data.
    std::vector<Column> columns;
    std::vector<quint32> lines; ///< For each row, its line in the file or its row in the sheet.
    QStringList warnings;
    QString shape; ///< Such as "10 speeds a row", if the file had to be brought to a row for each time.

    size_t rowCount() const { return lines.size(); }
    /// By its name, whatever the case, spaces and punctuation. Null if there is none.
    const Column* find(const QString& name) const;
    const Column& require(const QString& name) const;
    /// NaN for a cell that is empty or says so ("NaN", "n/a"). Other text is an error.
    std::vector<double> numbers(const Column& column) const;
    /// As `numbers`, but every row must have one.
    std::vector<double> filledNumbers(const Column& column) const;

    InputError errorAt(size_t row, const QString& cause) const { return {file, lines[row], cause}; }
    InputError notANumber(const Column& column, size_t row) const;
};

/// Whether the text is how programs and people write that there is no value.
bool meansNoValue(const QString& text);
/// The first few, each in quotes, with commas.
QString quotedCells(const QStringList& texts);

} // namespace dynoaid
