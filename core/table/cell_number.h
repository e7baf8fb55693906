// Reads a number from a cell: with either decimal mark, grouped thousands, a unit beside it, or as a clock time.
#pragma once

#include <string_view>

namespace dynoaid {

struct CellNumber {
    double value = 0;
    /// The decimal mark that its spelling shows, '.' or ','. 0 if it shows none.
    char mark = 0;
    /// Spelt like "1,234": `value` takes the mark as decimal, but it may group thousands.
    bool doubtful = false;
    /// 2 for "1:30", read as minutes and seconds, and 3 for "0:01:30" or a date with a time.
    char clockParts = 0;
    /// Such as "km/h" in "12 km/h".
    std::string_view unit;
};

/// False if the cell is no finite number.
bool readNumber(std::string_view cell, CellNumber& number);

} // namespace dynoaid
