#include "core/base/settings.h"

#include "core/base/error.h"

#include <QCryptographicHash>
#include <QSettings>

namespace dynoaid {

QVariant Setting::value(const QVariant& fallback) const {
    return QSettings().value(key_, fallback);
}

void Setting::set(const QVariant& value) const {
    QSettings().setValue(key_, value);
}

void Setting::save(const QVariant& value) const {
    QSettings settings;
    settings.setValue(key_, value);
    settings.sync();
    if (settings.status() == QSettings::AccessError)
        throw DeviceError(QObject::tr("%1 cannot be written").arg(settings.fileName()));
}

void Setting::remove() const {
    QSettings().remove(key_);
}

QStringList Setting::members() const {
    QSettings settings;
    settings.beginGroup(key_);
    return settings.childKeys();
}

QString settingNameFor(const QString& text) {
    return QCryptographicHash::hash(text.toUtf8(), QCryptographicHash::Sha1).toHex();
}

} // namespace dynoaid
