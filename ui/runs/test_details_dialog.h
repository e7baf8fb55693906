// Asks what a run records besides its samples: vehicle, driver, notes, rules, and what an auditor asks for. Vehicles
// are remembered by name.
#pragma once

#include "core/procedure/test_plan.h"

#include <QDialog>

class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QPlainTextEdit;

namespace dynoaid {

class VehicleChoice;

class TestDetailsDialog : public QDialog {
    Q_OBJECT

public:
    explicit TestDetailsDialog(const TestPlan& plan, QWidget* parent = nullptr);

    /// As given, with the changes once they are accepted.
    const TestPlan& plan() const { return plan_; }
    void accept() override;

private:
    void addRulesRows(QFormLayout& form);
    QLayout* makeFurtherRows();
    void offerRules(const Rules& rules);
    void chooseRulesFile();

    TestPlan plan_;
    std::vector<Rules> ruleSets_; ///< In the order of their list.
    VehicleChoice* vehicle_;
    QLineEdit* driver_;
    QPlainTextEdit* notes_;
    QComboBox* rules_;
    class DetailFields* further_ = nullptr;
    QLabel* limits_;
    QLabel* problem_;
};

/// Keeps those that outlast the program.
void rememberDetails(const QMap<QString, QString>& details);
/// Puts those back, with the vehicle and the driver that were last accepted.
void restoreTestDetails(TestPlan& plan);

} // namespace dynoaid
