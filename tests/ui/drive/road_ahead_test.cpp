#include "core/profile/chain.h"
#include "core/profile/library.h"
#include "tests/support/test.h"
#include "ui/drive/instruments.h"
#include "ui/drive/itinerary.h"
#include "ui/drive/speed_axis.h"
#include "ui/drive/trace_marks.h"

#include <random>
#include <utility>

namespace dynoaid {

class RoadAheadTest : public QObject {
    Q_OBJECT

    static QString nextIn(const Itinerary& itinerary, double timeS) {
        return itinerary.next(timeS).value_or(Milestone()).text;
    }

private slots:
    void theCursorAndAllTheTraceAheadAreInViewAndTheAxisIsCalm() {
        // The axis is a smooth function of time, so frames this far apart miss nothing.
        constexpr double kFrameS = 0.5;
        for (const Cycle& cycle : builtInCycles()) {
            for (const int aheadS : kLookAheadsS) {
                // The shortest moves the axis most, and US06 has the steepest trace.
                if (aheadS > DriveOptions().aheadS && cycle.name != u"us06")
                    continue;
                const TestPlan plan{profileOf(cycle)};
                DriveFrame frame{.plan = &plan, .options = {.aheadS = aheadS}};
                SpeedAxis axis;
                std::optional<SpeedRange> before;
                double fastest = 0, sharpest = 0, lastDrift = 0, leastRoom = 1, lastZoom = 0;
                int turns = 0;
                for (int n = -6; n * kFrameS <= cycle.durationS(); ++n) {
                    frame.nowS = frame.profileTimeS = n * kFrameS;
                    frame.cursorKmh = cycle.speedAt(frame.nowS);
                    const SpeedRange range = axis.follow(frame);
                    const auto shareIn = [](const SpeedRange& in, double kmh) {
                        return (kmh - in.lowKmh) / in.spanKmh();
                    };
                    const auto see = [&](double, double kmh) {
                        leastRoom = std::min({leastRoom, shareIn(range, kmh), 1 - shareIn(range, kmh)});
                    };
                    see(0, frame.cursorKmh);
                    see(0, cycle.speedAt(frame.nowS + aheadS));
                    plan.profile.forEachPoint(frame.nowS, frame.nowS + aheadS, see);
                    // How fast the axis alone moves the cursor, in heights of the plot a second.
                    const double drift =
                        (shareIn(range, frame.cursorKmh) - shareIn(before.value_or(range), frame.cursorKmh)) / kFrameS;
                    fastest = std::max(fastest, std::abs(drift));
                    sharpest = std::max(sharpest, n > -5 ? std::abs(drift - lastDrift) / kFrameS : 0);
                    lastDrift = drift;
                    if (const double zoom = std::log(range.spanKmh() / before.value_or(range).spanKmh()) / kFrameS;
                        std::abs(zoom) > 0.02)
                        turns += std::exchange(lastZoom, zoom) * zoom < 0 ? 1 : 0;
                    before = range;
                }
                const QByteArray found = QString("%1, %2 s ahead: room %3, drift %4, its change %5, %6 turns a minute")
                                             .arg(cycle.name)
                                             .arg(aheadS)
                                             .arg(leastRoom)
                                             .arg(fastest)
                                             .arg(sharpest)
                                             .arg(60 * turns / cycle.durationS())
                                             .toUtf8();
                QVERIFY2(leastRoom > 0.05 && fastest < 0.1 && sharpest < 0.04 && 60 * turns / cycle.durationS() < 2,
                         found);
            }
        }
    }

    void aStrayCursorIsInViewInEveryFrameAndAFixedScaleStandsStill() {
        const TestPlan plan{loadProfile("us06")};
        std::mt19937 random(test::seed());
        SpeedAxis moving, fixed;
        std::optional<double> fixedHighKmh;
        for (int n = 0; n < 6000; ++n) {
            DriveFrame frame{.plan = &plan, .nowS = n / 10.0, .profileTimeS = n / 10.0};
            frame.cursorKmh = n % 7 == 0 ? kNoValue : std::uniform_real_distribution(-99.0, 999.0)(random);
            const SpeedRange range = moving.follow(frame);
            QVERIFY(range.spanKmh() > 0 && !(frame.cursorKmh <= range.lowKmh) && !(frame.cursorKmh >= range.highKmh));
            frame.options.fixedScale = true;
            frame.cursorKmh = plan.profile.speedAt(frame.nowS) + 2;
            const SpeedRange whole = fixed.follow(frame);
            QVERIFY(whole.lowKmh < 0 && whole.highKmh > plan.profile.maxSpeedKmh());
            QCOMPARE(std::exchange(fixedHighKmh, whole.highKmh).value_or(whole.highKmh), whole.highKmh);
        }
    }

    void theItineraryKnowsTheGearAndWhatComesNext() {
        const Itinerary nedc(loadProfile("nedc"));
        const auto gear = [&](double timeS) {
            const GearState state = nedc.gearAt(timeS).value_or(GearState{"none"});
            return state.gear + (state.clutchDown ? " down" : "");
        };
        QCOMPARE(QStringList({gear(0), gear(6), gear(26), gear(29), gear(60)}),
                 QStringList({"N", "1", "1 down", "N", "2"}));
        QCOMPARE(
            QStringList({nextIn(nedc, 50), nextIn(nedc, 90), nextIn(nedc, 94), nextIn(nedc, 190), nextIn(nedc, 779)}),
            QStringList({"Gear 2", "Clutch down", "Neutral", "Urban 2", "Extra-urban"}));
        QCOMPARE(nedc.untilMoveOffS(-2), 13.0);
        QCOMPARE(nedc.untilMoveOffS(190), 16.0);
        QVERIFY(std::isnan(nedc.untilMoveOffS(12)) && std::isnan(nedc.untilMoveOffS(1170)) && !nedc.next(1180));

        const Itinerary ftp(loadProfile("ftp75"));
        QVERIFY(!ftp.gearAt(100));
        QCOMPARE(nextIn(ftp, 16), "Move off");
        QCOMPARE(nextIn(ftp, 100), "Stop");
        QVERIFY(std::isnan(ftp.untilMoveOffS(1368)));
        QCOMPARE(ftp.untilMoveOffS(1370), 19.0);
    }

    void theHeaderSaysWhichStepOfTheTestThisIs() {
        const Profile us06 = loadProfile("us06");
        Chain chain;
        chain.add({.cycle = us06.rounds.front().cycle, .role = Role::Preconditioning});
        chain.add(us06);
        const Profile test = chain.finish();
        QCOMPARE(placeInTest(test, 10), "Cycle 1 of 2, preconditioning: US06");
        QCOMPARE(placeInTest(test, 610), "Cycle 2 of 2: US06");
        QCOMPARE(Itinerary(test).titleOfPhase(1), "US06 (2)");
    }

    void gearsSitOnTheTraceAndTheirPlatesCoverNeitherItNorEachOther() {
        const TestPlan plan{loadProfile("nedc")};
        const Itinerary itinerary(plan.profile);
        QPainter unused;
        for (const bool upwards : {false, true}) {
            SpeedAxis axis;
            int seen = 0;
            for (int second = 0; second < 1180; second += 7) {
                DriveFrame frame{.plan = &plan,
                                 .itinerary = &itinerary,
                                 .options = {.upwards = upwards},
                                 .profileTimeS = double(second)};
                frame.range = axis.follow(frame);
                const TraceCanvas canvas{unused, frame, {0, 0, 1500, 680}, 1};
                const TraceMarks marks(canvas);
                for (const TraceMarks::Mark& mark : marks.marks()) {
                    if (!mark.point || mark.timeS > canvas.toS())
                        continue;
                    ++seen;
                    QCOMPARE(mark.point, canvas.place(mark.timeS, plan.profile.speedAt(mark.timeS)));
                    QVERIFY(QLineF(mark.point.value_or(QPointF()), mark.plate.center()).length() < 250);
                    QCOMPARE(std::ranges::count_if(
                                 marks.marks(), [&](const auto& other) { return other.plate.intersects(mark.plate); }),
                             1);
                    for (int tenth = 0; tenth < 150; ++tenth)
                        QVERIFY(!mark.plate.contains(
                            canvas.place(second + tenth / 10.0, plan.profile.speedAt(second + tenth / 10.0))));
                }
            }
            QVERIFY(seen > 80);
        }
    }
};

DYNOAID_TEST(RoadAheadTest)

} // namespace dynoaid

#include "road_ahead_test.moc"
