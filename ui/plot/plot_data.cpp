#include "ui/plot/plot_data.h"

#include <algorithm>

namespace dynoaid {
namespace {

/// The envelopes then add a seventh to the memory of the points.
constexpr size_t kEnvelopeBlock = 8;

template <typename Value>
std::vector<PlotRange> envelopeOf(const std::vector<Value>& values) {
    std::vector<PlotRange> blocks(values.size() / kEnvelopeBlock);
    for (size_t i = 0; i < blocks.size() * kEnvelopeBlock; ++i)
        blocks[i / kEnvelopeBlock].include(values[i]);
    return blocks;
}

/// Takes in the values at both ends that fill no whole block, and leaves the blocks between them for the next level.
template <typename Value>
void includeEnds(const std::vector<Value>& values, size_t& begin, size_t& end, PlotRange& extent) {
    while (begin < end && begin % kEnvelopeBlock != 0)
        extent.include(values[begin++]);
    while (begin < end && end % kEnvelopeBlock != 0)
        extent.include(values[--end]);
    begin /= kEnvelopeBlock;
    end /= kEnvelopeBlock;
}

} // namespace

PlotData::PlotData(std::vector<double> x, std::vector<double> y) {
    auto points = std::make_shared<Points>(Points{std::move(x), std::move(y)});
    points->y.resize(points->x.size(), kNoValue);
    for (size_t i = 0; i < points->x.size(); ++i) {
        const bool placed = std::isfinite(points->x[i]);
        if (placed)
            points->xExtent.include(points->x[i]);
        if (!placed || !std::isfinite(points->y[i]))
            points->y[i] = kNoValue;
        points->rising = points->rising && placed && (i == 0 || points->x[i] >= points->x[i - 1]);
    }
    for (auto level = envelopeOf(points->y); !level.empty(); level = envelopeOf(points->envelopes.back()))
        points->envelopes.push_back(std::move(level));
    points_ = std::move(points);
}

size_t PlotData::indexAt(double x) const {
    const auto& xs = points_->x;
    // Most points are evenly spaced, and a search through a long run misses the cache at every step.
    if (const double share = (x - xExtent().min) / xExtent().span(); share > 0 && share < 1) {
        const auto guess = size_t(std::ceil(share * double(xs.size() - 1)));
        if (guess > 0 && xs[guess - 1] < x && xs[guess] >= x)
            return guess;
    }
    return std::ranges::lower_bound(xs, x) - xs.begin();
}

double PlotData::valueAt(double x) const {
    const auto& xs = points_->x;
    const size_t after = rising() ? indexAt(x) : size();
    if (after < size() && xs[after] == x)
        return y()[after];
    if (after == 0 || after == size())
        return kNoValue;
    return y()[after - 1] + (y()[after] - y()[after - 1]) * (x - xs[after - 1]) / (xs[after] - xs[after - 1]);
}

PlotRange PlotData::yExtent(size_t begin, size_t end) const {
    PlotRange extent;
    includeEnds(y(), begin, end, extent);
    for (size_t level = 0; begin < end; ++level)
        includeEnds(points_->envelopes[level], begin, end, extent);
    return extent;
}

PlotRange PlotData::yExtent(PlotRange x) const {
    if (!rising())
        return yExtent(0, size());
    PlotRange extent = yExtent(indexAt(x.min), indexAt(x.max));
    extent.include(valueAt(x.min));
    extent.include(valueAt(x.max));
    return extent;
}

} // namespace dynoaid
