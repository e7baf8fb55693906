// The robot drives every built-in cycle: the figures from the noisy tacho against those of the true speed.
#include "core/analysis/judge_file.h"
#include "core/procedure/rules_library.h"
#include "core/profile/library.h"
#include "core/verdict/finding_text.h"
#include "tests/benchmarks/ratio.h"
#include "tests/support/robot_drive.h"

#include <cmath>

namespace dynoaid {
namespace {

const bench::Measurement kAccuracy([] {
    double worstIwr = 0;
    double worstRmsseKmh = 0;
    int lost = 0;
    for (const Cycle& cycle : builtInCycles()) {
        const Profile profile = profileOf(cycle);
        for (const unsigned seed : {1, 2, 3}) {
            test::RobotDrive drive{.plan = {profile, defaultRules(profile)}, .seed = seed};
            drive.drive();
            Profile withoutHolds = profile;
            withoutHolds.holds.clear();
            const Metrics truth = judgeLog(drive.truth, {}, {.profile = withoutHolds}).verdict.metrics;
            const double iwr = drive.standing.iwrPct - truth.iwr;
            const double rmsseKmh = drive.standing.rmsseKmh - truth.rmsseKmh;
            std::printf("%-8s seed %u: IWR %+.3f points, RMSSE %+.4f km/h %s\n", qPrintable(profile.name), seed, iwr,
                        rmsseKmh, drive.standing.lost ? qPrintable(sentenceOf(*drive.standing.lost)) : "");
            worstIwr = std::max(worstIwr, std::abs(iwr));
            worstRmsseKmh = std::max(worstRmsseKmh, std::abs(rmsseKmh));
            lost += drive.standing.lost ? 1 : 0;
        }
    }
    bench::report("IWR off the true speed's, at worst, points", worstIwr, {.most = 0.5});
    bench::report("RMSSE off the true speed's, at worst, km/h", worstRmsseKmh, {.most = 0.03});
    bench::report("robot's runs that are not valid", lost, {.most = 0});
});

} // namespace
} // namespace dynoaid
