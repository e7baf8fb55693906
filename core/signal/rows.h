// Polls as they travel to the run file, the screens and the publishers.
#pragma once

#include <span>
#include <vector>

namespace dynoaid {

/// One poll: a value per channel, NaN where this poll gave no good one.
struct Row {
    double timeS = 0;
    bool tachoPolled = false; ///< With `raw_speed` NaN, this tells a failed read from another device's poll.
    std::span<const double> values;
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
