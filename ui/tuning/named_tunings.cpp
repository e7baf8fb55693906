#include "ui/tuning/named_tunings.h"

#include "core/base/error.h"
#include "core/tuning/published.h"

#include <QSettings>

namespace dynoaid {
namespace {

constexpr auto kSavedTuningsKey = "tuning/saved";
constexpr int kLongestTuningName = 60;

std::vector<NamedTuning> builtInTunings() {
    std::vector<NamedTuning> tunings{{QObject::tr("Predictive, self-tuning"), {}}};
    for (const PublishedTuning& published : kPublishedTunings)
        tunings.push_back({QObject::tr("Classic, published for %1 ms").arg(published.pollMs), published.tuning()});
    const Noise kinematic = defaultNoise(FilterKind::Kinematic);
    tunings.push_back({QObject::tr("Kinematic, default"), {FilterKind::Kinematic, kinematic.q, kinematic.r}});
    return tunings;
}

void storeSavedTunings(const QVariantMap& saved) {
    QSettings settings;
    settings.setValue(kSavedTuningsKey, saved);
    settings.sync();
    if (settings.status() == QSettings::AccessError)
        throw DeviceError(QObject::tr("%1 cannot be written").arg(settings.fileName()));
}

} // namespace

QVariantMap tuningToSettings(const Tuning& tuning) {
    QVariantMap map{{"filter", nameOf(tuning.kind)}, {"order", tuning.order}};
    if (tuning.q)
        map["q"] = *tuning.q;
    if (tuning.r)
        map["r"] = *tuning.r;
    return map;
}

std::optional<Tuning> tuningFromSettings(const QVariantMap& map) {
    const auto kind = filterKindNamed(map["filter"].toString());
    const auto number = [&](const char* key) {
        return map.contains(key) ? std::optional(map[key].toDouble()) : std::nullopt;
    };
    if (!kind)
        return std::nullopt;
    const Tuning tuning{*kind, number("q"), number("r"), map["order"].toInt()};
    try {
        validate(tuning);
    } catch (const InputError&) {
        return std::nullopt;
    }
    return tuning;
}

std::vector<NamedTuning> namedTunings() {
    std::vector<NamedTuning> tunings = builtInTunings();
    const QVariantMap saved = QSettings().value(kSavedTuningsKey).toMap();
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
    QVariantMap saved = QSettings().value(kSavedTuningsKey).toMap();
    saved[name] = tuningToSettings(tuning);
    storeSavedTunings(saved);
}

void deleteTuning(const QString& name) {
    QVariantMap saved = QSettings().value(kSavedTuningsKey).toMap();
    saved.remove(name);
    storeSavedTunings(saved);
}

} // namespace dynoaid
