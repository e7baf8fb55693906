#include "ui/runs/export_dialog.h"

#include "core/base/settings.h"
#include "core/record/run_reader.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>

namespace dynoaid {

ExportDialog::ExportDialog(QStringList runs, QWidget* parent)
    : QDialog(parent), runs_(std::move(runs)), target_(new QLineEdit), rate_(new QComboBox),
      decimalComma_(new QCheckBox(tr("&Semicolons and decimal commas"))), problem_(makeLabel({}, theme::Role::Bad)) {
    const bool many = runs_.size() > 1;
    const QFileInfo first(runs_.front());
    setObjectName("exportDialog");
    setWindowTitle(many ? tr("Export %1 runs as CSV").arg(runs_.size()) : tr("Export as CSV"));
    target_->setObjectName("exportTarget");
    target_->setMinimumWidth(480);
    target_->setText(many ? first.absolutePath() : first.dir().absoluteFilePath(first.completeBaseName() + ".csv"));
    rate_->setObjectName("exportRate");
    rate_->addItem(tr("One for each poll"), 0);
    rate_->addItem(tr("10 a second"), 10);
    rate_->addItem(tr("1 a second"), 1);
    rate_->setCurrentIndex(std::max(rate_->findData(setting::kExportRateHz.value().toInt()), 0));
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
    form->addRow(many ? tr("Folder") : tr("File"), where);
    form->addRow(tr("&Rows"), rate_);
    form->addRow(QString(), decimalComma_);
    form->addRow(problem_);
    form->addRow(buttons);

    connect(choose, &QPushButton::clicked, this, &ExportDialog::browse);
    connect(buttons, &QDialogButtonBox::accepted, this, &ExportDialog::confirm);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::accepted, this, [this] {
        setting::kExportRateHz.set(rate_->currentData());
        setting::kExportDecimalComma.set(decimalComma_->isChecked());
    });
}

QString ExportDialog::target() const {
    return QFileInfo(runs_.front()).dir().absoluteFilePath(target_->text().trimmed());
}

QStringList ExportDialog::csvFiles() const {
    if (runs_.size() == 1)
        return {target()};
    QStringList files;
    for (const QString& run : runs_) {
        const QString stem = QDir(target()).filePath(QFileInfo(run).completeBaseName());
        QString file = stem + ".csv";
        for (int copy = 2; files.contains(file); ++copy)
            file = stem + QString("-%1.csv").arg(copy);
        files << file;
    }
    return files;
}

ExportOptions ExportDialog::options() const {
    const double rateHz = rate_->currentData().toDouble();
    return {rateHz > 0 ? std::optional(rateHz) : std::nullopt,
            decimalComma_->isChecked() ? CsvDialect::DecimalComma : CsvDialect::Standard};
}

void ExportDialog::browse() {
    const auto take = [this](const QString& path) { target_->setText(path); };
    if (runs_.size() > 1)
        return askForFolder(this, windowTitle(), target(), take);
    // Whether to replace it is asked on Export.
    askWhereToSave(this, windowTitle(), target(), tr("CSV files (*.csv)"), "csv", take,
                   QFileDialog::DontConfirmOverwrite);
}

QString ExportDialog::whyNot() const {
    const QFileInfo first(csvFiles().front());
    if (!first.dir().exists())
        return tr("There is no folder %1.").arg(first.path());
    if (first.isDir())
        return tr("That is a folder. Add a name for the file.");
    if (looksLikeRun(first.filePath()))
        return tr("That is the name of a run. Choose one that ends in .csv.");
    return {};
}

void ExportDialog::confirm() {
    problem_->setText(whyNot());
    if (!problem_->text().isEmpty())
        return;
    QStringList existing = csvFiles();
    existing.removeIf([](const QString& file) { return !QFileInfo::exists(file); });
    if (existing.isEmpty())
        return accept();
    const QString text = existing.size() == 1
                             ? tr("%1 exists.").arg(existing.front())
                             : tr("%1 of the files exist, such as %2.").arg(existing.size()).arg(existing.front());
    askToConfirm(this, windowTitle(), text, tr("&Replace"), "exportReplace", [this] { accept(); });
}

} // namespace dynoaid
