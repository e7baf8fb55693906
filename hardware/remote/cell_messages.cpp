#include "hardware/remote/cell_messages.h"

#include "core/cell/no_signal.h"
#include "core/profile/profile_text.h"
#include "core/profile/profile_writer.h"
#include "core/profile/steady.h"
#include "core/verdict/energy_json.h"
#include "core/verdict/finding_text.h"
#include "core/verdict/verdict_json.h"

#include <QJsonArray>

#include <cmath>

namespace dynoaid {
namespace {

/// Of a text that a screen shows in one line.
constexpr int kLongestShownText = 300;
constexpr int kMostShownWarnings = 10;

const QStringList& channelKindNames() {
    static const QStringList names{"input", "formula", "setting", "sensor", "output", "run"};
    return names;
}

QJsonValue numberOrNull(std::optional<double> value) {
    return value && std::isfinite(*value) ? QJsonValue(*value) : QJsonValue();
}

QJsonObject scoreToJson(const Score& score) {
    QJsonObject json{{"excursions", score.excursions},
                     {"outside_s", score.outsideS},
                     {"rmsse_kmh", numberOrNull(score.rmsseKmh)},
                     {"iwr", numberOrNull(score.iwrPct)}};
    if (!std::isnan(score.energy.wh))
        addEnergy(json, score.energy);
    return json;
}

Score scoreFromJson(const QJsonObject& json) {
    return {json["excursions"].toInt(), json["rmsse_kmh"].toDouble(kNoValue), json["iwr"].toDouble(kNoValue),
            json["outside_s"].toDouble(), energyFromJson(json)};
}

} // namespace

QJsonObject infoToJson(const CellInfo& info) {
    QJsonArray channels;
    for (const Channel& channel : info.channels)
        channels << QJsonObject{{"name", channel.name},
                                {"unit", channel.unit},
                                {"kind", channelKindNames().value(int(channel.kind))},
                                {"minimum", numberOrNull(channel.minimum)},
                                {"maximum", numberOrNull(channel.maximum)},
                                {"remote_set", channel.remoteSet}};
    const Permissions& may = info.permissions;
    return {{"channels", channels},
            {"simulated", info.simulated},
            {"allows", QJsonObject{{"start", may.start}, {"filter", may.filter}, {"q", may.q}, {"r", may.r}}}};
}

CellInfo infoFromJson(const QJsonObject& json) {
    if (!json["channels"].isArray())
        throw InputError(QObject::tr("it lists no channels"));
    const QJsonValue may = json["allows"];
    CellInfo info{.simulated = json["simulated"].toBool(),
                  .permissions = {may["start"].toBool(), may["filter"].toBool(), may["q"].toBool(), may["r"].toBool()}};
    for (const QJsonValue channel : json["channels"].toArray()) {
        const qsizetype kind = channelKindNames().indexOf(channel["kind"].toString());
        info.channels.push_back({.name = channel["name"].toString(),
                                 .unit = channel["unit"].toString(),
                                 .kind = kind < 0 ? ChannelKind::Input : ChannelKind(kind),
                                 .minimum = channel["minimum"].toDouble(kNoValue),
                                 .maximum = channel["maximum"].toDouble(kNoValue),
                                 .remoteSet = channel["remote_set"].toBool()});
    }
    return info;
}

QJsonObject planToJson(const TestPlan& plan) {
    if (plan.profile.empty())
        return {{"name", QJsonValue()}};
    return {{"name", plan.profile.name},
            {"title", plan.profile.title},
            {"duration_s", plan.profile.durationS()},
            {"csv", QString::fromUtf8(cycleToText(plan.profile.flattened()))},
            {"steps", plan.profile.rounds.size() > 1 || hasTerms(plan.profile)
                          ? QString::fromUtf8(profileToText(plan.profile))
                          : QJsonValue()},
            {"step_rules", stepRulesToJson(plan.rules)},
            {"rules", plan.rules.name},
            {"rules_toml", plan.rules.text},
            {"hide_band", plan.rules.hideBand || plan.hidesBand()},
            {"training", plan.training},
            {"vehicle", plan.vehicle.name},
            {"driver", plan.driver}};
}

TestPlan planFromJson(const QJsonObject& json) {
    if (json["name"].isNull())
        return {};
    TestPlan plan{.profile =
                      profileFromText(json["steps"].toString(json["csv"].toString()).toUtf8(), json["name"].toString()),
                  .rules = parseRules(json["rules_toml"].toString().toUtf8(), json["rules"].toString()),
                  .training = json["training"].toBool()};
    plan.vehicle.name = json["vehicle"].toString();
    plan.driver = json["driver"].toString();
    plan.rules.ofSteps = stepRulesFromJson(json["step_rules"].toObject());
    plan.rules.hideBand = plan.rules.hideBand || json["hide_band"].toBool();
    return plan;
}

QJsonObject stateToJson(const Progress& progress, double nowS) {
    static const QStringList names{"ready", "countdown", "running", "paused", "holding", "finished", "aborted"};
    static const QStringList interludes{"", "break_ahead", "break", "run_up", "break_off"};
    QJsonObject json{{"state", names.value(int(progress.state))}, {"profile_time_s", progress.profileTimeAt(nowS)}};
    if (progress.interlude != Interlude::None)
        json["interlude"] = interludes.value(int(progress.interlude));
    return json;
}

QJsonObject verdictToJson(const Standing& standing, RunState state) {
    const bool over = state == RunState::Finished || state == RunState::Aborted;
    std::optional<Finding> lost = standing.lost;
    if (!lost && state == RunState::Aborted)
        lost = {Finding::Kind::Aborted, Finding::Outcome::Voids};
    QJsonObject json = scoreToJson(standing), cycle = scoreToJson(standing.ofCycle);
    cycle["number"] = qint64(standing.cycle + 1);
    json["cycle"] = cycle;
    json["final"] = over;
    if (!std::isnan(standing.breaksLeftS))
        json["breaks_left_s"] = standing.breaksLeftS;
    if (!std::isnan(standing.rangeKm))
        json["range_km"] = standing.rangeKm;
    json["valid"] = over || lost ? QJsonValue(!lost) : QJsonValue();
    json["reason"] = lost ? sentenceOf(*lost) : QString();
    json["finding"] = lost ? jsonOf(*lost) : QJsonValue();
    return json;
}

Standing standingFromJson(const QJsonObject& json) {
    const QJsonObject cycle = json["cycle"].toObject(json);
    Standing standing{scoreFromJson(json), size_t(std::max(cycle["number"].toInt(), 1) - 1), scoreFromJson(cycle)};
    if (const QString reason = json["reason"].toString().left(kLongestShownText); !reason.isEmpty())
        standing.lost = {.outcome = Finding::Outcome::Voids, .name = reason};
    standing.breaksLeftS = json["breaks_left_s"].toDouble(kNoValue);
    standing.rangeKm = json["range_km"].toDouble(kNoValue);
    return standing;
}

QJsonObject healthToJson(const CellStatus& status) {
    return {{"armed", status.armed}, {"warnings", QJsonArray::fromStringList(noSignalTexts(status) + status.warnings)}};
}

QStringList warningsFromJson(const QJsonObject& json) {
    QStringList warnings;
    for (const QJsonValue warning : json["warnings"].toArray())
        if (warnings.size() < kMostShownWarnings)
            warnings << warning.toString().left(kLongestShownText);
    return warnings;
}

} // namespace dynoaid
