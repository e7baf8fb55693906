// A table of a bench file, as drivers see it.
#pragma once

#include "core/base/section.h"
#include "hardware/api/device.h"

#include <QDir>

namespace dynoaid {

class SectionKeys final : public Keys {
public:
    explicit SectionKeys(const Section& section) : section_(section) {}

    bool has(const QString& key) const override { return section_.has(key); }
    QString text(const QString& key, const std::optional<QString>& fallback) const override {
        return section_.text(key, fallback);
    }
    double number(const QString& key, std::optional<double> fallback) const override {
        return section_.number(key, fallback);
    }
    qint64 integer(const QString& key, qint64 least, qint64 most, std::optional<qint64> fallback) const override {
        return section_.integer(key, least, most, fallback);
    }
    bool flag(const QString& key, bool fallback) const override { return section_.flag(key, fallback); }
    double seconds(const QString& key, std::optional<double> fallback) const override {
        return section_.seconds(key, fallback);
    }
    int choice(const QString& key, const QStringList& choices, std::optional<int> fallback) const override {
        return section_.choice(key, choices, fallback);
    }
    void refuse(const QString& key, const QString& cause) const override { throw section_.error(key, cause); }
    QString path(const QString& key) const override {
        return QFileInfo(section_.file).dir().absoluteFilePath(section_.text(key));
    }

private:
    const Section& section_;
};

} // namespace dynoaid
