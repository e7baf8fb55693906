// Estimates slip, friction and mass from a braked wheel.
#pragma once

#include "core/base/numbers.h"
#include "core/brake/estimator/quarter_car.h"

#include <QStringList>

#include <memory>
#include <optional>

namespace dynoaid {

enum class EstimatorKind { Published, Roller };

/// "published" and "roller", in the order of the enum.
QStringList estimatorNames();
QString nameOf(EstimatorKind kind);
std::optional<EstimatorKind> estimatorKindNamed(const QString& name);

/// The step for which the model and its controller were published.
inline constexpr double kBrakeStepS = 0.005;
/// The longest regular step that the estimator's model can follow. It rides out a single longer one.
double longestStepS(EstimatorKind kind);

/// The range of Q and of either R.
inline constexpr double kLeastBrakeNoise = 1e-9;
inline constexpr double kMostBrakeNoise = 1e6;
inline constexpr double kMostBrakeV0Kmh = 500;
inline constexpr double kDefaultRollerVarianceKmh2 = 0.25;

struct EstimatorSettings {
    EstimatorKind kind = EstimatorKind::Roller;
    QuarterCar car;              ///< What it is told. The mass is only a first guess.
    std::optional<double> v0Kmh; ///< The speed one step before the first sample. Else it starts from the samples.
    double firstStepS = kBrakeStepS;
    std::optional<double> q;       ///< A factor on the model's process noise. 1 by default.
    std::optional<double> r;       ///< The variance of the wheel's speed, in (rad/s)^2. 1 by default, at 5 ms.
    std::optional<double> rollerR; ///< The variance of the roller's speed, in (km/h)^2. 0.25 by default.
};

/// What the user calls the settings: keys in a bench file, options on the command line.
struct EstimatorSettingNames {
    QString mass = "mass";
    QString radius = "radius";
    QString inertia = "inertia";
    QString v0 = "v0";
    QString q = "q";
    QString r = "r";
    QString rollerR = "roller_r";
};

/// Both throw an InputError that names what is out of range.
void validate(const EstimatorSettings& settings, const EstimatorSettingNames& names = {});
void requireWithin(const QString& name, double value, double least, double most, const QString& unit = {});

/// One poll. NaN is a missing value. `published` never feeds on the roller, but is flagged when it strays from it.
struct BrakeSample {
    double timeS = 0;
    double wheelRadS = kNoValue;
    double brakeTorqueNm = kNoValue;
    double rollerKmh = kNoValue;
};

enum class EstimateStatus {
    NoSignal, ///< An input that it needs is missing. There are no values.
    Good,
    Diverged, ///< The values are finite, but contradict the measurements.
};

/// "no-signal", "good" or "diverged".
QString nameOf(EstimateStatus status);

struct QuarterCarEstimate {
    EstimateStatus status = EstimateStatus::NoSignal;
    double wheelRadS = kNoValue;
    double speedKmh = kNoValue;
    double slip = kNoValue;     ///< 0 when rolling, 1 when locked.
    double friction = kNoValue; ///< Positive when braking.
    double massKg = kNoValue;   ///< No finding unless `massSeen`.
    /// Standard deviations. `published` has none: its covariance is a tuning, not a measure of its error.
    double speedSdKmh = kNoValue;
    double slipSd = kNoValue;
    double frictionSd = kNoValue;
    double massSdKg = kNoValue;
    bool massSeen = false;
    bool braking = false;
};

class QuarterCarEstimator {
public:
    virtual ~QuarterCarEstimator() = default;

    /// Takes uneven steps, missing values and stop after stop, and starts afresh when it has to. Allocates nothing.
    virtual void step(const BrakeSample& sample) = 0;
    virtual const QuarterCarEstimate& estimate() const = 0;
    /// Acts from the next step on, and keeps the state. What is empty or out of range takes its default.
    virtual void setNoise(std::optional<double> q, std::optional<double> r) = 0;
};

/// Throws as `validate` does.
std::unique_ptr<QuarterCarEstimator> makeEstimator(const EstimatorSettings& settings);

} // namespace dynoaid
