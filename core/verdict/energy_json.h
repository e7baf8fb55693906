// Energy and range for scripts. These keys are a contract.
#pragma once

#include "core/verdict/verdict.h"

#include <QJsonObject>

namespace dynoaid {

/// Adds the figures to those of a run, a cycle or a phase.
void addEnergy(QJsonObject& json, const Energy& energy);
Energy energyFromJson(const QJsonObject& json);
/// Adds the whole run's figures, `battery` and `range`, as far as the verdict has them.
void addEnergyAndRange(QJsonObject& json, const Verdict& verdict);

} // namespace dynoaid
