#include "core/table/layout.h"

#include "core/table/cell_number.h"
#include "core/table/header.h"
#include "core/table/row_scanner.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace dynoaid {
namespace {

// The data must begin within this much of the file.
constexpr size_t kSampleRows = 1000;
constexpr size_t kSampleBytes = 500'000;
/// So many rows of numbers on end are data, and not details of the test.
constexpr size_t kRunRows = 3;
/// Between the names and the data there may be units, types and a rule.
constexpr size_t kMostRowsBelowNames = 5;
constexpr size_t kMostTitlesOfChain = 12;

using Sample = std::vector<SampleRow>;

Sample sampleOf(std::string_view text, char separator, size_t mostRows = kSampleRows) {
    Sample sample;
    for (RowScanner rows(text.substr(0, kSampleBytes), separator); sample.size() < mostRows && rows.next();) {
        SampleRow row{rows.raw(), rows.line(), rows.cells(), rows.paddedWidth()};
        row.comment = rows.isComment();
        for (const std::string_view cell : row.cells) {
            CellNumber number;
            const bool read = !row.comment && readNumber(cell, number);
            row.values.push_back(read ? number.value : kNoValue);
            row.numbers += read;
            row.texts += !read && !cell.empty();
        }
        sample.push_back(std::move(row));
    }
    return sample;
}

struct Fit {
    size_t rows = 0;   ///< With two numbers or more.
    double purity = 0; ///< The sum over those rows of the share of cells that are numbers.
};

Fit fitOf(const Sample& sample) {
    Fit fit;
    for (const SampleRow& row : sample) {
        if (row.numbers >= 2) {
            ++fit.rows;
            fit.purity += double(row.numbers) / double(row.numbers + row.texts);
        }
    }
    return fit;
}

/// Whether tabs only line the columns up, so that two on end do not enclose an empty cell.
bool tabsArePadding(const Sample& sample) {
    const SampleRow* first = nullptr;
    bool ragged = false;
    for (const SampleRow& row : sample) {
        if (row.numbers < 2)
            continue;
        first = first ? first : &row;
        if (row.texts > 0 || row.numbers != first->numbers)
            return false;
        ragged = ragged || row.paddedWidth != first->paddedWidth;
    }
    // A header with more names than that means that cells are empty.
    return ragged && std::ranges::none_of(
                         sample, [&](const SampleRow& row) { return !row.comment && row.texts > first->numbers; });
}

bool namesQuantity(const SampleRow& row, Quantity quantity) {
    return std::ranges::any_of(row.cellTexts(),
                               [&](const QString& cell) { return understandHeader(cell).quantity == quantity; });
}

/// Whether a row names a time and a speed, and the last row has as many cells.
bool fitsItsHeader(const Sample& sample) {
    const auto header = std::ranges::find(sample, false, &SampleRow::comment);
    if (header == sample.end() || header->paddedWidth != sample.back().paddedWidth)
        return false;
    return namesQuantity(*header, Quantity::Time) && namesQuantity(*header, Quantity::Speed);
}

/// A chain of profiles need have no column of numbers to go by, so it is known by its header.
std::optional<size_t> chainHeaderIn(const Sample& sample) {
    const auto isChainsWord = [](const QString& name) {
        const QString word = plainWords(name).section(' ', 0, 0);
        return namesText(word) || word == "repeat";
    };
    const auto isLikely = [&](const QString& name) {
        return (name == name.toLower() && !name.contains(' ')) || isChainsWord(name) ||
               understandHeader(name).quantity != Quantity::Unknown;
    };
    // By its first character, since the separator may be the wrong one.
    const auto looksLikeData = [](const SampleRow& row) {
        return row.numbers > 1 || row.raw.find_first_of("0123456789") == row.raw.find_first_not_of("\" \t-");
    };
    size_t titles = 0;
    for (auto row = sample.begin(); row != sample.end() && titles <= kMostTitlesOfChain; ++row) {
        if (row->comment)
            continue;
        QStringList names = row->cellTexts();
        names.removeAll(QString());
        const auto most = [&](const auto& test) { return 2 * std::ranges::count_if(names, test) > names.size(); };
        // Among the details above a log, "Profile,US06" is no header.
        if (names.contains("profile", Qt::CaseInsensitive) &&
            ((titles == 0 && most(isLikely)) || std::ranges::count_if(names, isChainsWord) > 1 ||
             std::none_of(row, sample.end(), looksLikeData)))
            return size_t(row - sample.begin());
        ++titles;
    }
    return {};
}

/// 0 if the text is no chain. Its names and texts hold spaces and numbers, which would mislead the other tests.
char separatorOfChain(std::string_view text) {
    constexpr size_t kRowsLookedAt = 100;
    for (const char separator : {'\t', ';', ','}) {
        const Sample sample = sampleOf(text, separator, kRowsLookedAt);
        if (const auto header = chainHeaderIn(sample); header && sample[*header].paddedWidth > 1)
            return separator;
    }
    return 0;
}

bool holdsOnlyUnits(const SampleRow& row) {
    return !row.comment && std::ranges::all_of(row.cellTexts(), [](const QString& cell) {
        return isUnit(cell) || plainWords(cell).isEmpty();
    });
}

/// Whether rows like "12,5" are each one number: no header has a comma, and neither half could be a time.
bool commasAreDecimal(const Sample& sample) {
    constexpr size_t kRowsPerFall = 10;
    std::array<size_t, 2> falls{};
    const SampleRow* last = nullptr;
    for (const SampleRow& row : sample) {
        CellNumber whole;
        if (!row.comment && row.paddedWidth > 1 && !readNumber(row.raw, whole))
            return false;
        if (row.numbers != 2)
            continue;
        for (size_t half = 0; last && half < falls.size(); ++half)
            falls[half] += row.values[half] < last->values[half];
        last = &row;
    }
    return std::ranges::min(falls) * kRowsPerFall > sample.size();
}

/// For a table with fewer than two columns of numbers.
char separatorOfHeader(std::string_view text) {
    for (const char separator : {'\t', ';', ','}) {
        RowScanner rows(text.substr(0, kSampleBytes), separator);
        bool found = rows.next();
        while (found && rows.isComment())
            found = rows.next();
        if (found && rows.paddedWidth() > 1)
            return separator;
    }
    return ';';
}

char separatorOf(std::string_view text) {
    if (text.starts_with("sep=") && text.size() > 4 &&
        std::string_view(",;\t|").find(text[4]) != std::string_view::npos)
        return text[4];
    if (const char separator = separatorOfChain(text))
        return separator;
    const Sample byCommas = sampleOf(text, ',');
    const Fit commas = fitOf(byCommas);
    const Fit spaces = fitOf(sampleOf(text, ' '));
    // These are never part of a number, so they win even where decimal commas also split the rows.
    for (const char separator : {'\t', ';', '|'}) {
        if (text.substr(0, kSampleBytes).find(separator) == std::string_view::npos)
            continue;
        const Sample sample = sampleOf(text, separator);
        const size_t rows = fitOf(sample).rows;
        if (rows > 0 && 2 * rows > std::max(commas.rows, spaces.rows))
            return separator == '\t' && tabsArePadding(sample) ? ' ' : separator;
    }
    if (commas.rows == 0 && spaces.rows == 0)
        return separatorOfHeader(text);
    if (commas.rows == 0) {
        const char ofHeader = separatorOfHeader(text);
        const Sample byHeader = sampleOf(text, ofHeader);
        const auto filled = size_t(std::ranges::count_if(byHeader, &SampleRow::numbers));
        // A few rows that spaces happen to split, such as a title with two numbers, do not make a table.
        if (filled > 2 * spaces.rows || fitsItsHeader(byHeader))
            return ofHeader;
    }
    if (commasAreDecimal(byCommas))
        return ';';
    return commas.purity >= spaces.purity ? ',' : ' ';
}

bool isUnitRow(const SampleRow& row) {
    return row.texts > row.numbers &&
           size_t(std::ranges::count_if(row.cellTexts(), [](const QString& cell) { return isUnit(cell); })) >
               row.numbers;
}

/// Such as "O,O", with the letter.
bool isMistypedData(const SampleRow& row) {
    return !row.comment && row.cells.size() > 1 && std::ranges::all_of(row.cells, [](std::string_view cell) {
        return cell.find_first_not_of("0123456789Oo.,") == std::string_view::npos;
    });
}

/// The first rows from `begin` on that are not comments.
std::vector<const SampleRow*> runFrom(const Sample& sample, size_t begin) {
    std::vector<const SampleRow*> run;
    for (size_t i = begin; i < sample.size() && run.size() < kRunRows; ++i)
        if (!sample[i].comment)
            run.push_back(&sample[i]);
    return run;
}

/// Where the data begin if row `names` has a header for the time, and numbers follow under it.
std::optional<size_t> dataUnderTime(const Sample& sample, size_t names) {
    size_t begin = names + 1;
    for (; begin < sample.size() &&
           ((sample[begin].numbers == 0 && !isMistypedData(sample[begin])) || isUnitRow(sample[begin]));
         ++begin)
        if (begin > names + kMostRowsBelowNames)
            return {};
    const auto run = runFrom(sample, begin);
    for (size_t column = 0; column < sample[names].cells.size() && !run.empty(); ++column) {
        const auto under = size_t(std::ranges::count_if(run, [&](const auto* row) { return row->numberAt(column); }));
        if (2 * under > run.size() && !sample[names].numberAt(column) &&
            understandHeader(cellText(sample[names].cells[column])).quantity == Quantity::Time)
            return begin;
    }
    return {};
}

/// Rows of numbers under a header that names a time.
struct Block {
    size_t names = 0;
    size_t begin = 0;
    size_t rows = 0;
    bool namesSpeed = false;
};

/// Each runs up to the next header that is not the same again.
std::vector<Block> blocksOf(const Sample& sample) {
    std::vector<Block> blocks;
    for (size_t i = 0; i < sample.size(); ++i) {
        const SampleRow& row = sample[i];
        const bool mayBeNames = row.texts > 0 && !row.comment &&
                                (blocks.empty() || (row.numbers == 0 && row.raw != sample[blocks.back().names].raw));
        if (const auto begin = mayBeNames ? dataUnderTime(sample, i) : std::nullopt) {
            blocks.push_back({i, *begin, 0, namesQuantity(row, Quantity::Speed)});
            i = *begin - 1;
        } else if (!blocks.empty() && row.numbers > 0) {
            ++blocks.back().rows;
        }
    }
    return blocks;
}

/// Whether it only lists events, laps or channels, and the data are in the later one.
bool isPreamble(const Block& block, const Block& later) {
    constexpr size_t kMostRows = 20, kTimesLonger = 5;
    if (later.namesSpeed && !block.namesSpeed)
        return later.rows > block.rows;
    return block.rows <= kMostRows && later.rows > block.rows * (block.namesSpeed ? kTimesLonger : 1);
}

size_t firstDataRow(const Sample& sample, Layout& layout) {
    const std::vector<Block> blocks = blocksOf(sample);
    if (const std::optional<size_t> header = chainHeaderIn(sample)) {
        const size_t below = *header + 1;
        const bool unitsBelow = below < sample.size() && holdsOnlyUnits(sample[below]);
        // The "s" in a chain's row of units heads no times.
        if (blocks.empty() || (unitsBelow && blocks.front().names == below)) {
            layout.firstHeading = *header;
            return below + size_t(unitsBelow);
        }
    }
    if (!blocks.empty()) {
        const Block* data = &blocks.front();
        for (const Block& later : blocks) {
            if (!isPreamble(*data, later))
                continue;
            if (data->namesSpeed)
                layout.passedOverLine = sample[data->names].line;
            data = &later;
            for (layout.firstHeading = later.names;
                 sample[layout.firstHeading - 1].numbers == 0 && layout.firstHeading > 1;)
                --layout.firstHeading;
        }
        return data->begin;
    }
    const auto startsData = [](const SampleRow& row) {
        return row.numbers >= 2 || (row.numbers == 1 && row.texts == 0);
    };
    for (size_t i = 0; i < sample.size(); ++i)
        if (startsData(sample[i]) && std::ranges::all_of(runFrom(sample, i), &SampleRow::numbers))
            return i;
    return size_t(std::ranges::find_if(sample, &SampleRow::numbers) - sample.begin());
}

} // namespace

QStringList SampleRow::cellTexts() const {
    QStringList result;
    for (const std::string_view cell : cells)
        result << cellText(cell);
    return result;
}

bool SampleRow::numberAt(size_t column) const {
    return column < values.size() && !std::isnan(values[column]);
}

Layout findLayout(std::string_view text) {
    Layout layout{.separator = separatorOf(text)};
    Sample sample = sampleOf(text, layout.separator);
    const size_t begin = firstDataRow(sample, layout);
    for (size_t i = 0; i < sample.size(); ++i)
        if (i < begin || !sample[i].comment)
            (i < begin ? layout.above : layout.data).push_back(std::move(sample[i]));
    return layout;
}

} // namespace dynoaid
