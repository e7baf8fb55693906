// Turns messages that come one by one, on other clocks, into polls on ours.
#pragma once

#include "hardware/api/clock_map.h"
#include "hardware/api/device.h"

#include <optional>
#include <utility>
#include <vector>

namespace dynoaid {

struct GatheredRow {
    double timeS = 0;
    std::vector<InputReading> readings;
};

/// Inputs that bear the same time stamp form one row. It has no clock and no thread.
class RowGatherer {
public:
    enum class Fate { Taken, Late, Repeated };
    /// A row waits this long for an input that came with it the last time.
    static constexpr double kWaitS = 0.004;

    /// A sample older than `lateAfterS` on arrival is not taken: it would pass for a live one.
    RowGatherer(size_t inputs, double lateAfterS) : inputs_(inputs), lateAfterS_(lateAfterS) {}

    Fate add(size_t index, Reading reading, std::optional<double> stampS, double nowS);
    /// The rows that are complete, or have waited long enough.
    std::vector<GatheredRow> take(double nowS);
    /// Whether a row is held back.
    bool waiting() const { return open_.has_value(); }

private:
    static constexpr double kNever = -std::numeric_limits<double>::infinity();

    struct Input {
        ClockMap clock; ///< Each has its own, since each may come from another machine.
        double stampS = kNever;
        double lateSinceS = kNever;
        double lateByS = 0;
    };
    struct OpenRow {
        GatheredRow row;
        std::optional<double> stampS;
        double stampBeforeS = 0; ///< Of its first input. Those that still bear it are yet to come.
        double openedS = 0;
    };

    bool isLate(Input& input, double stampS, double nowS) const;
    void close();

    std::vector<Input> inputs_;
    double lateAfterS_;
    std::optional<OpenRow> open_;
    std::vector<GatheredRow> closed_;
};

} // namespace dynoaid
