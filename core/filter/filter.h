// What every filter of one signal takes and gives. No filter is ever told the target.
#pragma once

#include "core/base/numbers.h"

#include <QString>

#include <memory>
#include <optional>

namespace dynoaid {

enum class FilterKind { Classic, Kinematic, Predictive };

/// "classic", "kinematic" or "predictive".
QString nameOf(FilterKind kind);
std::optional<FilterKind> filterKindNamed(const QString& name);

/// The highest order of the kinematic filter.
inline constexpr int kMaxOrder = 5;

/// A signal that is later than this cannot be made up for.
inline constexpr double kMostLatencyS = 1;

/// The variances of the process and of the measurement.
struct Noise {
    double q = 0;
    double r = 0;
};

/// What the classic and the kinematic filter use unless told otherwise, and where the predictive one starts.
/// The classic filter's is its published tuning for a 10 ms poll. The others suit a tacho with 0.5 km/h of noise.
constexpr Noise defaultNoise(FilterKind kind) {
    return kind == FilterKind::Classic     ? Noise{1e-6, 1e-3}
           : kind == FilterKind::Kinematic ? Noise{1e-3, 0.25}
                                           : Noise{0.08, 0.25};
}

/// What is left empty takes the filter's default; the predictive filter learns it.
struct Tuning {
    FilterKind kind = FilterKind::Predictive;
    std::optional<double> q;
    std::optional<double> r;
    int order = 2; ///< Of the kinematic filter.
    std::optional<double> x0;
    std::optional<double> p0;
    double latencyS = 0; ///< The signal is known to be so late. Only the predictive filter makes up for it.

    bool operator==(const Tuning&) const = default;
};

/// Throws an InputError that names the field, after `prefix`: "--" on the command line, nothing in a file.
void validate(const Tuning& tuning, const QString& prefix = {});
/// One line for people, such as "classic, Q 1e-06, R 0.001".
QString describe(const Tuning& tuning);

/// One poll. NaN is a missing value.
struct FilterInput {
    double timeS = 0;
    double value = kNoValue;
    double throttlePct = kNoValue;
    double brakePct = kNoValue;
};

/// False for NaN, and for a value so large that its square would overflow the covariance.
inline bool isMeasurement(double value) {
    return value > -1e100 && value < 1e100;
}

struct Estimate {
    double value = kNoValue;
    double predicted = kNoValue; ///< Before the correction.
    double innovation = kNoValue;
    double innovationVariance = kNoValue;
    double gain = kNoValue;
    double q = kNoValue; ///< In use at this step, whether given or learnt.
    double r = kNoValue;
};

/// All that a screen needs to draw the cursor between samples. Plain numbers, so that it can cross threads and hosts.
struct Cursor {
    double timeS = 0;
    double value = kNoValue;
    double ratePerS = 0;
    double pendingRatePerS = 0; ///< Joins the rate over `pendingLagS`.
    double pendingLagS = 1;
    double offset = 0; ///< The part of the last corrections that is not shown yet. It fades over `takeUpS`.
    double takeUpS = 1;
    double side = 0; ///< 1 or -1 if the cursor keeps to that side of 0, as a braking car does.

    /// The cursor at the instant of a frame. NaN before the first sample.
    double at(double frameTimeS) const;
    /// The speed that is expected `aheadS` after that frame, if the driver carries on as now.
    double ahead(double frameTimeS, double aheadS) const;
};

class Filter {
public:
    virtual ~Filter() = default;

    /// Predicts, and corrects if there is a value. Allocates nothing.
    virtual void step(const FilterInput& input) = 0;
    virtual const Estimate& estimate() const = 0;
    /// The n-th derivative of the estimate by time, or NaN if the filter has none of that order.
    virtual double derivative(int n) const = 0;
    virtual Cursor cursor() const = 0;
    /// Acts from the next step on, and keeps the state.
    virtual void setNoise(std::optional<double> q, std::optional<double> r) = 0;
};

} // namespace dynoaid
