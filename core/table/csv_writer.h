// Writes CSV: UTF-8, nine significant digits in every locale, and an empty cell for no value.
#pragma once

#include "core/base/output_file.h"

#include <QStringList>

#include <span>
#include <string>

namespace dynoaid {

enum class CsvDialect {
    Standard,     ///< Commas and decimal points.
    DecimalComma, ///< Semicolons, decimal commas and a byte-order mark, for spreadsheets in much of Europe.
};

/// Throws as OutputFile does, and likewise leaves no file without `commit`.
class CsvWriter {
public:
    explicit CsvWriter(const QString& file, CsvDialect dialect = CsvDialect::Standard);

    void number(double value);
    /// Text that a spreadsheet would take for a formula gets a leading apostrophe.
    void text(const QString& text);
    void endRow();

    void header(const QStringList& names);
    void row(std::span<const double> values);
    void row(std::initializer_list<double> values) { row(std::span(values.begin(), values.size())); }

    /// Hands on what is buffered, for someone who reads standard output live.
    void flush();
    void commit();

private:
    void beginCell();

    OutputFile file_;
    CsvDialect dialect_;
    std::string buffer_;
    bool rowBegun_ = false;
};

/// One cell of text, quoted and guarded as `CsvWriter::text` does it.
QByteArray csvCell(const QString& text);

} // namespace dynoaid
