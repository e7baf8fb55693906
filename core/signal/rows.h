// Polls as they travel to the run file, the screens and the publishers.
#pragma once

#include "core/base/numbers.h"
#include "core/signal/sample.h"

#include <bit>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

namespace dynoaid {

/// What a row holds for a sample that is not good: a NaN whose lowest bits are the quality. So the quality goes
/// wherever rows are copied to, the run file and the network included.
inline double noValueBecause(Quality quality) {
    return std::bit_cast<double>(std::bit_cast<std::uint64_t>(kNoValue) | std::uint64_t(quality));
}

/// One poll: a value per channel, NaN where this poll gave no good one.
struct Row {
    double timeS = 0;
    bool tachoPolled = false; ///< With `raw_speed` NaN, this tells a failed read from another device's poll.
    std::span<const double> values;

    /// `Missing` where the poll did not include the channel. Runs of format 1 say that of every NaN.
    Quality quality(size_t channel) const {
        const auto bits = std::uint8_t(std::bit_cast<std::uint64_t>(values[channel]));
        return !std::isnan(values[channel])                                                   ? Quality::Good
               : bits > std::uint8_t(Quality::Good) && bits <= std::uint8_t(Quality::Invalid) ? Quality(bits)
                                                                                              : Quality::Missing;
    }
};

/// Rows of one width in one piece of memory, which is also how a run file stores them.
class Rows {
public:
    static constexpr size_t kLeadingCells = 2;

    explicit Rows(size_t channels = 0) : width_(channels + kLeadingCells) {}

    size_t size() const { return cells_.size() / width_; }
    bool empty() const { return cells_.empty(); }
    size_t width() const { return width_; }
    Row operator[](size_t index) const {
        const double* row = cells_.data() + index * width_;
        return {row[0], row[1] != 0, {row + kLeadingCells, width_ - kLeadingCells}};
    }
    void append(const Row& row) {
        cells_.push_back(row.timeS);
        cells_.push_back(row.tachoPolled ? 1 : 0);
        cells_.insert(cells_.end(), row.values.begin(), row.values.end());
    }
    void clear() { cells_.clear(); }
    std::vector<double>& cells() { return cells_; }
    const std::vector<double>& cells() const { return cells_; }

private:
    size_t width_;
    std::vector<double> cells_;
};

} // namespace dynoaid
