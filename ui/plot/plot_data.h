// The points of one line of a plot, indexed so that the extremes of any stretch are found at once.
#pragma once

#include "core/base/numbers.h"

#include <cmath>
#include <memory>
#include <vector>

namespace dynoaid {

/// Without values it means "whatever fits the data".
struct PlotRange {
    double min = kNoValue;
    double max = kNoValue;

    bool valid() const { return min <= max; }
    double span() const { return max - min; }
    /// NaN is ignored.
    void include(double value) {
        if (std::isnan(value))
            return;
        min = min < value ? min : value;
        max = max > value ? max : value;
    }
    void include(const PlotRange& other) {
        include(other.min);
        include(other.max);
    }
    bool operator==(const PlotRange&) const = default;
};

/// Cheap to copy, since copies share the points. A y that is not finite is a gap.
class PlotData {
public:
    PlotData() : PlotData({}, {}) {}
    /// If x does not rise, the points are a curve, which is always drawn whole.
    PlotData(std::vector<double> x, std::vector<double> y);

    const std::vector<double>& x() const { return points_->x; }
    const std::vector<double>& y() const { return points_->y; }
    size_t size() const { return points_->x.size(); }
    bool rising() const { return points_->rising; }
    PlotRange xExtent() const { return points_->xExtent; }

    /// The first point at or after `x`. This and `valueAt` are for rising x.
    size_t indexAt(double x) const;
    /// On the line between the points. NaN outside them.
    double valueAt(double x) const;
    /// Of the points from `begin` up to `end`, in time that grows with the logarithm of their number.
    PlotRange yExtent(size_t begin, size_t end) const;
    PlotRange yExtent(PlotRange x) const;

private:
    struct Points {
        std::vector<double> x;
        std::vector<double> y;
        bool rising = true;
        PlotRange xExtent;
        std::vector<std::vector<PlotRange>> envelopes; ///< Each level sums up blocks of the one before.
    };
    std::shared_ptr<const Points> points_;
};

} // namespace dynoaid
