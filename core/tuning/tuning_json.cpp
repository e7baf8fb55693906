#include "core/tuning/tuning_json.h"

#include "core/base/error.h"

#include <QObject>

#include <array>

namespace dynoaid {
namespace {

constexpr std::array kTuningNumbers{std::pair{"q", &Tuning::q}, std::pair{"r", &Tuning::r},
                                    std::pair{"x0", &Tuning::x0}, std::pair{"p0", &Tuning::p0}};

} // namespace

QJsonObject tuningToJson(const Tuning& tuning) {
    QJsonObject json{{"filter", nameOf(tuning.kind)}, {"order", tuning.order}};
    for (const auto& [key, member] : kTuningNumbers)
        json[key] = tuning.*member ? QJsonValue(*(tuning.*member)) : QJsonValue();
    if (tuning.latencyS > 0)
        json["latency_s"] = tuning.latencyS;
    return json;
}

QJsonObject liveTuningToJson(const std::optional<Tuning>& tuning) {
    QJsonObject json = tuning ? tuningToJson(*tuning) : QJsonObject();
    json.remove("x0");
    json.remove("p0");
    json.remove("latency_s");
    return json;
}

Tuning tuningFromJson(const QJsonObject& json, Tuning base) {
    const auto kind = json.contains("filter") ? filterKindNamed(json["filter"].toString()) : base.kind;
    if (!kind)
        throw InputError(QObject::tr("its \"filter\" is not classic, kinematic or predictive"));
    base.kind = *kind;
    base.order = json.contains("order") ? json["order"].toInt(-1) : base.order;
    for (const auto& [key, member] : kTuningNumbers) {
        const QJsonValue value = json[key];
        if (value.isDouble() || value.isNull())
            base.*member = value.isNull() ? std::nullopt : std::optional(value.toDouble());
        else if (!value.isUndefined())
            throw InputError(QObject::tr("its \"%1\" is neither a number nor null").arg(key));
    }
    base.latencyS = json["latency_s"].toDouble(base.latencyS);
    validate(base);
    return base;
}

} // namespace dynoaid
