#include "ui/profiles/table_preview.h"

#include "core/table/read_table.h"
#include "core/table/speed_columns.h"
#include "ui/widgets/common.h"
#include "ui/widgets/long_work.h"

#include <QComboBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QHeaderView>
#include <QPushButton>
#include <QTableWidget>

namespace dynoaid {
namespace {

QString asSentence(QString cause) {
    return cause.replace(0, 1, cause.left(1).toUpper()) + '.';
}

void fillWithColumns(QComboBox* picker, const Table& table, Quantity leftOut) {
    for (const Column& column : table.columns) {
        const QString choice = choiceFor(table, column);
        if (column.hasNumbers() && column.header.quantity != leftOut)
            picker->addItem(column.named && choice != column.name ? column.name + " (" + choice + ')' : column.name,
                            choice);
    }
}

} // namespace

TablePreview::TablePreview(QString file, Read read, const Answers& earlier, QWidget* parent)
    : QDialog(parent), file_(std::move(file)), read_(read), form_(new QFormLayout), rows_(new QTableWidget),
      plot_(new PlotWidget), state_(makeLabel()), use_(new QPushButton(tr("&Use it"))) {
    setObjectName("tablePreview");
    setWindowTitle(tr("How to read %1").arg(QFileInfo(file_).fileName()));
    addPickers();
    layOut();
    readSheet({});
    if (!earlier.sheet.isEmpty())
        readSheet(earlier.sheet);
    pick(earlier);
    reread();
    for (const auto& [about, picker] : pickers_) {
        connect(picker, &QComboBox::currentIndexChanged, this, [this, about = about] {
            if (about == About::Sheet)
                readSheet(pickers_[about]->currentText());
            reread();
        });
    }
}

void TablePreview::addPickers() {
    const auto add = [&](About about, const QString& label, const char* name) {
        auto* picker = new QComboBox;
        picker->setObjectName(name);
        picker->setPlaceholderText(tr("Choose…"));
        picker->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        picker->setMinimumContentsLength(16);
        QPalette palette = picker->palette();
        palette.setColor(QPalette::PlaceholderText, theme::kText);
        picker->setPalette(palette);
        form_->addRow(label, picker);
        return pickers_[about] = picker;
    };
    add(About::Sheet, tr("S&heet"), "sheet");
    add(About::Column, tr("&Speed column"), "speedColumn");
    add(About::TimeColumn, tr("&Time column"), "timeColumn");
    QComboBox* unit = add(About::Unit, tr("S&peed unit"), "speedUnit");
    for (const SpeedUnit each : {SpeedUnit::Kmh, SpeedUnit::Mph, SpeedUnit::Mps})
        unit->addItem(symbolOf(each), int(each));
    QComboBox* timeUnit = add(About::TimeUnit, tr("T&ime unit"), "timeUnit");
    for (size_t i = 0; i < kSecondsPerTimeUnit.size(); ++i)
        timeUnit->addItem(timeUnitNames().at(qsizetype(i)), kSecondsPerTimeUnit.at(i));
    QComboBox* step = add(About::Step, tr("&Row to row"), "step");
    for (const int hertz : {1, 2, 4, 5, 10, 20, 25, 50, 100, 200, 500, 1000})
        step->addItem(tr("%1 s (%2 Hz)").arg(1.0 / hertz).arg(hertz), 1.0 / hertz);
}

void TablePreview::layOut() {
    rows_->setObjectName("firstRows");
    rows_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    rows_->setSelectionMode(QAbstractItemView::NoSelection);
    rows_->setTabKeyNavigation(false);
    rows_->verticalHeader()->setDefaultSectionSize(26);
    state_->setObjectName("previewState");
    state_->setWordWrap(true);
    use_->setObjectName("useTable");
    theme::setRole(use_, theme::Role::Primary);
    auto* cancel = new QPushButton(tr("Cancel"));
    connect(use_, &QPushButton::clicked, this, &QDialog::accept);
    connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
    auto* buttons = new QHBoxLayout;
    buttons->setSpacing(8);
    buttons->addStretch();
    buttons->addWidget(cancel);
    buttons->addWidget(use_);

    auto* top = new QHBoxLayout;
    top->setSpacing(16);
    top->addLayout(form_);
    top->addWidget(rows_, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setSpacing(12);
    layout->addLayout(top, 2);
    layout->addWidget(plot_, 3);
    layout->addWidget(state_);
    layout->addLayout(buttons);
    use_->setDefault(true);
    resize(920, 600);
}

void TablePreview::pick(const Answers& answers) {
    const auto set = [&](About about, const QVariant& value) {
        pickers_[about]->setCurrentIndex(pickers_[about]->findData(value));
    };
    set(About::Sheet, answers.sheet);
    set(About::Column, answers.column);
    set(About::TimeColumn, answers.timeColumn);
    set(About::Unit, answers.unit ? int(*answers.unit) : -1);
    set(About::TimeUnit, answers.secondsPerUnit.value_or(0));
    set(About::Step, answers.stepS.value_or(0));
}

void TablePreview::readSheet(const QString& sheet) {
    table_.reset();
    tableFault_ = tr("Reading was cancelled.");
    try {
        table_ = waitForFile(this, file_, [file = file_, sheet] { return readTable(file, sheet); });
    } catch (const Question& question) {
        tableFault_ = asSentence(question.cause);
        if (pickers_[About::Sheet]->count() == 0)
            for (const QString& name : question.choices)
                pickers_[About::Sheet]->addItem(name, name);
    } catch (const InputError& error) {
        tableFault_ = error.message();
    }
    for (const About about : {About::Column, About::TimeColumn}) {
        const QSignalBlocker quiet(pickers_[about]);
        pickers_[about]->clear();
        if (table_)
            fillWithColumns(pickers_[about], *table_, about == About::Column ? Quantity::Time : Quantity::Speed);
    }
    showRows();
}

void TablePreview::showRows() {
    constexpr size_t kMostShown = 100;
    rows_->setColumnCount(table_ ? int(std::min(table_->columns.size(), kMostShown)) : 0);
    rows_->setRowCount(table_ ? int(std::min(table_->rowCount(), kMostShown)) : 0);
    if (!table_)
        return;
    for (int row = 0; row < rows_->rowCount(); ++row)
        rows_->setVerticalHeaderItem(row, new QTableWidgetItem(QString::number(table_->lines[size_t(row)])));
    for (int i = 0; i < rows_->columnCount(); ++i) {
        const Column& column = table_->columns[size_t(i)];
        rows_->setHorizontalHeaderItem(i, new QTableWidgetItem(column.name));
        for (int row = 0; row < rows_->rowCount(); ++row) {
            const double value = column.values[size_t(row)];
            auto* item =
                new QTableWidgetItem(std::isnan(value) ? column.textAt(size_t(row)) : QString::number(value, 'g', 9));
            item->setTextAlignment(Qt::AlignCenter);
            rows_->setItem(row, i, item);
        }
    }
    rows_->horizontalHeader()->setMinimumSectionSize(90);
    rows_->resizeColumnsToContents();
}

bool TablePreview::takeAnswer(About about) {
    const QVariant picked = pickers_[about]->currentData();
    // Units and steps that are not picked yet count as 1, so that the shape can be seen meanwhile.
    const double factor = picked.isValid() ? picked.toDouble() : 1;
    switch (about) {
    case About::Sheet:
        answers_.sheet = picked.toString();
        break;
    case About::Column:
        answers_.column = picked.toString();
        break;
    case About::TimeColumn:
        answers_.timeColumn = picked.toString();
        break;
    case About::Unit:
        answers_.unit = SpeedUnit(picked.toInt());
        break;
    case About::TimeUnit:
        answers_.secondsPerUnit = factor;
        break;
    case About::Step:
        answers_.stepS = factor;
        break;
    }
    return picked.isValid();
}

void TablePreview::reread() {
    answers_ = {};
    takeAnswer(About::Sheet);
    takeAnswer(About::Column);
    pickers_[About::Column]->setPlaceholderText(tr("As in the file"));
    for (const auto& [about, picker] : pickers_)
        form_->setRowVisible(picker, about == About::Column ? table_.has_value()
                                                            : about == About::Sheet && picker->count() > 0);
    if (table_)
        readAsPicked();
    else
        present({}, tableFault_);
}

void TablePreview::readAsPicked() {
    std::map<About, QString> asked; // With the cause, where nothing is picked yet.
    const auto stillOpen = [&] {
        QStringList causes;
        for (const auto& [about, cause] : asked)
            causes << cause;
        return causes.join(' ').simplified();
    };
    while (table_) {
        try {
            TableReading reading = read_(*table_, answers_);
            if (!asked[About::Unit].isEmpty())
                reading.plot.yTitle = tr("Speed, as in the file");
            if (!(asked[About::TimeUnit] + asked[About::Step]).isEmpty())
                reading.plot.xTitle = tr("Time or row, as in the file");
            return present(std::move(reading), stillOpen());
        } catch (const Question& question) {
            if (asked.contains(question.about))
                return present({}, asSentence(question.cause));
            form_->setRowVisible(pickers_[question.about], true);
            pickers_[question.about]->setPlaceholderText(tr("Choose…"));
            asked[question.about] = takeAnswer(question.about) ? QString() : asSentence(question.cause);
        } catch (const InputError& error) {
            return present({}, error.message());
        }
    }
}

void TablePreview::present(TableReading reading, const QString& fault) {
    reading.plot.emptyMessage = tr("Choose above how to read the table, and its plot appears here");
    plot_->setPlot(std::move(reading.plot));
    plot_->showAll();
    QString state = fault.isEmpty() ? (QStringList(reading.summary) + reading.warnings).join('\n') : fault;
    state_->setText(state.replace(file_, QFileInfo(file_).fileName()));
    theme::setRole(state_, fault.isEmpty() && reading.warnings.isEmpty() ? theme::Role::Good : theme::Role::Warning);
    enableUnless(use_, fault.isEmpty() ? QString() : tr("Settle what is shown above first"));
}

} // namespace dynoaid
