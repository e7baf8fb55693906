#include "ui/runs/export_dialog.h"

#include "core/base/error.h"
#include "core/base/settings.h"
#include "core/record/run_reader.h"
#include "ui/runs/run_batch.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"
#include "ui/widgets/explain.h"
#include "ui/widgets/typed_path.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>

namespace dynoaid {

ExportDialog::ExportDialog(QStringList runs, QWidget* parent)
    : QDialog(parent), runs_(std::move(runs)), target_(new QLineEdit), format_(new QComboBox), rate_(new QComboBox),
      decimalComma_(new QCheckBox(tr("&Semicolons and decimal commas"))),
      details_(new QCheckBox(tr("The run's &details and marks above the header"))),
      warning_(makeLabel({}, theme::Role::Warning)), problem_(makeLabel({}, theme::Role::Bad)) {
    const bool many = runs_.size() > 1;
    const QFileInfo first(runs_.front());
    setObjectName("exportDialog");
    setWindowTitle(many ? tr("Export %1 runs").arg(runs_.size()) : tr("Export"));
    target_->setObjectName("exportTarget");
    target_->setAccessibleName(many ? tr("Folder") : tr("File"));
    target_->setMinimumWidth(480);
    target_->setText(many ? first.absolutePath() : first.dir().absoluteFilePath(first.completeBaseName() + ".csv"));
    rate_->setObjectName("exportRate");
    rate_->addItem(tr("10 a second"), 10);
    rate_->addItem(tr("1 a second"), 1);
    rate_->addItem(tr("One for each poll"), 0);
    rate_->setCurrentIndex(std::max(rate_->findData(setting::kExportRateHz.value(10).toInt()), 0));
    format_->setObjectName("exportFormat");
    format_->addItems({tr("CSV, for spreadsheets"), tr("MDF 4.10 (.mf4), for measurement tools")});
    format_->setCurrentIndex(setting::kExportMf4.value().toBool() ? 1 : 0);
    details_->setObjectName("exportDetails");
    details_->setChecked(setting::kExportDetails.value().toBool());
    warning_->setObjectName("exportWarning");
    warning_->setWordWrap(true);
    decimalComma_->setObjectName("exportDecimalComma");
    decimalComma_->setToolTip(tr("For spreadsheets in much of Europe"));
    decimalComma_->setChecked(setting::kExportDecimalComma.value().toBool());
    problem_->setObjectName("exportProblem");
    problem_->setWordWrap(true);

    auto* choose = new QPushButton(tr("&Choose…"));
    choose->setAutoDefault(false);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* go = buttons->addButton(tr("&Export"), QDialogButtonBox::AcceptRole);
    go->setObjectName("exportConfirm");
    theme::setRole(go, theme::Role::Primary);
    auto* where = new QHBoxLayout;
    where->addWidget(target_, 1);
    where->addWidget(choose);
    auto* form = new QFormLayout(this);
    form->setSpacing(10);
    form->addRow(target_->accessibleName(), where);
    form->addRow(tr("&Format"), format_);
    form->addRow(tr("&Rows"), rate_);
    form->addRow(QString(), decimalComma_);
    form->addRow(QString(), details_);
    form->addRow(warning_);
    form->addRow(problem_);
    form->addRow(buttons);

    connect(choose, &QPushButton::clicked, this, &ExportDialog::browse);
    connect(buttons, &QDialogButtonBox::accepted, this, &ExportDialog::confirm);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::accepted, this, [this] {
        setting::kExportRateHz.set(rate_->currentData());
        setting::kExportDecimalComma.set(decimalComma_->isChecked());
        setting::kExportDetails.set(details_->isChecked());
        setting::kExportMf4.set(isMf4());
    });
    for (const QComboBox* choice : {format_, rate_})
        connect(choice, &QComboBox::currentIndexChanged, this, &ExportDialog::followChoices);
    followChoices();
}

bool ExportDialog::isMf4() const {
    return format_->currentIndex() == 1;
}

void ExportDialog::followChoices() {
    if (const QString other = isMf4() ? ".csv" : ".mf4"; runs_.size() == 1 && target_->text().endsWith(other))
        target_->setText(target_->text().chopped(other.size()) + '.' + ending());
    format_->setToolTip(glossaryTip(format_->currentText()));
    decimalComma_->setEnabled(!isMf4());
    details_->setEnabled(!isMf4());

    QString warning;
    for (qsizetype i = 0; i < runs_.size() && warning.isEmpty() && !isMf4(); ++i) {
        try {
            warning = spreadsheetWarning(runs_[i], options().rateHz);
        } catch (const InputError&) {
            // The export will say why it cannot be read.
        }
    }
    warning_->setText(warning);
    warning_->setVisible(!warning.isEmpty());
}

QString ExportDialog::target() const {
    const QString typed = target_->text().trimmed();
    return typed.startsWith("~/") ? typedPath(typed) : QFileInfo(runs_.front()).dir().absoluteFilePath(typed);
}

QStringList ExportDialog::files() const {
    return runs_.size() == 1 ? QStringList(target()) : filesFor(runs_, target(), ending());
}

ExportOptions ExportDialog::options() const {
    const double rateHz = rate_->currentData().toDouble();
    return {rateHz > 0 ? std::optional(rateHz) : std::nullopt,
            decimalComma_->isChecked() ? CsvDialect::DecimalComma : CsvDialect::Standard, details_->isChecked()};
}

void ExportDialog::browse() {
    const auto take = [this](const QString& path) { target_->setText(path); };
    if (runs_.size() > 1)
        return askForFolder(this, windowTitle(), target(), take);
    // Whether to replace it is asked on Export.
    askWhereToSave(this, windowTitle(), target(), isMf4() ? tr("MDF files (*.mf4)") : tr("CSV files (*.csv)"), ending(),
                   take, QFileDialog::DontConfirmOverwrite);
}

QString ExportDialog::whyNot() const {
    const QFileInfo first(files().front());
    if (!first.dir().exists())
        return tr("There is no folder %1.").arg(first.path());
    if (first.isDir())
        return tr("That is a folder. Add a name for the file.");
    if (looksLikeRun(first.filePath()))
        return tr("That is the name of a run. Choose one that ends in .%1.").arg(ending());
    return {};
}

void ExportDialog::confirm() {
    problem_->setText(whyNot());
    if (problem_->text().isEmpty())
        askToReplace(this, windowTitle(), files(), [this] { accept(); });
}

} // namespace dynoaid
