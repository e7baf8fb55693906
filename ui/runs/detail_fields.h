// Fields for some of the details of a run.
#pragma once

#include <QMap>
#include <QString>
#include <QStringList>
#include <QWidget>

namespace dynoaid {

class DetailFields : public QWidget {
public:
    /// Each field has its key as its object name.
    DetailFields(const QStringList& keys, const QMap<QString, QString>& values, int abreast, QWidget* parent = nullptr);

    /// Those that have been edited, with the empty ones. Throws an InputError, and then focuses the field at fault.
    QMap<QString, QString> changes() const;

private:
    struct Field {
        QWidget* widget = nullptr;
        QString shown; ///< At first.
    };
    QMap<QString, Field> fields_;
};

} // namespace dynoaid
