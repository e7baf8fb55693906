// Joins profiles end to end, to repeat one or to run several as one procedure.
#pragma once

#include "core/profile/profile.h"

#include <QHash>

#include <optional>

namespace dynoaid {

inline constexpr int kMostRepeats = 1000;

/// Its failures are InputErrors that give only the cause, for the caller to say where.
class Chain {
public:
    void add(const Profile& part, int times = 1, const std::optional<Hold>& afterEach = {});
    void add(Hold hold);
    /// It has the unit and the rules that all its parts share.
    Profile finish();

private:
    void append(const Profile& part);
    void appendEvents(const Profile& part, double startS);

    Profile whole_;
    bool rulesDiffer_ = false;
    QString gear_;
    QHash<QString, int> phaseCounts_;
};

/// The profile so many times over, under its own name.
Profile repeatProfile(const Profile& profile, int times);

} // namespace dynoaid
