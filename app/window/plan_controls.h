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
    /// Without `profile` or `vehicle`, the last one comes back. Throws an InputError if either cannot be loaded.
    PlanControls(LocalCell& cell, DriveScreen& drive, const QString& profile, const QString& vehicle);

    /// Before there is a window: asks what the file of such a `profile` leaves open, as a route does its acceleration.
    static void askAbout(const QString& profile, const QString& vehicle);

    /// Asks what the file leaves open. After an error the current profile stays.
    void openProfileFile(const QString& nameOrFile);
    void setTraining(bool training);
    void setLocked(const QString& whyNot);
    /// Why the last profile did not come back, until another is chosen.
    const QString& fault() const { return fault_; }

private:
    ProfileContext context() const;
    void restoreProfile();
    void useProfile(const Profile& profile, const QString& nameOrFile, const std::optional<Vehicle>& vehicle = {});
    void pickProfile();
    void editDetails();
    void useDetails(TestPlan plan);

    LocalCell& cell_;
    DriveScreen& drive_;
    QPushButton* profileButton_;
    QPushButton* detailsButton_;
    QPushButton* trainingButton_;
    QString nameOrFile_;
    int repeats_ = 1;
    QString fault_;
};

} // namespace dynoaid
