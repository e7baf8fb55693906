// The list in the picker: recent files, the user's own and the built-in ones by regulation, each with its picture.
#pragma once

#include "core/profile/library.h"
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
        Plot below; ///< Its gears, or else its gradient. Without series if it has neither.
    };

    explicit ProfileList(QWidget* parent = nullptr);

    /// Looks at the folder and the files afresh, and selects that entry or else the first.
    void refill(const QString& nameOrFile);
    /// These two refill it. Only entries that have all of the words in their name, title or group are listed.
    void search(const QString& words);
    void setContext(const ProfileContext& context);
    /// Empty if nothing is selected.
    QString selected() const;
    /// A file is read when it is first asked for.
    const Entry& entry(const QString& nameOrFile);

protected:
    QModelIndex moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) override;

private:
    void addSection(const QString& heading, const QStringList& namesOrFiles, const QString& tip = {});

    void list(const QString& nameOrFile);

    ProfileContext context_;
    QStringList words_;
    std::map<QString, Entry> entries_;
};

} // namespace dynoaid
