#include "core/analysis/speed_source.h"

#include "core/bench/load_bench.h"
#include "core/bus/car_speed.h"

namespace dynoaid {

std::optional<Finding> speedSourceFinding(const RunInfo& run) {
    try {
        if (const QStringList own = carSpeedSignals(parseBench(run.benchText.toUtf8(), run.benchName)); !own.isEmpty())
            return Finding{.kind = Finding::Kind::CarSpeed, .name = own.join(", ")};
    } catch (const InputError&) {
        // A run needs no bench to be judged. The report says what is wrong with this one.
    }
    return {};
}

} // namespace dynoaid
