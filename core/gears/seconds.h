// The kinds of second in a trace, by which UN GTR 15 Annex 2 chooses gears.
#pragma once

#include <cstddef>
#include <vector>

namespace dynoaid::wltp {

/// A second is named after the step that follows it.
enum class Motion : char { Standing, Level, Rising, Falling };

/// A whole run of three rising, or three falling, seconds or more.
struct Stretch {
    int first = 0;
    int last = 0;
    bool atRest = false; ///< An acceleration from rest, which is a launch, or a deceleration to rest, which is final.
};

class Seconds {
public:
    explicit Seconds(std::vector<double> speedKmh);

    int count() const { return int(kmh_.size()); }
    double kmh(int t) const { return kmh_[size_t(t)]; }
    /// Of the step to the next second.
    double mps2(int t) const;
    /// None of these holds outside the trace.
    bool is(int t, Motion motion) const { return t >= 0 && t < count() && motions_[size_t(t)] == motion; }
    bool inAcceleration(int t) const { return is(t, Motion::Rising) && within_[size_t(t)] != Within::Nothing; }
    bool inDeceleration(int t) const { return is(t, Motion::Falling) && within_[size_t(t)] != Within::Nothing; }
    bool inFinalDeceleration(int t) const { return is(t, Motion::Falling) && within_[size_t(t)] == Within::AtRest; }
    /// From `first` to `last`, both included.
    bool allInDeceleration(int first, int last) const;
    bool allAre(int first, int last, Motion motion) const;

    const std::vector<Stretch>& accelerations() const { return accelerations_; }
    const std::vector<Stretch>& decelerations() const { return decelerations_; }

private:
    enum class Within : char { Nothing, OnTheMove, AtRest };

    std::vector<double> kmh_;
    std::vector<Motion> motions_;
    std::vector<Within> within_;
    std::vector<Stretch> accelerations_;
    std::vector<Stretch> decelerations_;
};

} // namespace dynoaid::wltp
