#include "ui/tuning/named_tunings.h"

#include "core/base/error.h"
#include "core/base/settings.h"
#include "core/tuning/published.h"
#include "core/tuning/tuning_json.h"

namespace dynoaid {
namespace {

constexpr int kLongestTuningName = 60;

std::vector<NamedTuning> builtInTunings() {
    std::vector<NamedTuning> tunings{{QObject::tr("Predictive, self-tuning"), {}}};
    for (const PublishedTuning& published : kPublishedTunings)
        tunings.push_back({QObject::tr("Classic, published for %1 ms").arg(published.pollMs), published.tuning()});
    const Noise kinematic = defaultNoise(FilterKind::Kinematic);
    tunings.push_back({QObject::tr("Kinematic, default"), {FilterKind::Kinematic, kinematic.q, kinematic.r}});
    return tunings;
}

} // namespace

QVariantMap tuningToSettings(const Tuning& tuning) {
    QVariantMap map = liveTuningToJson(tuning).toVariantMap();
    map.removeIf([](QVariantMap::iterator entry) { return entry->isNull(); });
    return map;
}

std::optional<Tuning> tuningFromSettings(const QVariantMap& map) try {
    return map.contains("filter") ? std::optional(tuningFromJson(QJsonObject::fromVariantMap(map))) : std::nullopt;
} catch (const InputError&) {
    return std::nullopt;
}

std::vector<NamedTuning> namedTunings() {
    std::vector<NamedTuning> tunings = builtInTunings();
    const QVariantMap saved = setting::kSavedTunings.value().toMap();
    for (auto entry = saved.begin(); entry != saved.end(); ++entry) {
        if (const auto tuning = tuningFromSettings(entry->toMap()))
            tunings.push_back({entry.key(), *tuning, true});
    }
    return tunings;
}

void saveTuning(const QString& name, const Tuning& tuning) {
    if (name.isEmpty() || name.size() > kLongestTuningName)
        throw InputError(QObject::tr("A tuning needs a name of 1 to %1 characters.").arg(kLongestTuningName));
    for (const NamedTuning& builtIn : builtInTunings()) {
        if (builtIn.name == name)
            throw InputError(QObject::tr("\"%1\" is a built-in tuning. Choose another name.").arg(name));
    }
    QVariantMap saved = setting::kSavedTunings.value().toMap();
    saved[name] = tuningToSettings(tuning);
    setting::kSavedTunings.save(saved);
}

void deleteTuning(const QString& name) {
    QVariantMap saved = setting::kSavedTunings.value().toMap();
    saved.remove(name);
    setting::kSavedTunings.save(saved);
}

} // namespace dynoaid
