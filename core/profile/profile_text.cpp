#include "core/profile/profile_text.h"

#include "core/base/error.h"
#include "core/profile/chain.h"
#include "core/profile/library.h"
#include "core/profile/profile_writer.h"
#include "core/profile/steady.h"
#include "core/profile/trace.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <map>

namespace dynoaid {
namespace {

const QStringList& untilNames() {
    static const QStringList kNames{"clock", "distance", "driver", "battery", "break-off"};
    return kNames;
}

const QStringList& rangeTestNames() {
    static const QStringList kNames{"", "consecutive", "shortened"};
    return kNames;
}

QJsonObject termsToJson(const Terms& terms) {
    return {{"until", untilNames()[int(terms.until)]},
            {"steady_kmh", terms.steadyKmh},
            {"planned_s", terms.plannedS},
            {"distance_km", terms.distanceKm},
            {"battery_wh", terms.batteryWh},
            {"breaks_s", terms.breaksS},
            {"breaks_by_distance", terms.breaksByDistance},
            {"segment", terms.segment},
            {"range_test", rangeTestNames()[int(terms.rangeTest)]}};
}

std::optional<Terms> termsFromJson(const QJsonObject& json) {
    const qsizetype until = untilNames().indexOf(json["until"].toString("clock"));
    const qsizetype test = rangeTestNames().indexOf(json["range_test"].toString(""));
    if (until < 0 || test < 0)
        return {};
    const Terms terms{Until(until),
                      json["steady_kmh"].toDouble(),
                      json["planned_s"].toDouble(),
                      json["distance_km"].toDouble(),
                      json["battery_wh"].toDouble(),
                      json["breaks_s"].toDouble(),
                      json["breaks_by_distance"].toBool(),
                      json["segment"].toString(),
                      RangeTest(test)};
    return terms.steady() && !(terms.plannedS >= 1 && terms.plannedS <= kLongestProfileS) ? std::nullopt
                                                                                          : std::optional(terms);
}

QJsonObject stepToJson(const Step& step) {
    QJsonObject json{{"repeat", step.repeat}, {"role", roleNames()[int(step.role)]}, {"rules", step.rules}};
    if (step.terms != Terms())
        json["terms"] = termsToJson(step.terms);
    if (const auto& hold = step.hold)
        json["hold"] = QJsonObject{
            {"text", hold->text}, {"min_s", hold->minS}, {"max_s", hold->maxS}, {"driver", hold->waitsForDriver}};
    return json;
}

Step stepFromJson(const QJsonObject& json, const std::vector<std::shared_ptr<const Cycle>>& cycles) {
    const qsizetype role = roleNames().indexOf(json["role"].toString());
    const auto cycle = size_t(json["cycle"].toInt(-1));
    Step step{cycle < cycles.size() ? cycles[cycle] : nullptr,
              json["repeat"].toInt(),
              {},
              Role(std::max<qsizetype>(role, 0)),
              json["rules"].toString()};
    if (const QJsonValue hold = json["hold"]; hold.isObject())
        step.hold = {0, hold["text"].toString(), hold["min_s"].toDouble(), hold["max_s"].toDouble(kNoValue),
                     hold["driver"].toBool()};
    const std::optional<Terms> terms = termsFromJson(json["terms"].toObject());
    step.terms = terms.value_or(Terms());
    if (role < 0 || !terms || (step.terms.steady() && (step.repeat != 1 || !step.cycle)) || step.repeat < 1 ||
        step.repeat > kMostRepeats || (!step.cycle && (!step.hold || json.contains("cycle"))))
        throw InputError(QObject::tr("a step of the test makes no sense"));
    return step;
}

} // namespace

QByteArray profileToText(const Profile& profile) {
    if (profile.rounds.size() == 1 && profile.steps[profile.rounds.front().step].role == Role::Test &&
        !hasTerms(profile))
        return cycleToText(profile.flattened());
    std::map<const Cycle*, qsizetype> places;
    QJsonArray cycles, steps;
    for (const Step& step : profile.steps) {
        QJsonObject json = stepToJson(step);
        if (step.cycle && places.try_emplace(step.cycle.get(), cycles.size()).second)
            cycles << QJsonObject{{"name", step.cycle->name}, {"csv", QString::fromUtf8(cycleToText(*step.cycle))}};
        if (step.cycle)
            json["cycle"] = places[step.cycle.get()];
        steps << json;
    }
    return QJsonDocument({{"title", profile.title},
                          {"source", profile.source},
                          {"unit", optionNameOf(profile.unit)},
                          {"cycles", cycles},
                          {"steps", steps}})
        .toJson(QJsonDocument::Compact);
}

Profile profileFromText(const QByteArray& text, const QString& name) {
    if (!text.startsWith('{'))
        return profileOf(cycleFromText(text, name));
    const QJsonDocument json = QJsonDocument::fromJson(text);
    std::vector<std::shared_ptr<const Cycle>> cycles;
    for (const QJsonValue cycle : json["cycles"].toArray())
        cycles.push_back(
            std::make_shared<const Cycle>(cycleFromText(cycle["csv"].toString().toUtf8(), cycle["name"].toString())));
    Chain chain;
    for (const QJsonValue step : json["steps"].toArray())
        chain.add(stepFromJson(step.toObject(), cycles));
    Profile profile = withoutLastHold(chain.finish());
    profile.name = name;
    profile.title = json["title"].toString();
    profile.source = json["source"].toString();
    profile.unit = SpeedUnit(std::max<qsizetype>(speedUnitNames().indexOf(json["unit"].toString()), 0));
    return profile;
}

} // namespace dynoaid
