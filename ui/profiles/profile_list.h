// The list in the picker: recent files, the user's own and the built-in cycles, each with its picture and figures.
#pragma once

#include "core/profile/profile.h"
#include "ui/plot/plot.h"

#include <QListWidget>

#include <map>

namespace dynoaid {

/// An entry's name or file is its Qt::UserRole.
class ProfileList : public QListWidget {
    Q_OBJECT

public:
    struct Entry {
        QString title;
        QString figures; ///< Or in a few words why there are none.
        QString remarks; ///< Its source and warnings, or its error.
        bool troubled = false;
        Plot plot;
    };

    explicit ProfileList(QWidget* parent = nullptr);

    /// Looks at the folder and the files afresh, and selects that entry or else the first.
    void refill(const QString& nameOrFile);
    /// Empty if nothing is selected.
    QString selected() const;
    /// A file is read when it is first asked for.
    const Entry& entry(const QString& nameOrFile);

protected:
    QModelIndex moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) override;

private:
    void addSection(const QString& heading, const QStringList& namesOrFiles);

    std::map<QString, Entry> entries_;
};

} // namespace dynoaid
