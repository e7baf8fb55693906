// What a range test needs before it is driven.
#pragma once

#include "core/procedure/test_plan.h"
#include "core/signal/channel.h"

namespace dynoaid {

/// Whether the battery ends the test, or a step of it.
bool needsBattery(const Profile& profile);
/// An InputError that names what the plan or the bench lacks for that.
void refuseWithoutBattery(const TestPlan& plan, std::span<const Channel> channels, const QString& bench);

/// The same if the latest samples of those channels have no value.
void refuseSilentBattery(std::span<const Channel> channels, std::span<const Sample> samples);

} // namespace dynoaid
