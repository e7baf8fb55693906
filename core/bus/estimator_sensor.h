// The quarter-car estimators as virtual sensors.
#pragma once

#include "core/brake/estimator/estimator.h"
#include "core/bus/virtual_sensor.h"

namespace dynoaid {

SensorSpec readEstimatorSensor(const SensorContext& context, EstimatorKind kind);

} // namespace dynoaid
