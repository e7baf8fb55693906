#include "core/tuning/make_filter.h"

#include "core/filter/kinematic_filter.h"
#include "core/filter/predictive/predictive_filter.h"

namespace dynoaid {
namespace {

template <int Order = 0>
std::unique_ptr<Filter> makeKinematic(int order, const Tuning& tuning, const Filter* predecessor) {
    if constexpr (Order < kMaxOrder) {
        if (order > Order)
            return makeKinematic<Order + 1>(order, tuning, predecessor);
    }
    return std::make_unique<KinematicFilter<Order>>(tuning, predecessor);
}

} // namespace

std::unique_ptr<Filter> makeFilter(const Tuning& tuning, const Filter* predecessor) {
    validate(tuning);
    if (tuning.kind == FilterKind::Predictive)
        return std::make_unique<predictive::PredictiveFilter>(tuning, predecessor);
    return makeKinematic(tuning.kind == FilterKind::Classic ? 0 : tuning.order, tuning, predecessor);
}

} // namespace dynoaid
