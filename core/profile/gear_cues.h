// Between a gear for every second and the cues that a driver sees.
#pragma once

#include "core/profile/profile.h"

namespace dynoaid {

/// Gives the cycle a cue for each change in `tailoring->gears`.
void cueGears(Cycle& cycle, bool withClutch = true);
/// For each whole second, from 0 to the end: as worked out, or else as cued. Empty if the test prescribes no gears.
std::vector<GearSecond> gearsBySecond(const Profile& profile);
bool cuesGears(const Outline& outline);
/// A row a second: time_s, speed_kmh, gear and clutch. Throws an InputError if the test prescribes no gears.
void writeGearsCsv(const Profile& profile, const QString& file);

} // namespace dynoaid
