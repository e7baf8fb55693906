// Finds out from the start of a text how its cells are separated, and where its data begin.
#pragma once

#include <QStringList>

#include <string_view>
#include <vector>

namespace dynoaid {

struct SampleRow {
    std::string_view raw;
    quint32 line = 0;
    std::vector<std::string_view> cells;
    size_t paddedWidth = 0;
    std::vector<double> values; ///< For each cell. NaN if it is no number.
    size_t numbers = 0;
    size_t texts = 0;
    bool comment = false;

    QStringList cellTexts() const;
    bool numberAt(size_t column) const;
};

struct Layout {
    char separator = ',';
    std::vector<SampleRow> above; ///< Titles, comments, headers and units.
    std::vector<SampleRow> data;  ///< The first rows of data. Empty if there are none.
    size_t firstHeading = 0;      ///< The rows of `above` before this one are a smaller table, or a chain's titles.
    quint32 passedOverLine = 0;   ///< Where such a table has a header for speeds. Otherwise 0.
};

/// The result points into `text`.
Layout findLayout(std::string_view text);

} // namespace dynoaid
