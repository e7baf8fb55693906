// The rules by which UN GTR 15 Annex 2 chooses and corrects gears, each a function. The letters are those of its
// paragraphs 4(a) to 4(f). The text is Amendment 5 with the gear-shift task force's changes of 2019, and where it
// leaves room, these do as the task force's own program does.
#pragma once

#include "core/gears/drivetrain.h"
#include "core/vehicle/tailoring.h"

namespace dynoaid::wltp {

/// A value for each second.
class PerSecond {
public:
    PerSecond(int count, int value) : values_(size_t(count), value) {}
    explicit PerSecond(std::vector<int> values) : values_(std::move(values)) {}

    int& operator[](int t) { return values_[size_t(t)]; }
    int operator[](int t) const { return values_[size_t(t)]; }
    bool operator==(const PerSecond&) const = default;

private:
    std::vector<int> values_;
};

/// The gears while they are being worked out.
struct Sheet {
    explicit Sheet(Seconds seconds) : trace(std::move(seconds)) {}

    Seconds trace;
    int count = trace.count();
    PerSecond gear{count, 0};
    PerSecond highest{count, 0}; ///< Of the possible gears. These two never change after the first choice.
    PerSecond lowest{count, 0};
    PerSecond clutchPressed{count, false};
    PerSecond dip{count, false};     ///< A gear of one second between two higher ones, in an acceleration.
    PerSecond drop{count, false};    ///< The second before an acceleration that begins two gears lower, or more.
    PerSecond filledDip{count, 0};   ///< The gear that a dip was given.
    PerSecond limited{count, false}; ///< The first second of a deceleration into which no upshift was allowed.
    bool suppressGear0 = false;
};

// Paragraph 3, the first choice.

/// 3.3 to 3.5: the highest gear that fits the engine's speeds and has the power. Throws a KeyError if none fits.
void chooseHighestPossibleGears(Sheet& sheet, const Drivetrain& drivetrain);
/// 3.2: first gear goes in a second before a launch, and stays until second gear follows.
void launchInFirstGear(Sheet& sheet);
/// 3.3: second gear follows first only at 1.15 times the idle speed.
void delaySecondGear(Sheet& sheet, const Drivetrain& drivetrain);

// 4(b), downshifts within an acceleration.

/// No gear is more than one above the lowest that is still to come: 4 5 5 3 4 4 becomes 4 4 4 3 4 4.
void limitToOneAboveLowest(Sheet& sheet);
/// None is above a gear to come that is needed twice in 10 s: 3 4 4 3 4 4 becomes 3 3 3 3 4 4.
void limitToRepeatedGear(Sheet& sheet);
void markDipsAndDrops(Sheet& sheet);
/// A dip goes if the next six seconds are higher: 4 3 4 4 4 4 4 4 becomes all 4.
void fillDips(Sheet& sheet);
/// The second of a drop has no gear: 5 5 3 3 becomes 5 0 3 3.
void declutchForDrops(Sheet& sheet);
/// A step of one gear needs no such second: 4 0 3 becomes 4 4 3.
void closeGapOfOneGear(Sheet& sheet);

// 4(a), short gears and skipped gears.

/// 3 4 3 becomes 3 3 3, and 2 4 3 becomes 2 3 3.
void lowerPeakOfOneSecond(Sheet& sheet);
/// A new gear stays for 2 s before an upshift: 1 1 2 3 3 becomes 1 1 2 2 3.
void holdGearBeforeUpshift(Sheet& sheet);
/// And before a downshift: 3 3 4 3 3 becomes 3 3 4 4 3.
void holdGearBeforeDownshift(Sheet& sheet);
/// So does the gear in which the speed begins to rise: 3 2 2 3 3, rising from the third, becomes 3 2 2 2 3.
void holdGearAsSpeedRises(Sheet& sheet);
/// 3 3 5 5 becomes 3 3 4 5.
void skipNoGearInAcceleration(Sheet& sheet);
/// At the end of an acceleration one gear may be skipped, if the speed then stays for more than 5 s.
void skipNoGearIntoLevel(Sheet& sheet);
/// Those six, until they change nothing.
void correctShortGears(Sheet& sheet);

/// 4(c): a higher gear for up to 5 s is left out. 3 4 4 4 3 becomes all 3, and 2 4 4 3 becomes 2 3 3 3.
void leaveOutBriefUpshifts(Sheet& sheet);
/// 4(d): no upshift into a deceleration that it would not outlast, and none within one.
void shiftNotUpInDeceleration(Sheet& sheet);
/// 4(e): the clutch is pressed where second gear would pull the engine below its idle speed.
void declutchInSecondGear(Sheet& sheet, const Drivetrain& drivetrain);

// 4(f), downshifts within a deceleration. Those that take a second are applied second by second.

/// Three short gears before a stop: 5 4 4 3 2 0 0 becomes 5 0 0 0 0 0 0.
void rollToRestInNeutral(Sheet& sheet, int t);
/// A short gear gives way to a second without one: 5 5 5 4 3 3 3 becomes 5 5 5 0 3 3 3. True if it did.
bool skipShortGear(Sheet& sheet, int t);
/// After that, on request: 5 0 3 becomes 5 3 3. True if it did.
bool suppressGear0(Sheet& sheet, int t);
/// Or else a further short gear goes too: 6 0 4 4 3 2 becomes 6 0 3 3 3 2.
void skipNextShortGear(Sheet& sheet, int t);
/// Standing, or without a gear on the way to it.
PerSecond restingSeconds(const Sheet& sheet);
/// No new gear for the last 2 s before a stop: 4 3 3 0 becomes 4 0 0 0.
void skipLastGear(Sheet& sheet, int t, const PerSecond& resting);
/// First gear is not used on the way to a stop.
void stopWithoutFirstGear(Sheet& sheet);
/// Where neutral follows, the clutch need not be held.
void releaseClutchBeforeNeutral(Sheet& sheet);
/// All of 4(f).
void correctDownshifts(Sheet& sheet);

/// Paragraph 5: all of paragraph 4, in the order of the task force's program.
void correctGears(Sheet& sheet, const Drivetrain& drivetrain);
Clutch clutchAt(const Sheet& sheet, const Drivetrain& drivetrain, int t);

} // namespace dynoaid::wltp
