// What the Drive screen says in a test that the clock does not end: breaks, the break-off, and the battery.
#pragma once

#include "core/verdict/judge.h"
#include "ui/drive/notice.h"

namespace dynoaid {

/// For a break, the run-up after it, and the break-off.
std::optional<Notice> interludeNotice(const DriveFrame& frame);
/// For a break that is ahead, and a step that the driver ends. Otherwise empty.
Banner interludeBanner(const DriveFrame& frame);
/// Of a test with breaks or a break-off. None for any other.
std::vector<Readout> rangeReadouts(const Profile& profile, const Standing& standing);
/// Where in the test that round is. Empty if it is a plain cycle of so many.
QString placeInOpenTest(const Profile& profile, size_t round);
/// What the Start button does while the trace moves.
QString keyWhileMoving(const Profile& profile, const Progress& progress, double profileTimeS);

} // namespace dynoaid
