// The one form in which a tuning is stored and sent.
#pragma once

#include "core/filter/filter.h"

#include <QJsonObject>

namespace dynoaid {

/// "filter", "order", "q", "r", "x0" and "p0". What is left to the filter is null. "latency_s" if there is any.
QJsonObject tuningToJson(const Tuning& tuning);
/// Only what can be changed while a filter runs, so without "x0", "p0" and "latency_s". Empty for no tuning.
QJsonObject liveTuningToJson(const std::optional<Tuning>& tuning);
/// `base` with those of the keys that `json` has. Throws an InputError for a wrong value.
Tuning tuningFromJson(const QJsonObject& json, Tuning base = {});

} // namespace dynoaid
