// What is driven to practise a part of a test.
#pragma once

#include "core/procedure/test_plan.h"
#include "core/profile/free_drive.h"
#include "core/profile/phase_title.h"
#include "core/profile/practice.h"

#include <QObject>

namespace dynoaid {

/// As training, under the rules that the stretch has in the test.
inline TestPlan practicePlanOf(TestPlan plan, double fromS, double toS, const QString& what) {
    plan.rules = TestRules(Rules(plan.rules.at(plan.profile, (fromS + toS) / 2)));
    plan.profile = practiceOf(plan.profile, fromS, toS, what);
    plan.training = true;
    return plan;
}

/// The phases to choose from, under their titles. Those of a cycle that is repeated come once.
inline std::vector<Phase> phasesToPractise(const Profile& profile) {
    constexpr size_t kMostOffered = 100;
    std::vector<Phase> phases;
    for (const Phase& phase : profile.phases) {
        const size_t round = profile.roundAt(phase.startS);
        if (phases.size() < kMostOffered && !isFree(profile) &&
            (round == 0 || profile.rounds[round - 1].step != profile.rounds[round].step))
            phases.push_back({profile.phases.size() > 1 ? phaseTitle(profile, phase) : QObject::tr("All"), phase.startS,
                              phase.endS});
    }
    return phases;
}

} // namespace dynoaid
