#include "ui/tuning/live_trail.h"

#include "core/filter/short_number.h"

#include <QStringList>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// Frames that are further apart leave a hole.
constexpr double kLongestFrameS = 0.2;
/// Changes that follow each other within this time are one move of a slider.
constexpr double kOneMoveS = 0.7;
/// Old points go in batches.
constexpr double kSpareS = 5;

void forgetOld(Curve& curve, double nowS) {
    if (!curve.timeS.empty() && curve.timeS.back() > nowS)
        curve = {};
    if (!curve.timeS.empty() && curve.timeS.front() < nowS - Cell::kRecentS - kSpareS)
        curve.dropBefore(nowS - Cell::kRecentS);
}

QString differenceOf(const Tuning& before, const Tuning& after) {
    if (before.kind != after.kind)
        return nameOf(after.kind);
    const auto noise = [](const QString& name, std::optional<double> value) {
        return value ? name + ' ' + shortText(*value) : QObject::tr("%1 learnt").arg(name);
    };
    QStringList parts;
    if (before.order != after.order)
        parts << QObject::tr("order %1").arg(after.order);
    if (before.q != after.q || (before.r == after.r && parts.isEmpty()))
        parts << noise("Q", after.q);
    if (before.r != after.r)
        parts << noise("R", after.r);
    return parts.join(", ");
}

} // namespace

void LiveTrail::follow(const Cell& cell) {
    const double nowS = cell.nowS();
    const CellStatus& status = cell.status();
    forgetOld(cursor_, nowS);
    // Where the window drew no frames, the filter's estimates stand in.
    const double lastS = cursor_.timeS.empty() ? nowS - Cell::kRecentS : cursor_.timeS.back();
    if (nowS - lastS > kLongestFrameS) {
        const auto& recent = cell.recent();
        for (auto sample = std::ranges::upper_bound(recent, lastS, {}, &DriveSample::timeS);
             sample != recent.end() && sample->timeS < nowS; ++sample)
            cursor_.add(sample->timeS, sample->estimate.value);
    }
    cursor_.add(nowS, nowS <= status.signalUntilS ? status.cursor.at(nowS) : kNoValue);

    if (tuning_ && status.tuning && tuning_ != status.tuning)
        markChange(nowS, *tuning_, *status.tuning);
    tuning_ = status.tuning;
    std::erase_if(marks_, [&](const TimeMark& mark) { return mark.timeS < nowS - Cell::kRecentS; });
}

void LiveTrail::markChange(double nowS, const Tuning& before, const Tuning& after) {
    if (marks_.empty() || !(nowS - changedS_ < kOneMoveS)) {
        marks_.push_back({nowS, {}});
        beforeMark_ = before;
    }
    changedS_ = nowS;
    marks_.back().text = differenceOf(beforeMark_, after);
}

void LiveTrail::addTruth(double timeS, double kmh) {
    forgetOld(truth_, timeS);
    if (!truth_.timeS.empty() && timeS - truth_.timeS.back() > kLongestFrameS)
        truth_.add(timeS - kLongestFrameS, kNoValue);
    truth_.add(timeS, kmh);
}

} // namespace dynoaid
