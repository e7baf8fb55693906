// Puts steps together into a test.
#pragma once

#include "core/profile/events.h"
#include "core/profile/profile.h"

#include <QHash>

namespace dynoaid {

inline constexpr int kMostRepeats = 1000;

/// Its failures are InputErrors that give only the cause, for the caller to say where.
class Chain {
public:
    void add(const Step& step);
    /// All steps of another test, so many times over.
    void add(const Profile& part, int times = 1, const std::optional<Hold>& afterEach = {});
    /// It has the unit that all its cycles share, and the rules that all those share whose role is the test.
    Profile finish();

private:
    Step withRamps(Step step);
    void append(const Step& step);
    void refuseTooLong(const Step& step);
    std::shared_ptr<const Cycle> joined(const std::shared_ptr<const Cycle>& cycle) const;
    void appendEvents(const Round& round);

    Profile whole_;
    size_t rows_ = 0;
    QString gear_;
    GradeCues gradeCues_;
    QHash<QString, int> phaseCounts_;
};

/// The profile so many times over, under its own name.
Profile repeatProfile(const Profile& profile, int times);

/// A hold on the last row is for when something follows.
Profile withoutLastHold(Profile profile);

} // namespace dynoaid
