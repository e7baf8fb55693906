// Reads rule sets from TOML.
#include "core/base/error.h"
#include "core/base/toml_text.h"
#include "core/verdict/rules.h"

#include <QObject>

#include <toml++/toml.h>

namespace dynoaid {
namespace {

constexpr double kLongestLimitS = 1e6;

/// Remembers which keys were asked for, so that any other can be refused.
class RuleKeys {
public:
    RuleKeys(const QString& text, QString file) : file_(std::move(file)) {
        try {
            table_ = toml::parse(text.toStdString());
        } catch (const toml::parse_error& error) {
            throw InputError(file_, error.source().begin.line,
                             QObject::tr("%1; write KEY = VALUE, with a decimal point and with text in quotes")
                                 .arg(QString::fromStdString(std::string(error.description()))));
        }
    }

    bool read(const char* key, double& value, double least, double most) {
        const toml::node* node = find(key);
        if (!node)
            return false;
        value = node->is_number() ? node->value_or(kNoValue) : kNoValue;
        if (!(value >= least && value <= most))
            fail(key, QObject::tr("must be a number from %1 to %2").arg(least).arg(most, 0, 'f', 0));
        return true;
    }

    void read(const char* key, std::optional<int>& value) {
        if (double number = 0; read(key, number, 0, kLongestLimitS)) {
            value = int(number);
            if (*value != number)
                fail(key, QObject::tr("must be a whole number"));
        }
    }

    void read(const char* key, bool& value) {
        if (const toml::node* node = find(key); node && !node->is_boolean())
            fail(key, QObject::tr("must be true or false, without quotes"));
        value = table_[key].value_or(value);
    }

    void read(const char* key, QString& value) {
        if (const toml::node* node = find(key); node && !node->is_string())
            fail(key, QObject::tr("must be text in quotes"));
        value = QString::fromStdString(table_[key].value_or(value.toStdString()));
    }

    void readRange(const char* key, double& low, double& high) {
        const toml::node* node = find(key);
        if (!node)
            return;
        if (const toml::array* ends = node->as_array(); ends && ends->size() == 2) {
            low = (*ends)[0].value_or(kNoValue);
            high = (*ends)[1].value_or(kNoValue);
        }
        if (!(low < high))
            fail(key, QObject::tr("must be the lowest and the highest value, such as [-2, 4]"));
    }

    void refuseBoth(const char* key, const char* other) const {
        if (table_.contains(key) && table_.contains(other))
            fail(other, QObject::tr("cannot stand beside %1; keep one of them").arg(key));
    }

    void refuseOthers() const {
        for (const auto& entry : table_)
            if (const std::string key(entry.first.str()); !known_.contains(QString::fromStdString(key)))
                fail(key, QObject::tr("is not a key of a rule set; those are %1").arg(known_.join(", ")));
    }

private:
    const toml::node* find(const char* key) {
        known_ << key;
        return table_.get(key);
    }

    [[noreturn]] void fail(const std::string& key, const QString& cause) const {
        throw InputError(file_, table_.get(key)->source().begin.line, QString::fromStdString(key) + ' ' + cause);
    }

    QString file_;
    toml::table table_;
    QStringList known_;
};

} // namespace

Rules parseRules(const QByteArray& bytes, const QString& name, QString file) {
    if (file.isEmpty())
        file = name;
    const QString notText = QObject::tr("it is not a rule set, which is plain text; write it in a text editor");
    Rules rules{.name = name, .text = decodeToml(bytes, file, notText), .title = name};
    if (rules.text.trimmed().isEmpty())
        throw InputError(file, QObject::tr("it is empty; a rule set needs at least tolerance_kmh = 2"));
    RuleKeys keys(rules.text, file);
    keys.read("title", rules.title);
    keys.read("source", rules.source);
    keys.read("unconfirmed", rules.unconfirmed);
    const bool inKmh = keys.read("tolerance_kmh", rules.toleranceKmh, 0.01, 100);
    const bool inMph = keys.read("tolerance_mph", rules.toleranceKmh, 0.01, 100);
    keys.refuseBoth("tolerance_kmh", "tolerance_mph");
    rules.unit = inMph ? SpeedUnit::Mph : SpeedUnit::Kmh;
    rules.toleranceKmh *= kmhPer(rules.unit);
    keys.read("time_tolerance_s", rules.timeToleranceS, 0, 10);
    keys.read("max_excursion_s", rules.excursionLimitS, 0, kLongestLimitS);
    rules.excursionMayReachLimit = !keys.read("excursion_under_s", rules.excursionLimitS, 0, kLongestLimitS);
    keys.refuseBoth("max_excursion_s", "excursion_under_s");
    keys.read("max_excursions", rules.maxExcursions);
    keys.read("max_total_s", rules.maxTotalS, 0, kLongestLimitS);
    keys.readRange("iwr_pct", rules.iwrLowPct, rules.iwrHighPct);
    keys.read("rmsse_under_kmh", rules.rmsseUnderKmh, 0.01, 100);
    keys.read("full_throttle_pct", rules.fullThrottlePct, 10, 100);
    keys.read("excuse_full_throttle", rules.excuseFullThrottle);
    keys.read("target_at_full_throttle", rules.targetAtFullThrottle);
    keys.read("hide_band", rules.hideBand);
    keys.read("ask_for_reasons", rules.askForReasons);
    keys.read("allow_pause_at_rest", rules.allowPauseAtRest);
    keys.read("max_gap_s", rules.maxGapS, 0.1, 60);
    keys.refuseOthers();
    if (!inKmh && !inMph)
        throw InputError(file, QObject::tr("it gives no tolerance; add tolerance_kmh or tolerance_mph"));
    if (std::isnan(rules.excursionLimitS) && !rules.maxExcursions && std::isnan(rules.maxTotalS))
        throw InputError(file, QObject::tr("it puts no limit on excursions; add max_excursion_s, excursion_under_s, "
                                           "max_excursions or max_total_s"));
    return rules;
}

} // namespace dynoaid
