// Asks what a run records besides its samples: vehicle, driver, notes and rules. Vehicles are remembered by name.
#pragma once

#include "core/procedure/test_plan.h"

#include <QDialog>

class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QPlainTextEdit;
class QPushButton;

namespace dynoaid {

class TestDetailsDialog : public QDialog {
    Q_OBJECT

public:
    explicit TestDetailsDialog(const TestPlan& plan, QWidget* parent = nullptr);

    /// As given, with the changes once they are accepted.
    const TestPlan& plan() const { return plan_; }
    void accept() override;

private:
    void addVehicleRows(QFormLayout& form);
    void addRulesRows(QFormLayout& form);
    void showVehicle(const Vehicle& vehicle);
    void recallVehicle();
    void forgetVehicle();
    Vehicle typedVehicle() const;
    void offerRules(const Rules& rules);
    void chooseRulesFile();

    TestPlan plan_;
    std::vector<Vehicle> vehicles_;
    QStringList forgotten_;       ///< Their files, which go to the trash on OK.
    std::vector<Rules> ruleSets_; ///< In the order of their list.
    QComboBox* vehicle_;
    QPushButton* forget_;
    std::array<QLineEdit*, 4> figures_{}; ///< Mass, F0, F1 and F2.
    QLineEdit* driver_;
    QPlainTextEdit* notes_;
    QComboBox* rules_;
    QLabel* limits_;
    QLabel* problem_;
};

/// Puts back the vehicle and the driver that were last accepted.
void restoreTestDetails(TestPlan& plan);

} // namespace dynoaid
