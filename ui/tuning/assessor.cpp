#include "ui/tuning/assessor.h"

#include "ui/widgets/long_work.h"

#include <utility>

namespace dynoaid {
namespace {

/// Figures that change faster cannot be read.
constexpr int kAssessEveryMs = 120;

} // namespace

Assessor::Assessor(std::function<Request(bool)> ask, QObject* parent) : QObject(parent), ask_(std::move(ask)) {
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &Assessor::begin);
}

void Assessor::renew(bool stretchToo) {
    stale_ = true;
    stretchStale_ |= stretchToo;
    if (!working_ && !timer_.isActive())
        timer_.start(kAssessEveryMs);
}

void Assessor::begin() {
    const bool anew = std::exchange(stretchStale_, false);
    const auto result = std::make_shared<Result>(last_);
    const auto work = [result, anew, request = ask_(anew)](const ReportProgress&) {
        const Tuning like = request.own.value_or(Tuning());
        if (anew)
            result->stretch = std::make_shared<const Stretch>(request.log, request.fromS, like.latencyS, request.truth);
        if (anew || result->survey->order != like.order)
            result->survey = std::make_shared<const Survey>(*result->stretch, like);
        result->tuning = request.own;
        result->own = request.own ? assess(*result->stretch, like) : Assessment();
        result->best = result->survey->best(like.kind).figures;
        result->compared = request.compared ? std::optional(assess(*result->stretch, *request.compared)) : std::nullopt;
    };
    stale_ = false;
    working_ = true;
    runUnseen(this, work, [this, result] {
        working_ = false;
        last_ = *result;
        emit assessed(last_);
        if (stale_)
            renew(false);
    });
}

} // namespace dynoaid
