#include "app/window/plan_controls.h"

#include "core/base/settings.h"
#include "core/procedure/rules_library.h"
#include "core/profile/chain.h"
#include "core/profile/library.h"
#include "core/vehicle/vehicle_file.h"
#include "core/vehicle/vehicle_folder.h"
#include "ui/drive/drive_screen.h"
#include "ui/profiles/open_table.h"
#include "ui/profiles/profile_picker.h"
#include "ui/runs/test_details_dialog.h"
#include "ui/widgets/common.h"

#include <QFileInfo>
#include <QPushButton>
#include <QTimer>

namespace dynoaid {
namespace {

constexpr auto kFirstProfile = "wltc-3b";

TestPlan withLastDetails(TestPlan plan, const QString& vehicle) {
    restoreTestDetails(plan);
    if (!vehicle.isEmpty())
        plan.vehicle = requireVehicle(vehicle);
    return plan;
}

/// A plain trace never does, and its file need not be read again.
bool mayDependOnVehicle(const Profile& profile, const QString& nameOrFile) {
    const Step& first = profile.steps.front();
    return builtInTestNames().contains(nameOrFile) || profile.steps.size() > 1 || !first.cycle ||
           first.cycle->tailoring;
}

} // namespace

PlanControls::PlanControls(LocalCell& cell, DriveScreen& drive, const QString& profile, const QString& vehicle)
    : cell_(cell), drive_(drive), profileButton_(drive.addButton(tr("&Profile…"), "profileButton")),
      detailsButton_(drive.addButton(tr("&Details…"), "detailsButton")),
      trainingButton_(drive.addButton(tr("&Training"), "trainingButton")) {
    profileButton_->setToolTip(tr("A built-in cycle or test, or a file of your own, and the vehicle"));
    detailsButton_->setToolTip(tr("Vehicle, driver, notes and rules"));
    trainingButton_->setToolTip(tr("Shows the band even where the rules hide it, and marks the run as training"));
    trainingButton_->setCheckable(true);
    connect(profileButton_, &QPushButton::clicked, this, &PlanControls::pickProfile);
    connect(detailsButton_, &QPushButton::clicked, this, &PlanControls::editDetails);
    connect(trainingButton_, &QPushButton::clicked, this, &PlanControls::setTraining);

    cell_.setPlan(withLastDetails(cell_.plan(), vehicle));
    const QString last = setting::kProfile.text(kFirstProfile);
    if (profile.isEmpty())
        restoreProfile();
    else
        useProfile(reopenProfile(profile, context()), profile);
    // A vehicle from the command line is for this start alone, and so is a test that needs it.
    if (!vehicle.isEmpty() && mayDependOnVehicle(cell_.plan().profile, nameOrFile_))
        setting::kProfile.set(last);
    // Once the window is on screen.
    QTimer::singleShot(0, this, [this] { showProfileWarnings(&drive_, cell_.plan().profile); });
}

void PlanControls::askAbout(const QString& profile, const QString& vehicle) {
    if (!profile.isEmpty())
        settleProfile(nullptr, profile, {withLastDetails({}, vehicle).vehicle});
}

ProfileContext PlanControls::context() const {
    return {cell_.plan().vehicle};
}

void PlanControls::restoreProfile() {
    const QString last = setting::kProfile.text(kFirstProfile);
    try {
        useProfile(reopenProfile(last, context()), last);
    } catch (const InputError& error) {
        useProfile(loadProfile(kFirstProfile), kFirstProfile);
        fault_ = tr("The last profile could not be opened, so this is %1. %2")
                     .arg(cell_.plan().profile.title, error.message());
    }
}

void PlanControls::useProfile(const Profile& profile, const QString& nameOrFile,
                              const std::optional<Vehicle>& vehicle) {
    TestPlan plan = cell_.plan();
    if (vehicle && vehicle->name != plan.vehicle.name)
        plan.details.remove("vin");
    plan.vehicle = vehicle.value_or(plan.vehicle);
    plan.rules = defaultRules(profile);
    plan.profile = profile;
    cell_.setPlan(plan);
    fault_.clear();
    repeats_ = 1;
    nameOrFile_ = QFileInfo(nameOrFile).isFile() ? QFileInfo(nameOrFile).absoluteFilePath() : nameOrFile;
    setting::kProfile.set(nameOrFile_);
    if (vehicle)
        setting::kLastVehicle.set(vehicle->name);
}

void PlanControls::openProfileFile(const QString& nameOrFile) {
    attempt(&drive_, [&] {
        cell_.refuseDuringRun(tr("The profile"));
        if (const auto profile = openProfile(&drive_, nameOrFile, context()))
            useProfile(*profile, nameOrFile);
    });
}

void PlanControls::pickProfile() {
    auto* picker = new ProfilePicker(nameOrFile_, &drive_, context());
    picker->setAttribute(Qt::WA_DeleteOnClose);
    connect(picker, &ProfilePicker::chosen, this, [this, picker](const Profile& profile, const QString& nameOrFile) {
        attempt(&drive_, [&] {
            useProfile(profile, nameOrFile, picker->vehicle());
            repeats_ = picker->repeats();
        });
    });
    connect(picker, &QDialog::finished, &drive_, qOverload<>(&QWidget::setFocus));
    picker->open();
}

void PlanControls::editDetails() {
    auto* dialog = new TestDetailsDialog(cell_.plan(), &drive_);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this,
            [this, dialog] { attempt(&drive_, [&] { useDetails(dialog->plan()); }); });
    connect(dialog, &QDialog::finished, &drive_, qOverload<>(&QWidget::setFocus));
    dialog->open();
}

/// A vehicle never gets the trace and the gears of another.
void PlanControls::useDetails(TestPlan plan) {
    const Vehicle before = cell_.plan().vehicle;
    if (vehicleToToml(plan.vehicle) != vehicleToToml(before) && mayDependOnVehicle(plan.profile, nameOrFile_)) {
        ProfileContext changed = context();
        changed.vehicle = plan.vehicle;
        try {
            plan.profile = repeatProfile(reopenProfile(nameOrFile_, changed), repeats_);
            showProfileWarnings(&drive_, plan.profile);
        } catch (const InputError& error) {
            plan.vehicle = before;
            setting::kLastVehicle.set(before.name);
            showError(&drive_, tr("The vehicle is left as it was, since the test cannot be worked out for the new one. "
                                  "To change both, use Profile…\n\n%1")
                                   .arg(error.message()));
        }
    }
    cell_.setPlan(plan);
}

void PlanControls::setTraining(bool training) {
    attempt(&drive_, [&] {
        TestPlan plan = cell_.plan();
        plan.training = training;
        cell_.setPlan(plan);
    });
    trainingButton_->setChecked(cell_.plan().training);
}

void PlanControls::setLocked(const QString& whyNot) {
    for (QPushButton* button : {profileButton_, detailsButton_, trainingButton_})
        enableUnless(button, whyNot);
}

} // namespace dynoaid
