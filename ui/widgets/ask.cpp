#include "ui/widgets/ask.h"

#include <QPushButton>

namespace dynoaid {
namespace {

void openPathDialog(QFileDialog* dialog, PathChosen chosen) {
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QFileDialog::fileSelected, dialog->parent(), std::move(chosen));
    dialog->open();
}

} // namespace

void askForFile(QWidget* parent, const QString& title, const QString& start, const QString& filter, PathChosen chosen) {
    auto* dialog = new QFileDialog(parent, title, start, filter);
    dialog->setFileMode(QFileDialog::ExistingFile);
    openPathDialog(dialog, std::move(chosen));
}

void askForFolder(QWidget* parent, const QString& title, const QString& start, PathChosen chosen) {
    auto* dialog = new QFileDialog(parent, title, start);
    dialog->setFileMode(QFileDialog::Directory);
    openPathDialog(dialog, std::move(chosen));
}

void askWhereToSave(QWidget* parent, const QString& title, const QString& start, const QString& filter,
                    const QString& suffix, PathChosen chosen, QFileDialog::Options options) {
    auto* dialog = new QFileDialog(parent, title, start, filter);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(suffix);
    dialog->setOptions(options);
    openPathDialog(dialog, std::move(chosen));
}

void askToConfirm(QWidget* parent, const QString& title, const QString& text, const QString& verb, const char* name,
                  std::function<void()> confirmed, QMessageBox::ButtonRole role) {
    auto* box = new QMessageBox(QMessageBox::Warning, title, {}, QMessageBox::Cancel, parent);
    box->setTextFormat(Qt::PlainText);
    box->setText(text);
    QPushButton* button = box->addButton(verb, role);
    button->setObjectName(name);
    QObject::connect(button, &QPushButton::clicked, parent, std::move(confirmed));
    box->setDefaultButton(QMessageBox::Cancel);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

} // namespace dynoaid
