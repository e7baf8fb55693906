#include "core/table/csv_writer.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace dynoaid {
namespace {

constexpr int kCsvDigits = 9;
// From here on all digits are kept: nine would lose the seconds of a Unix time, and the end of a 32-bit count.
constexpr double kCsvAllDigitsFrom = 1e6;
constexpr size_t kCsvBufferBytes = 1 << 16;

} // namespace

QByteArray csvCell(const QString& text) {
    QString cell = text;
    const QString trimmed = text.trimmed();
    if (!trimmed.isEmpty() && QStringView(u"=+-@").contains(trimmed.front()))
        cell.prepend('\'');
    if (std::ranges::any_of(cell, [](QChar c) { return QStringView(u",;\"\t\r\n").contains(c); }))
        cell = '"' + cell.replace('"', "\"\"") + '"';
    return cell.toUtf8();
}

CsvWriter::CsvWriter(const QString& file, CsvDialect dialect) : file_(file), dialect_(dialect) {
    if (dialect == CsvDialect::DecimalComma)
        buffer_ = "\xEF\xBB\xBF";
}

void CsvWriter::beginCell() {
    if (rowBegun_)
        buffer_ += dialect_ == CsvDialect::Standard ? ',' : ';';
    rowBegun_ = true;
}

void CsvWriter::number(double value) {
    beginCell();
    if (!std::isfinite(value))
        return;
    std::array<char, 32> digits{};
    const int precision = std::abs(value) < kCsvAllDigitsFrom ? kCsvDigits : std::numeric_limits<double>::digits10;
    // Adding 0 turns -0 into 0.
    char* end = std::to_chars(digits.begin(), digits.end(), value + 0.0, std::chars_format::general, precision).ptr;
    if (dialect_ == CsvDialect::DecimalComma)
        std::replace(digits.begin(), end, '.', ',');
    buffer_.append(digits.begin(), end);
}

void CsvWriter::text(const QString& text) {
    beginCell();
    buffer_ += csvCell(text).toStdString();
}

void CsvWriter::endRow() {
    buffer_ += '\n';
    rowBegun_ = false;
    if (buffer_.size() >= kCsvBufferBytes)
        flush();
}

void CsvWriter::header(const QStringList& names) {
    for (const QString& name : names)
        text(name);
    endRow();
}

void CsvWriter::row(std::span<const double> values) {
    for (const double value : values)
        number(value);
    endRow();
}

void CsvWriter::flush() {
    file_.write(buffer_);
    buffer_.clear();
}

void CsvWriter::commit() {
    flush();
    file_.commit();
}

} // namespace dynoaid
