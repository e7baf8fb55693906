// Reads rule sets from TOML.
#include "core/base/toml_table.h"
#include "core/base/toml_text.h"
#include "core/verdict/rules.h"

#include <cmath>

namespace dynoaid {
namespace {

constexpr double kLongestLimitS = 1e6;
constexpr int kMostCounted = 1'000'000;

/// Remembers which keys were asked for, so that any other can be refused.
struct RuleKeys {
    bool has(const char* key) {
        known << key;
        return keys.has(key);
    }
    bool read(const char* key, double& value, double least, double most) {
        value = keys.within(key, least, most, value);
        return has(key);
    }
    void read(const char* key, bool& value) { value = has(key) ? keys.flag(key, value) : value; }
    void read(const char* key, QString& value) { value = has(key) ? keys.text(key) : value; }
    std::optional<int> count(const char* key) {
        const double value = has(key) ? keys.within(key, 0, kMostCounted) : kNoValue;
        if (value > std::floor(value))
            throw keys.error(key, QObject::tr("%1 must be a whole number.").arg(inQuotes(key)));
        return std::isnan(value) ? std::nullopt : std::optional(int(value));
    }
    void refuseBoth(const char* key, const char* other) const {
        if (keys.has(key) && keys.has(other))
            throw keys.error(
                other, QObject::tr("%1 cannot stand beside %2; keep one of them.").arg(inQuotes(other), inQuotes(key)));
    }

    Section keys;
    QStringList known;
};

void readExcursionLimits(RuleKeys& keys, Rules& rules) {
    keys.read("max_excursion_s", rules.excursionLimitS, 0, kLongestLimitS);
    rules.excursionMayReachLimit = !keys.read("excursion_under_s", rules.excursionLimitS, 0, kLongestLimitS);
    keys.refuseBoth("max_excursion_s", "excursion_under_s");
    rules.longExcursions = keys.count("long_excursions").value_or(0);
    keys.read("long_excursion_under_s", rules.longExcursionUnderS, 0, kLongestLimitS);
    if (rules.longExcursions > 0 && !(rules.longExcursionUnderS > rules.excursionLimitS))
        throw keys.keys.error(
            "long_excursions",
            QObject::tr("long_excursions needs a limit on one excursion, and a long_excursion_under_s above it."));
    rules.maxExcursions = keys.count("max_excursions");
    keys.read("max_total_s", rules.maxTotalS, 0, kLongestLimitS);
}

void readQualityLimits(RuleKeys& keys, Rules& rules) {
    if (keys.has("iwr_pct")) {
        const std::vector<double> ends = numbersIn(keys.keys.values["iwr_pct"]);
        if (ends.size() != 2 || ends[0] >= ends[1])
            throw keys.keys.error("iwr_pct",
                                  QObject::tr("iwr_pct must be the lowest and the highest value, such as [-2, 4]."));
        rules.iwrLowPct = ends[0];
        rules.iwrHighPct = ends[1];
    }
    keys.read("rmsse_under_kmh", rules.rmsseUnderKmh, 0.01, 100);
}

} // namespace

Rules parseRules(const QByteArray& bytes, const QString& name, QString file) {
    if (file.isEmpty())
        file = name;
    const QString notText = QObject::tr("it is not a rule set, which is plain text; write it in a text editor");
    Rules rules{.name = name, .text = decodeToml(bytes, file, notText), .title = name};
    if (rules.text.trimmed().isEmpty())
        throw InputError(file, QObject::tr("it is empty; a rule set needs at least tolerance_kmh = 2"));

    RuleKeys keys{sectionOf(parseToml(rules.text, file), file)};
    keys.read("title", rules.title);
    keys.read("source", rules.source);
    keys.read("unconfirmed", rules.unconfirmed);
    const bool inKmh = keys.read("tolerance_kmh", rules.toleranceKmh, 0.01, 100);
    const bool inMph = keys.read("tolerance_mph", rules.toleranceKmh, 0.01, 100);
    keys.refuseBoth("tolerance_kmh", "tolerance_mph");
    rules.unit = inMph ? SpeedUnit::Mph : SpeedUnit::Kmh;
    rules.toleranceKmh *= kmhPer(rules.unit);
    keys.read("time_tolerance_s", rules.timeToleranceS, 0, 10);
    readExcursionLimits(keys, rules);
    readQualityLimits(keys, rules);
    keys.read("full_throttle_pct", rules.fullThrottlePct, 10, 100);
    keys.read("excuse_full_throttle", rules.excuseFullThrottle);
    keys.read("target_at_full_throttle", rules.targetAtFullThrottle);
    keys.read("excuse_early_slowing", rules.excuseEarlySlowing);
    keys.read("hide_band", rules.hideBand);
    keys.read("ask_for_reasons", rules.askForReasons);
    keys.read("allow_pause_at_rest", rules.allowPauseAtRest);
    keys.read("allow_pause_moving", rules.allowPauseMoving);
    keys.read("max_pause_s", rules.maxPauseS, 0, kLongestLimitS);
    keys.read("max_gap_s", rules.maxGapS, 0.1, 60);
    keys.read("least_rate_hz", rules.leastRateHz, 0.5, 1000);
    keys.keys.allowOnly(keys.known);

    if (!inKmh && !inMph)
        throw InputError(file, QObject::tr("it gives no tolerance; add tolerance_kmh or tolerance_mph"));
    if (std::isnan(rules.excursionLimitS) && !rules.maxExcursions && std::isnan(rules.maxTotalS))
        throw InputError(file, QObject::tr("it puts no limit on excursions; add max_excursion_s, excursion_under_s, "
                                           "max_excursions or max_total_s"));
    return rules;
}

} // namespace dynoaid
