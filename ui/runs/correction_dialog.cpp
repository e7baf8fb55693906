#include "ui/runs/correction_dialog.h"

#include "core/base/error.h"
#include "core/record/run_reader.h"
#include "ui/runs/detail_fields.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include <utility>

namespace dynoaid {

CorrectionDialog::CorrectionDialog(QString file, QWidget* parent)
    : QDialog(parent), file_(std::move(file)), reason_(new QLineEdit(this)), problem_(makeLabel({}, theme::Role::Bad)) {
    problem_->setParent(this);
    const RunReader run(file_);
    QStringList keys{"vehicle", "driver", "test_number",   "operator",     "vin",         "calibrated",
                     "lab",     "cell",   "temperature_c", "pressure_kpa", "humidity_pct"};
    if (run.storedVerdict().contains("range"))
        keys << "recharged_kwh";
    fields_ = new DetailFields(keys << "notes", detailsOf(run.info()), 2);
    setObjectName("correctionDialog");
    setWindowTitle(tr("Correct %1").arg(QFileInfo(file_).fileName()));
    setMinimumWidth(700);
    reason_->setObjectName("correctionReason");
    reason_->setAccessibleName(tr("Reason"));
    reason_->setPlaceholderText(tr("Why it is corrected"));
    problem_->setObjectName("correctionProblem");
    problem_->setWordWrap(true);
    problem_->setMinimumHeight(2 * problem_->fontMetrics().lineSpacing());
    QLabel* remark =
        makeLabel(tr("The old value, the time and the reason stay in the run and in its report, and the seal holds. "
                     "The vehicle's figures, and all else that the verdict rests on, cannot be changed."),
                  theme::Role::Muted);
    remark->setWordWrap(true);
    remark->setMinimumHeight(2 * remark->fontMetrics().lineSpacing());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* go = buttons->addButton(tr("C&orrect"), QDialogButtonBox::AcceptRole);
    go->setObjectName("correctionConfirm");
    theme::setRole(go, theme::Role::Primary);

    auto* layout = new QVBoxLayout(this);
    layout->setSpacing(10);
    layout->addWidget(fields_);
    layout->addWidget(makeLabel(tr("Reason"), theme::Role::Heading));
    layout->addWidget(reason_);
    layout->addWidget(remark);
    layout->addWidget(problem_);
    layout->addWidget(buttons);
    setTabOrder(fields_->findChild<QWidget*>("notes"), reason_);
    setTabOrder(reason_, go);
    fields_->findChild<QWidget*>("vehicle")->setFocus();
    connect(buttons, &QDialogButtonBox::accepted, this, &CorrectionDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

void CorrectionDialog::accept() {
    try {
        const QMap<QString, QString> changes = fields_->changes();
        if (!changes.isEmpty() && reason_->text().trimmed().isEmpty())
            reason_->setFocus();
        correctRun(file_, changes, reason_->text());
        QDialog::accept();
    } catch (const Error& error) {
        problem_->setText(error.message());
    }
}

} // namespace dynoaid
