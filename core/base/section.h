// One table of a TOML file, with the line of each key, for those who know what its keys mean.
#pragma once

#include "core/base/error.h"

#include <QMap>
#include <QStringList>
#include <QVariant>

#include <optional>
#include <vector>

namespace dynoaid {

/// The getters throw an InputError with file, line and title for a wrong type, or a missing key without a fallback.
struct Section {
    QString file;
    QString title; ///< Such as "device.coupler".
    int line = 0;
    QVariantMap values; ///< QString, double, qlonglong, bool or QVariantList.
    QMap<QString, int> lines;
    QStringList takenKeys; ///< Known to an earlier reader of the table. `allowOnly` suggests them too.

    bool has(const QString& key) const { return values.contains(key); }
    QString text(const QString& key, const std::optional<QString>& fallback = {}) const;
    QStringList texts(const QString& key) const;
    double number(const QString& key, std::optional<double> fallback = {}) const;
    double within(const QString& key, double least, double most, std::optional<double> fallback = {}) const;
    qint64 integer(const QString& key, qint64 least, qint64 most, std::optional<qint64> fallback = {}) const;
    bool flag(const QString& key, bool fallback) const;
    /// Of a text such as "10 ms".
    double seconds(const QString& key, std::optional<double> fallback = {}) const;
    /// In `unit`, of a number in that unit or a text with its own, such as "320 mm".
    double quantity(const QString& key, const QString& unit, std::optional<double> fallback = {}) const;
    /// The index of the key's text among `choices`.
    int choice(const QString& key, const QStringList& choices, std::optional<int> fallback = {}) const;
    /// Refuses any other key, and suggests the nearest.
    void allowOnly(const QStringList& keys) const;
    /// What is left for the next reader, once these keys are dealt with.
    Section without(const QStringList& keys) const;
    /// At the key's line, or at the table's if it is not there.
    InputError error(const QString& key, const QString& cause) const;
    /// Runs the action, and puts the key's place before any InputError from it.
    template <typename Action>
    auto located(const QString& key, const Action& action) const {
        try {
            return action();
        } catch (const InputError& cause) {
            throw error(key, cause.message());
        }
    }
};

/// Of a section's value. Empty unless it is a list of nothing but finite numbers.
std::vector<double> numbersIn(const QVariant& list);

} // namespace dynoaid
