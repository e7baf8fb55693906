// The dialog in which the user chooses what to drive.
#pragma once

#include "core/profile/library.h"

#include <QDialog>

class QLabel;
class QSpinBox;

namespace dynoaid {

class PlotWidget;
class ProfileList;

class ProfilePicker : public QDialog {
    Q_OBJECT

public:
    explicit ProfilePicker(const QString& currentNameOrFile, QWidget* parent = nullptr, ProfileContext context = {});

    /// With which the profile was worked out, and how often it is repeated.
    const Vehicle& vehicle() const { return context_.vehicle; }
    int repeats() const;

signals:
    /// The profile is repeated as often as the user asked.
    void chosen(const dynoaid::Profile& profile, const QString& nameOrFile);

private:
    QLayout* makeSearch();
    QLayout* makeDetails();
    QLayout* makeButtons();
    void showSelected();
    void use(const QString& nameOrFile);
    void browseFiles();
    void browseFolders();
    void askAgain();

    ProfileContext context_;
    ProfileList* list_;
    QLabel* title_;
    QLabel* figures_;
    QLabel* remarks_;
    PlotWidget* plot_;
    PlotWidget* below_;
    QSpinBox* repeat_;
    QPushButton* askAgain_ = nullptr;
};

} // namespace dynoaid
