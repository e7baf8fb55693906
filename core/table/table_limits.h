// How large a table may be. An hour's log of 50 channels at 100 Hz is within all of these.
#pragma once

#include <cstddef>

namespace dynoaid {

inline constexpr size_t kMostTableBytes = 200'000'000; ///< Of a file, and of the unpacked parts of a workbook.
inline constexpr size_t kMostTableRows = 5'000'000;
inline constexpr size_t kMostSheetRows = 1'048'576; ///< Excel's own.
inline constexpr size_t kMostTableColumns = 2000;
inline constexpr size_t kMostTableCells = 50'000'000;
inline constexpr size_t kMostCellBytes = 10'000;

} // namespace dynoaid
