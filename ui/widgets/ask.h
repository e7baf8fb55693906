// Asks the user for a path, or whether to go on. Each call returns at once, and Cancel calls nothing.
#pragma once

#include <QFileDialog>
#include <QMessageBox>

#include <functional>

namespace dynoaid {

using PathChosen = std::function<void(const QString& path)>;

void askForFile(QWidget* parent, const QString& title, const QString& start, const QString& filter, PathChosen chosen);
void askForFolder(QWidget* parent, const QString& title, const QString& start, PathChosen chosen);
/// A name without an ending gets `suffix`.
void askWhereToSave(QWidget* parent, const QString& title, const QString& start, const QString& filter,
                    const QString& suffix, PathChosen chosen, QFileDialog::Options options = {});

/// Shows plain text, with Cancel as the default. The other button says `verb` and has the object name `name`.
void askToConfirm(QWidget* parent, const QString& title, const QString& text, const QString& verb, const char* name,
                  std::function<void()> confirmed, QMessageBox::ButtonRole role = QMessageBox::DestructiveRole);

} // namespace dynoaid
