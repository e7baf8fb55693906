// Asks where the diagnostics are to go, for the Bench screen and the Help menu.
#pragma once

#include "ui/widgets/ask.h"

#include <QDateTime>
#include <QDir>
#include <QStandardPaths>

namespace dynoaid {

inline void askWhereToSaveDiagnostics(QWidget* parent, PathChosen chosen) {
    const QDir documents(QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation));
    const QString name = "dynoaid-diagnostics-" + QDateTime::currentDateTime().toString("yyyy-MM-dd_HHmmss") + ".txt";
    askWhereToSave(parent, QObject::tr("Save diagnostics"), documents.filePath(name), QObject::tr("Text files (*.txt)"),
                   "txt", std::move(chosen));
}

} // namespace dynoaid
