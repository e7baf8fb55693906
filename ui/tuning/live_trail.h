// The last minute as the driver saw it: the cursor frame by frame, each change of tuning, and a simulator's true speed.
#pragma once

#include "core/tuning/curve.h"
#include "ui/cell/cell.h"

#include <QString>

#include <optional>
#include <vector>

namespace dynoaid {

struct TimeMark {
    double timeS = 0;
    QString text;
};

class LiveTrail {
public:
    /// After each refresh of the cell.
    void follow(const Cell& cell);
    void addTruth(double timeS, double kmh);

    const Curve& cursor() const { return cursor_; }
    const Curve& truth() const { return truth_; }
    const std::vector<TimeMark>& marks() const { return marks_; }

private:
    void markChange(double nowS, const Tuning& before, const Tuning& after);

    Curve cursor_;
    Curve truth_;
    std::vector<TimeMark> marks_;
    std::optional<Tuning> tuning_;
    Tuning beforeMark_;
    double changedS_ = kNoValue;
};

} // namespace dynoaid
