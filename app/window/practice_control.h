// The Practise button on Drive. It puts a part of a test in the place of the test, and brings the test back.
#pragma once

#include "app/window/plan_controls.h"

class QMenu;

namespace dynoaid {

class PracticeControl : public QObject {
    Q_OBJECT

public:
    PracticeControl(LocalCell& cell, DriveScreen& drive, PlanControls& planControls);

    /// Takes its profile and rules, and goes into training. Throws an InputError during a run.
    void practise(const TestPlan& practice);

private:
    void listPhases();
    void followPlan();
    void end(bool restoreProfile, bool training);
    void showState();

    LocalCell& cell_;
    PlanControls& planControls_;
    QPushButton* button_;
    QMenu* phases_;
    std::optional<TestPlan> test_; ///< As it was before, while a practice takes its place.
    QString practiceName_;
};

} // namespace dynoaid
