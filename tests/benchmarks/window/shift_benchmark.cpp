// Eight hours at 100 Hz through the station, the recorder and the live screens, with the clock sped up.
#include "app/engine/runner.h"
#include "core/procedure/rules_library.h"
#include "core/profile/chain.h"
#include "core/profile/library.h"
#include "tests/benchmarks/fast_cell.h"
#include "tests/benchmarks/ratio.h"
#include "tests/benchmarks/window/process.h"
#include "ui/bench/bench_screen.h"
#include "ui/drive/drive_screen.h"
#include "ui/tuning/tuning_screen.h"

namespace dynoaid {
namespace {

const bench::Measurement kShift([] {
    constexpr int kHours = 8;
    constexpr int kFramesAnHour = 720;
    TestPlan plan{repeatProfile(loadProfile("wltc-3b"), 2 * kHours)};
    plan.rules = defaultRules(plan.profile);
    const Bench bench = simulatorBench(0);
    const Recorder recorder(test::scratchPath("shift.dynorun"), describeRun(bench, plan, {}));
    bench::FastCell cell(bench, plan, recorder.sink());
    DriveScreen drive(cell);
    TuningScreen tuning(cell);
    BenchScreen channels(cell);
    for (QWidget* screen : std::initializer_list<QWidget*>{&drive, &tuning, &channels}) {
        screen->resize(1280, 720);
        screen->show();
    }
    std::vector<double> memoryMb;
    std::vector<double> recordingS;
    for (int hour = 0; hour < kHours; ++hour) {
        recordingS.push_back(0);
        for (int frame = 0; frame < kFramesAnHour; ++frame) {
            const double beganS = monotonicS();
            cell.run().advance(3600.0 / kFramesAnHour);
            if (frame % 12 == 0)
                recorder.flush();
            recordingS.back() += monotonicS() - beganS;
            cell.refresh();
            QCoreApplication::processEvents();
        }
        memoryMb.push_back(bench::residentMb());
    }
    bench::report("hours driven", cell.status().progress.profileTimeAt(cell.nowS()) / 3600, {.least = kHours - 0.01});
    bench::report("memory gained from the first hour's end to the eighth's, MB", memoryMb.back() - memoryMb.front(),
                  {.most = 5});
    bench::report("time to record the eighth hour over the first", recordingS.back() / recordingS.front(),
                  {.most = 1.5});
    bench::report("the run file, MB an hour", double(QFileInfo(recorder.file()).size()) / 1e6 / kHours);
});

} // namespace
} // namespace dynoaid
