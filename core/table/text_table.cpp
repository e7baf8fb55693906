#include "core/table/text_table.h"

#include "core/table/cell_number.h"
#include "core/table/column_builder.h"
#include "core/table/headings.h"
#include "core/table/reshape.h"
#include "core/table/row_scanner.h"
#include "core/table/table_limits.h"

#include <QObject>

#include <algorithm>
#include <utility>

namespace dynoaid {
namespace {

bool isNumber(std::string_view cell) {
    CellNumber number;
    return readNumber(cell, number);
}

size_t countOfByte(std::string_view text, char wanted) {
    constexpr size_t kBlock = 128; // Of a fixed length, so that the compiler uses vector instructions.
    size_t count = 0;
    for (; text.size() >= kBlock; text.remove_prefix(kBlock)) {
        quint8 inBlock = 0;
        for (size_t i = 0; i < kBlock; ++i)
            inBlock += text[i] == wanted;
        count += inBlock;
    }
    return count + size_t(std::ranges::count(text, wanted));
}

InputError tooManyRows(const QString& file) {
    return {file,
            QObject::tr("it has more than %1 rows, which is the limit; thin it out or split it").arg(kMostTableRows)};
}

class TableBuilder {
public:
    TableBuilder(const QString& file, const Layout& layout, size_t expectedRows)
        : headings_(readHeadings(layout)), separator_(layout.separator), firstWidth_(layout.data.front().cells.size()),
          expectedRows_(expectedRows) {
        table_.file = file;
        table_.notes = headings_.notes;
        table_.lines.reserve(expectedRows);
        widen(std::max(firstWidth_, size_t(headings_.names.size())));
        warnOfSkippedRow(layout);
        if (layout.passedOverLine != 0)
            table_.warnings << QObject::tr(
                                   "the short table at line %1 was passed over, and the data read from line %2 on")
                                   .arg(layout.passedOverLine)
                                   .arg(layout.data.front().line);
    }

    /// Most rows are a plain number for each column. Reading those in one pass halves the time.
    bool addUsualRow(RowScanner& rows) {
        std::string_view text = rows.rest();
        usual_.resize(columns_.size());
        for (size_t i = 0; i < columns_.size(); ++i) {
            if (!columns_[i].takeUsual(text, separator_, usual_[i]) || text.empty())
                return false;
            if (i + 1 < columns_.size() && text.front() != separator_)
                return false;
            text.remove_prefix(i + 1 < columns_.size() ? 1 : 0);
        }
        if ((text.front() != '\n' && text.front() != '\r') || table_.lines.size() > expectedRows_)
            return false;
        for (size_t i = 0; i < columns_.size(); ++i)
            columns_[i].addUsual(usual_[i]);
        table_.lines.push_back(rows.skipLine(text));
        return true;
    }

    void add(const RowScanner& row) {
        if (row.tooWide())
            throw InputError(table_.file, row.line(),
                             QObject::tr("it has more than %1 columns, which is the limit").arg(kMostTableColumns));
        if (row.raw() == headings_.namesRow || (row.isComment() && !startsWithText(row)))
            return;
        const auto& cells = row.cells();
        if (cells.size() > size_t(headings_.names.size()) || (separator_ == ' ' && cells.size() < firstWidth_))
            checkWidth(row);
        if (cells.size() > columns_.size())
            widen(cells.size());
        if (table_.lines.size() > expectedRows_)
            checkSize(table_.lines.size(), columns_.size());
        for (size_t i = 0; i < columns_.size(); ++i)
            columns_[i].add(i < cells.size() ? cells[i] : std::string_view());
        table_.lines.push_back(row.line());
    }

    Table finish() {
        dropFooter();
        DecimalMarks marks;
        for (const ColumnBuilder& column : columns_)
            marks = {marks.point || column.marks().point, marks.comma || column.marks().comma};
        for (ColumnBuilder& column : columns_)
            table_.columns.push_back(column.finish(table_, marks, separator_));
        return std::move(table_);
    }

private:
    /// A cue such as "#2 fan on" in the first column does not make its row a comment.
    bool startsWithText(const RowScanner& row) const {
        return columns_.front().holdsText() && std::ranges::count_if(row.cells(), isNumber) >= 2 &&
               !row.cells().front().starts_with("# ");
    }

    void checkSize(size_t rows, size_t columns) const {
        if (rows > kMostTableRows + 1)
            throw tooManyRows(table_.file);
        if (rows * columns > kMostTableCells)
            throw InputError(
                table_.file,
                QObject::tr("it has more than %1 cells, which is the limit; delete the columns that are not needed")
                    .arg(kMostTableCells));
    }

    void widen(size_t width) {
        checkSize(std::max(expectedRows_, table_.lines.size()), width);
        for (size_t i = columns_.size(); i < width; ++i) {
            columns_.emplace_back(i + 1, headings_.names.value(qsizetype(i)), headings_.units.value(qsizetype(i)),
                                  expectedRows_);
            columns_.back().resize(table_.lines.size());
        }
    }

    /// Commas and spaces also occur inside numbers, where they would shift the cells that follow.
    void checkWidth(const RowScanner& row) {
        const auto& cells = row.cells();
        const auto named = size_t(headings_.names.size());
        if (named == 0 || !isNumber(cells.front()) || (cells.size() > named && !isNumber(cells[named])))
            return;
        // Too many for decimal commas. These may be several speeds a row, which is looked into later.
        if (named <= 2 && firstWidth_ > kLeastSpeedsPerRow && cells.size() <= firstWidth_)
            return;
        if (separator_ != ',' && separator_ != ' ') {
            if (!std::exchange(warnedOfWidth_, true))
                table_.warnings << QObject::tr(
                                       "line %1 has a number beyond the last header; check that no cell has shifted")
                                       .arg(row.line());
            return;
        }
        const QString mend =
            separator_ == ','
                ? QObject::tr("name every column, and separate with semicolons if the numbers have decimal commas")
                : QObject::tr("give each row one number for each column");
        throw InputError(
            table_.file, row.line(),
            QObject::tr("it has %1 cells where the header has %2; %3").arg(cells.size()).arg(named).arg(mend));
    }

    /// Without a header, a first row with a typing mistake looks like a title.
    void warnOfSkippedRow(const Layout& layout) {
        if (!headings_.names.isEmpty() || layout.above.empty())
            return;
        const auto skipped = std::ranges::find_if(layout.above, [&](const SampleRow& row) {
            const bool nextToData = &row == &layout.above.back();
            const bool likeData = row.cells.size() == firstWidth_ || row.raw.find('[') != std::string_view::npos;
            return row.numbers == firstWidth_ || (nextToData && row.numbers > 0 && likeData);
        });
        if (skipped != layout.above.end())
            table_.warnings << QObject::tr("line %1 was read as a title, and the data from line %2 on")
                                   .arg(skipped->line)
                                   .arg(layout.data.front().line);
    }

    /// "End of data" or "Total, 23.3": it has no time, and starts with a word where numbers belong.
    bool isFooter(size_t row, const Column& time) const {
        const auto first =
            std::ranges::find_if(columns_, [&](const auto& each) { return !each.column().emptyAt(row); });
        if (!std::isnan(time.values[row]) || first == columns_.end() || first->holdsText())
            return false;
        const QString text = first->column().textAt(row);
        // More digits than letters make a mistyped time.
        const auto digits = std::ranges::count_if(text, [](QChar c) { return c.isDigit(); });
        return !meansNoValue(text) && 2 * digits < text.size() && !text.front().isDigit() && text.front() != '#' &&
               first->column().hasNumbers();
    }

    void dropFooter() {
        constexpr size_t kMostFooterRows = 30;
        if (columns_.front().column().name.compare("profile", Qt::CaseInsensitive) == 0)
            return;
        auto time = std::ranges::find_if(
            columns_, [](const auto& each) { return each.column().header.quantity == Quantity::Time; });
        time = time == columns_.end() ? columns_.begin() : time;
        size_t rows = table_.rowCount();
        while (rows > 1 && table_.rowCount() - rows < kMostFooterRows && isFooter(rows - 1, time->column()))
            --rows;
        if (rows < table_.rowCount())
            table_.warnings
                << QObject::tr("the rows from line %1 on are not data, and were left out").arg(table_.lines[rows]);
        table_.lines.resize(rows);
        for (ColumnBuilder& column : columns_)
            column.resize(rows);
    }

    Headings headings_;
    char separator_;
    size_t firstWidth_;
    size_t expectedRows_;
    Table table_;
    std::vector<ColumnBuilder> columns_;
    std::vector<double> usual_;
    bool warnedOfWidth_ = false;
};

} // namespace

Table tableFromText(std::string_view text, const QString& file) {
    const size_t lineCount = std::max(countOfByte(text, '\n'), countOfByte(text, '\r'));
    if (lineCount > kMostTableRows)
        throw tooManyRows(file);
    const Layout layout = findLayout(text);
    if (layout.data.empty() && layout.above.empty())
        throw InputError(file, QObject::tr("it is empty"));
    if (layout.data.empty())
        throw InputError(file, QObject::tr("it has no rows of numbers: the table is empty, or this is not a table"));

    const SampleRow& first = layout.data.front();
    TableBuilder builder(file, layout, lineCount + 1);
    for (RowScanner rows(text.substr(size_t(first.raw.data() - text.data())), layout.separator, first.line);
         rows.next();) {
        builder.add(rows);
        while (builder.addUsualRow(rows)) {
        }
    }
    Table table = builder.finish();
    if (table.rowCount() == 0)
        throw InputError(file, QObject::tr("the table is empty below its header"));
    spreadReadings(table);
    unpackSpeedRows(table);
    return table;
}

} // namespace dynoaid
