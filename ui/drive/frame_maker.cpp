#include "ui/drive/frame_maker.h"

#include "core/verdict/finding_text.h"

#include <cmath>

namespace dynoaid {
namespace {

/// Digits that change faster than this cannot be read.
constexpr double kDigitsHoldS = 0.2;
/// The driven line has a point for each such step of the profile's time, so that it does not shimmer as it scrolls.
constexpr double kDrivenStepS = 0.1;

/// A wrong scale or a garbled float can give any number, and the axis and the digits have room for this much.
double drawable(double value) {
    return std::clamp(value, -99.9, 999.9);
}

std::vector<QPointF> drivenLine(const std::deque<DriveSample>& samples, const DriveFrame& frame) {
    std::vector<QPointF> line;
    if (frame.progress.state == RunState::Ready || frame.progress.state == RunState::Countdown)
        return line;
    if (frame.progress.underWay())
        line.emplace_back(frame.profileTimeS, frame.cursorKmh);
    QPointF sum;
    int count = 0;
    double laterS = std::numeric_limits<double>::infinity();
    for (size_t left = samples.size(); left > 0;) {
        const DriveSample* sample = &samples[--left];
        if (!sample->running)
            continue;
        // Time that rises on the way back belongs to an earlier run.
        const bool past = sample->profileTimeS > laterS || sample->profileTimeS < frame.profileTimeS - kBehindS - 1;
        if (count > 0 && (past || std::floor(sample->profileTimeS / kDrivenStepS) != std::floor(laterS / kDrivenStepS)))
            line.push_back(std::exchange(sum, {}) / std::exchange(count, 0));
        if (past)
            break;
        laterS = sample->profileTimeS;
        sum += QPointF(laterS, std::isfinite(sample->rawKmh) ? drawable(sample->estimate.value) : kNoValue);
        ++count;
    }
    return line;
}

} // namespace

DriveFrame FrameMaker::make(const Cell& cell, const DriveOptions& options, bool forOperator) {
    const CellStatus& status = cell.status();
    const TestPlan& plan = cell.plan();
    DriveFrame frame{.plan = &plan, .options = options, .progress = status.progress, .nowS = cell.nowS()};
    frame.profileTimeS = status.progress.profileTimeAt(frame.nowS);
    if (frame.nowS <= status.signalUntilS && !cell.recent().empty()) {
        const DriveSample& latest = cell.recent().back();
        frame.cursorKmh = drawable(status.cursor.at(frame.nowS));
        frame.rawKmh = drawable(latest.rawKmh);
        frame.throttlePct = drawable(latest.throttlePct);
        frame.brakePct = drawable(latest.brakePct);
    }
    const double targetKmh = plan.profile.speedAt(frame.profileTimeS);
    if (std::abs(frame.nowS - digitsAtS_) >= kDigitsHoldS || std::isnan(frame.cursorKmh) != std::isnan(digitsKmh_)) {
        digitsAtS_ = frame.nowS;
        digitsKmh_ = frame.cursorKmh;
        targetDigitsKmh_ = targetKmh;
    }
    frame.digitsKmh = digitsKmh_;
    frame.targetDigitsKmh = status.progress.moving() ? targetDigitsKmh_ : targetKmh;
    frame.showsBand = forOperator || options.replay || !plan.hidesBand();
    if (frame.showsBand && status.progress.state == RunState::Running) {
        const Band band = bandAt(plan.profile, plan.rules, frame.profileTimeS);
        frame.outside = frame.cursorKmh > band.highKmh ? 1 : frame.cursorKmh < band.lowKmh ? -1 : 0;
    }
    frame.range = axis_.follow(plan.profile, frame.profileTimeS, frame.cursorKmh, frame.nowS);
    frame.driven = drivenLine(cell.recent(), frame);
    frame.simulated = cell.simulated();
    frame.armed = status.armed;
    if (status.progress.state == RunState::Finished)
        frame.notValidBecause = status.standing.lost ? sentenceOf(*status.standing.lost) : QString();
    return frame;
}

} // namespace dynoaid
