#include "core/table/read_table.h"

#include "core/base/decode.h"
#include "core/table/cell_number.h"
#include "core/table/question.h"
#include "core/table/row_scanner.h"
#include "core/table/table_limits.h"
#include "core/table/text_table.h"
#include "core/table/workbook.h"

#include <QFile>
#include <QFileInfo>
#include <QRegularExpression>

#include <algorithm>
#include <utility>

namespace dynoaid {
namespace {

/// A table that lies on its side, with its times along a row, stood upright. Empty for any other.
std::string stoodUpright(std::string_view text, char separator) {
    constexpr size_t kMostRows = 30;
    constexpr size_t kMostBytes = 1'000'000;
    if (text.size() > kMostBytes || size_t(std::ranges::count(text, '\n')) > 2 * kMostRows)
        return {};
    const QList<QByteArray> lines = QByteArray(text.data(), qsizetype(text.size())).replace('\r', '\n').split('\n');
    std::vector<QList<QByteArray>> rows;
    qsizetype length = 0;
    for (const QByteArray& line : lines) {
        const QList<QByteArray> cells = line.split(separator);
        CellNumber number;
        if (cells.size() < 2)
            continue;
        if (rows.size() == kMostRows || readNumber(cells[0].trimmed().toStdString(), number))
            return {};
        if (cells.size() > 3 && readNumber(cells[2].trimmed().toStdString(), number)) {
            rows.push_back(cells);
            length = std::max(length, cells.size());
        }
    }
    if (rows.size() < 2 || understandHeader(cellText(rows[0][0].toStdString())).quantity != Quantity::Time)
        return {};
    std::string upright;
    for (qsizetype i = 0; i < length; ++i)
        for (const auto& row : rows)
            upright += row.value(i).toStdString() + (&row == &rows.back() ? '\n' : '\t');
    return upright;
}

/// A spreadsheet that expects another separator keeps each line in one cell, and saves it quoted or padded.
/// Gives those lines. Empty for any other table.
std::string linesInCells(std::string_view text, char separator) {
    static const QRegularExpression kSeparators("[,;]");
    const auto namesTimeAndMore = [](std::string_view cell) {
        const QStringList names = cellText(cell).split(kSeparators);
        return names.size() > 1 && std::ranges::any_of(names, [](const QString& name) {
                   return !isUnit(name) && understandHeader(name).quantity == Quantity::Time;
               });
    };
    std::string lines;
    quint32 line = 1;
    bool headed = false;
    for (RowScanner rows(text, separator); rows.next();) {
        if (rows.cells().size() != 1 || rows.line() > kMostTableRows)
            return {};
        const std::string_view cell = rows.cells().front();
        if (!headed && !rows.isComment()) {
            if (cell == rows.raw() || !namesTimeAndMore(cell))
                return {};
            headed = true;
        }
        lines.append(rows.line() - std::exchange(line, rows.line()), '\n').append(cell);
    }
    return headed ? lines : std::string();
}

Table tableFromUtf8(const QByteArray& bytes, const QString& file) {
    const std::string_view text(bytes.constData(), size_t(bytes.size()));
    for (const char separator : {'\t', ';', ','})
        if (const std::string upright = stoodUpright(text, separator); !upright.empty())
            return tableFromText(upright, file);
    for (const char separator : {';', ','})
        if (const std::string lines = linesInCells(text, separator); !lines.empty())
            return tableFromText(lines, file);
    return tableFromText(text, file);
}

/// 0 for notes, 1 for a table of numbers, 2 for one that names a time, and 3 if it also names a speed.
int meritOfSheet(const Table& table) {
    const auto has = [&](Quantity quantity) {
        return std::ranges::any_of(
            table.columns, [&](const Column& each) { return each.header.quantity == quantity && each.hasNumbers(); });
    };
    if (table.rowCount() < 2)
        return 0;
    return has(Quantity::Time) ? 2 + int(has(Quantity::Speed)) : 1;
}

Table onlyTableAmong(const std::vector<Sheet>& sheets, const QString& file) {
    // A sheet with this many rows may be the one that is meant, even if it cannot be read or has no headers.
    constexpr qsizetype kLongSheetRows = 50;
    const Sheet* best = nullptr;
    std::optional<Table> bestTable;
    int bestMerit = -1;
    std::vector<int> merits;
    for (const Sheet& sheet : sheets) {
        std::optional<Table> table;
        try {
            table = tableFromUtf8(sheet.text, file);
        } catch (const InputError&) {
            // Notes and empty sheets are no tables. If no sheet is one, the error comes again below.
        }
        merits.push_back(table ? meritOfSheet(*table) : 0);
        if (merits.back() > bestMerit || (merits.back() == bestMerit && sheet.text.size() > best->text.size())) {
            best = &sheet;
            bestMerit = merits.back();
            bestTable = std::move(table);
        }
    }
    QStringList candidates;
    for (size_t i = 0; i < sheets.size(); ++i)
        if (bestMerit > 0 && (merits[i] >= std::min(bestMerit, 2) || sheets[i].text.count('\n') > kLongSheetRows))
            candidates << sheets[i].name;
    if (candidates.size() > 1)
        throw Question(file, Question::About::Sheet, QObject::tr("several sheets hold a table"), candidates);
    return bestTable ? std::move(*bestTable) : tableFromUtf8(best ? best->text : QByteArray(), file);
}

Table tableFromWorkbook(const QByteArray& bytes, const QString& file, const QString& wanted) {
    const std::vector<Sheet> sheets = readWorkbook(bytes, file);
    if (wanted.isEmpty())
        return onlyTableAmong(sheets, file);
    QStringList names;
    for (const Sheet& sheet : sheets) {
        if (sheet.name.compare(wanted, Qt::CaseInsensitive) == 0)
            return tableFromUtf8(sheet.text, file);
        names << sheet.name;
    }
    throw Question(file, Question::About::Sheet, QObject::tr("it has no sheet %1").arg(inQuotes(wanted)), names);
}

QByteArray bytesOfTable(const QString& file) {
    const QFileInfo info(file);
    if (!info.exists())
        throw InputError(file, QObject::tr("there is no such file"));
    if (info.isDir())
        throw InputError(file, QObject::tr("it is a folder, not a file"));
    QFile in(file);
    if (!in.open(QIODevice::ReadOnly))
        throw InputError(file, QObject::tr("it cannot be read: %1").arg(in.errorString()));
    // A pipe has no size, so the limit is also kept while reading.
    constexpr qint64 kPieceBytes = 1 << 20;
    constexpr auto kMost = qint64(kMostTableBytes);
    QByteArray bytes = in.size() <= kMost ? in.read(std::max(in.size(), kPieceBytes)) : QByteArray();
    for (qsizetype before = 0; bytes.size() > before && bytes.size() <= kMost; bytes += in.read(kPieceBytes))
        before = bytes.size();
    if (in.size() > kMost || bytes.size() > kMost)
        throw InputError(
            file,
            QObject::tr("it is larger than %1 MB, which is the limit; thin it out or split it").arg(kMost / 1'000'000));
    if (in.error() != QFile::NoError)
        throw InputError(file, QObject::tr("it cannot be read: %1").arg(in.errorString()));
    return bytes;
}

} // namespace

Table readTable(const QString& file, const QString& sheet) {
    return parseTable(bytesOfTable(file), file, sheet);
}

Table parseTable(QByteArray bytes, const QString& file, const QString& sheet) {
    if (looksLikeWorkbook(bytes))
        return tableFromWorkbook(bytes, file, sheet);
    return tableFromUtf8(decodeText(std::move(bytes), file), file);
}

} // namespace dynoaid
