#include "app/window/practice_control.h"

#include "core/procedure/practice_plan.h"
#include "ui/drive/drive_screen.h"
#include "ui/drive/view_menu.h"
#include "ui/widgets/common.h"

#include <QMenu>
#include <QPushButton>

#include <utility>

namespace dynoaid {

PracticeControl::PracticeControl(LocalCell& cell, DriveScreen& drive, PlanControls& planControls)
    : cell_(cell), planControls_(planControls), button_(drive.addButton({}, "practiceButton")),
      phases_(new QMenu(button_)) {
    fitForTouch(*phases_);
    button_->setToolTip(tr("Drives one phase of the profile, with a run-up, as training"));
    button_->setStyleSheet("QPushButton::menu-indicator { width: 0; }");
    showState();
    connect(phases_, &QMenu::aboutToShow, this, &PracticeControl::listPhases);
    connect(button_, &QPushButton::clicked, this, [this] {
        if (test_)
            end(true, test_->training);
    });
    // Queued, since it may set the plan in its turn.
    connect(&cell, &Cell::planChanged, this, &PracticeControl::followPlan, Qt::QueuedConnection);
    connect(&cell, &Cell::refreshed, this,
            [this] { enableUnless(button_, cell_.status().progress.underWay() ? tr("Not during a run") : QString()); });
}

void PracticeControl::listPhases() {
    phases_->clear();
    for (const Phase& phase : phasesToPractise(cell_.plan().profile))
        phases_->addAction(QString(phase.name).replace('&', "&&"), this, [this, phase] {
            attempt(button_, [&] { practise(practicePlanOf(cell_.plan(), phase.startS, phase.endS, phase.name)); });
        });
}

void PracticeControl::practise(const TestPlan& practice) {
    const TestPlan before = cell_.plan();
    TestPlan plan = before;
    plan.profile = practice.profile;
    plan.rules = practice.rules;
    cell_.setPlan(plan);
    planControls_.setTraining(true);
    practiceName_ = practice.profile.name;
    if (!test_)
        test_ = before;
    showState();
}

/// Neither may outlast the other: a practice that is not marked as training, or training that spoils the next test.
void PracticeControl::followPlan() {
    if (test_ && cell_.plan().profile.name != practiceName_)
        end(false, test_->training);
    else if (test_ && !cell_.plan().training)
        end(true, false);
}

void PracticeControl::end(bool restoreProfile, bool training) {
    attempt(button_, [&] {
        TestPlan plan = cell_.plan();
        if (restoreProfile && test_) {
            plan.profile = test_->profile;
            plan.rules = test_->rules;
        }
        cell_.setPlan(plan);
        planControls_.setTraining(training);
        test_.reset();
    });
    showState();
}

void PracticeControl::showState() {
    button_->setText(test_ ? tr("End pra&ctice") : tr("Pra&ctise"));
    button_->setMenu(test_ ? nullptr : phases_);
}

} // namespace dynoaid
