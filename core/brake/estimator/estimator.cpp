#include "core/brake/estimator/estimator.h"

#include "core/base/key_error.h"
#include "core/brake/estimator/estimator_parts.h"

#include <QObject>

namespace dynoaid {

QStringList estimatorNames() {
    return {"published", "roller"};
}

QString nameOf(EstimatorKind kind) {
    return estimatorNames().at(static_cast<int>(kind));
}

std::optional<EstimatorKind> estimatorKindNamed(const QString& name) {
    const auto index = estimatorNames().indexOf(name);
    return index < 0 ? std::nullopt : std::optional(static_cast<EstimatorKind>(index));
}

QString nameOf(EstimateStatus status) {
    return status == EstimateStatus::Good ? "good" : status == EstimateStatus::Diverged ? "diverged" : "no-signal";
}

double longestStepS(EstimatorKind kind) {
    return kind == EstimatorKind::Published ? 0.01 : 0.02;
}

void requireWithin(const QString& name, double value, double least, double most, const QString& unit) {
    if (value >= least && value <= most)
        return;
    const QString range = QObject::tr("from %1 to %2 %3").arg(least).arg(most).arg(unit).trimmed();
    throw KeyError(name, (least > 0 && value <= 0 ? QObject::tr("%1 must be positive, %2, not %3")
                                                  : QObject::tr("%1 must be %2, not %3"))
                             .arg(name, range, QString::number(value)));
}

void validate(const EstimatorSettings& settings, const EstimatorSettingNames& names) {
    requireWithin(names.mass, settings.car.massKg, kLeastQuarterMassKg, kMostQuarterMassKg, "kg");
    requireWithin(names.radius, settings.car.radiusM, kLeastWheelRadiusM, kMostWheelRadiusM, "m");
    requireWithin(names.inertia, settings.car.inertiaKgM2, kLeastWheelInertiaKgM2, kMostWheelInertiaKgM2, "kg m^2");
    requireWithin(names.v0, settings.v0Kmh.value_or(0), 0, kMostBrakeV0Kmh, "km/h");
    requireWithin(names.q, settings.q.value_or(1), kLeastBrakeNoise, kMostBrakeNoise);
    requireWithin(names.r, settings.r.value_or(1), kLeastBrakeNoise, kMostBrakeNoise);
    requireWithin(names.rollerR, settings.rollerR.value_or(1), kLeastBrakeNoise, kMostBrakeNoise);
}

std::unique_ptr<QuarterCarEstimator> makeEstimator(const EstimatorSettings& settings) {
    validate(settings);
    return settings.kind == EstimatorKind::Published ? makePublishedEstimator(settings) : makeRollerEstimator(settings);
}

} // namespace dynoaid
