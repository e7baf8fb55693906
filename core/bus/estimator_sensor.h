// The quarter-car estimators as virtual sensors.
#pragma once

#include "core/bus/virtual_sensor.h"
#include "core/filter/quarter_car/estimator.h"

namespace dynoaid {

SensorSpec readEstimatorSensor(const SensorContext& context, EstimatorKind kind);

} // namespace dynoaid
