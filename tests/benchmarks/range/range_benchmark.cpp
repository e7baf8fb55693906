// Twelve hours of consecutive cycles at 100 Hz, through the station, the recorder and the Drive screen, to the
// break-off.
#include "app/engine/runner.h"
#include "core/procedure/rules_library.h"
#include "tests/benchmarks/fast_cell.h"
#include "tests/benchmarks/ratio.h"
#include "tests/benchmarks/window/process.h"
#include "tests/support/range_tests.h"
#include "ui/drive/drive_view.h"

#include <QImage>

#include <ctime>

namespace dynoaid {
namespace {

constexpr int kRangeHours = 12;
constexpr int kRangeFramesAnHour = 360;

TestPlan twelveHourPlan() {
    const Vehicle car = test::batteryCar(84);
    // A lab's own test: for such a range the WLTP asks for the shortened one, whose hours would not look alike.
    const Profile profile = test::chainOf("profile,until,breaks\nwltc-3b,break-off,10 min\n", car);
    return {profile, defaultRules(profile), car};
}

struct RangeScene {
    explicit RangeScene(const QString& file) : recorder(test::scratchPath(file), describeRun(bench, plan, {})) {
        view.setFixedSize(image.size());
        view.show();
    }

    /// Drives on to the next frame, and returns the CPU time that this thread took to make and paint it.
    double nextFrame() {
        const auto threadS = [] {
            timespec now{};
            clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
            return double(now.tv_sec) + 1e-9 * double(now.tv_nsec);
        };
        cell.run().advance(kSecondsPerHour / kRangeFramesAnHour);
        if (++frames % 6 == 0)
            recorder.flush();
        const double beganS = threadS();
        cell.refresh();
        view.render(&image);
        return threadS() - beganS;
    }

    const TestPlan plan = twelveHourPlan();
    const Bench bench = simulatorBench(0, true);
    const Recorder recorder;
    bench::FastCell cell{bench, plan, recorder.sink()};
    DriveView view{cell};
    QImage image{1280, 720, QImage::Format_RGB32};
    int frames = 0;
};

const bench::Measurement kTwelveHours([] {
    RangeScene late("late.dynorun"), early("early.dynorun");
    // Both have had ten minutes by the first reading of the memory, so that their buffers are full.
    constexpr int kWarmFrames = kRangeFramesAnHour / 6;
    for (int frame = 0; frame < kWarmFrames; ++frame)
        early.nextFrame();
    double firstMb = 0, firstHeapMb = 0;
    while (late.frames < (kRangeHours - 1) * kRangeFramesAnHour + kWarmFrames) {
        late.nextFrame();
        if (late.frames == kRangeFramesAnHour) {
            firstMb = bench::residentMb();
            firstHeapMb = bench::heapMb();
        }
    }
    // Frame by frame in turn, so that whatever else the machine does falls on both alike.
    double earlyS = 0, lateS = 0;
    while (early.frames < kRangeFramesAnHour) {
        earlyS += early.nextFrame();
        lateS += late.nextFrame();
    }
    bench::report("memory gained from the first hour's end to the twelfth's, MB", bench::residentMb() - firstMb,
                  {.most = 5});
    // The system may take pages away from a process, which would hide a leak.
    bench::report("the same in what is allocated, MB", bench::heapMb() - firstHeapMb, {.most = 5});
    bench::report("a frame in the twelfth hour over one in the first, where 5 % is noise", lateS / earlyS,
                  {.most = 1.05});
    while (late.cell.status().progress.underWay())
        late.nextFrame();
    const Standing& standing = late.cell.status().standing;
    bench::report("hours to the break-off", late.cell.status().progress.profileTimeS / kSecondsPerHour,
                  {.least = kRangeHours});
    bench::report("range, km, if the run is valid", standing.lost ? 0 : standing.rangeKm, {.least = 1});
});

} // namespace
} // namespace dynoaid
