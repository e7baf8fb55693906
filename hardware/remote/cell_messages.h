// The JSON in which a cell describes itself and its run. Readers pass over keys that they do not know, and throw an
// InputError for a message that they cannot use.
#pragma once

#include "core/cell/status.h"
#include "core/procedure/test_plan.h"
#include "hardware/remote/permissions.h"

#include <QJsonObject>

namespace dynoaid {

struct CellInfo {
    std::vector<Channel> channels;
    bool simulated = false;
    Permissions permissions;
};

QJsonObject infoToJson(const CellInfo& info);
CellInfo infoFromJson(const QJsonObject& json);

/// Its profile is empty for a cell that only runs its bus.
QJsonObject planToJson(const TestPlan& plan);
TestPlan planFromJson(const QJsonObject& json);

QJsonObject stateToJson(const Progress& progress, double nowS);

/// "valid" is null while the run is under way and can still be valid.
QJsonObject verdictToJson(const Standing& standing, RunState state);
Standing standingFromJson(const QJsonObject& json);

/// Also names each device that gives no signal.
QJsonObject healthToJson(const CellStatus& status);
QStringList warningsFromJson(const QJsonObject& json);

} // namespace dynoaid
