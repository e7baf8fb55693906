// The buttons on Drive that say what the next run is to be: its profile, its details, and whether it is training.
#pragma once

#include "app/cells/local_cell.h"

class QPushButton;

namespace dynoaid {

class DriveScreen;
struct ProfileContext;

class PlanControls : public QObject {
    Q_OBJECT

public:
    /// Without `profile`, the last one comes back. Throws an InputError if `profile` cannot be loaded.
    PlanControls(LocalCell& cell, DriveScreen& drive, const QString& profile);

    /// Asks what the file leaves open. After an error the current profile stays.
    void openProfileFile(const QString& nameOrFile);
    void setTraining(bool training);
    void setLocked(const QString& whyNot);
    /// Why the last profile did not come back, until another is chosen.
    const QString& fault() const { return fault_; }

private:
    ProfileContext context() const;
    void restoreProfile();
    void useProfile(const Profile& profile, const QString& nameOrFile);
    void pickProfile();
    void editDetails();

    LocalCell& cell_;
    DriveScreen& drive_;
    QPushButton* profileButton_;
    QPushButton* detailsButton_;
    QPushButton* trainingButton_;
    QString nameOrFile_;
    QString fault_;
};

} // namespace dynoaid
