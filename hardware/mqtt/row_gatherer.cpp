#include "hardware/mqtt/row_gatherer.h"

#include <cmath>

namespace dynoaid {
namespace {

/// A backlog grows or drains. A source that is late by the same time for this long has had its clock set back.
constexpr double kSteadyForS = 3;
constexpr double kSteadyWithinS = 0.1;

} // namespace

bool RowGatherer::isLate(Input& input, double stampS, double nowS) const {
    // A topic's messages keep their order, so an earlier stamp is from a clock that was set back or restarted.
    if (stampS < input.stampS)
        input.clock = {};
    input.clock.add(stampS, nowS);
    const double ageS = nowS - input.clock.ours(stampS);
    if (ageS > lateAfterS_) {
        if (input.lateSinceS == kNever || std::abs(ageS - input.lateByS) > kSteadyWithinS) {
            input.lateSinceS = nowS;
            input.lateByS = ageS;
        }
        if (nowS < input.lateSinceS + kSteadyForS)
            return true;
        input.clock = {};
        input.clock.add(stampS, nowS);
    }
    input.lateSinceS = kNever;
    return false;
}

RowGatherer::Fate RowGatherer::add(size_t index, Reading reading, std::optional<double> stampS, double nowS) {
    Input& input = inputs_[index];
    const double stampBeforeS = input.stampS;
    if (stampS) {
        if (*stampS == input.stampS)
            return Fate::Repeated;
        const bool late = isLate(input, *stampS, nowS);
        input.stampS = *stampS;
        if (late)
            return Fate::Late;
    }
    if (open_ && open_->stampS != stampS)
        close();
    if (!open_)
        open_ = {{nowS, {}}, stampS, stampBeforeS, nowS};
    open_->row.readings.push_back({index, reading});
    if (stampS)
        open_->row.timeS = std::min(open_->row.timeS, input.clock.ours(*stampS));
    if (!stampS || std::ranges::count(inputs_, open_->stampBeforeS, &Input::stampS) == 0)
        close();
    return Fate::Taken;
}

std::vector<GatheredRow> RowGatherer::take(double nowS) {
    if (open_ && nowS >= open_->openedS + kWaitS)
        close();
    return std::exchange(closed_, {});
}

void RowGatherer::close() {
    closed_.push_back(std::move(open_->row));
    open_.reset();
}

} // namespace dynoaid
