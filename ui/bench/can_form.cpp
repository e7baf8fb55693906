#include "ui/bench/can_form.h"

#include "core/base/error.h"
#include "core/can/dbc_file.h"
#include "ui/bench/can_adapter_card.h"
#include "ui/bench/can_pick_row.h"
#include "ui/bench/form_file.h"
#include "ui/bench/form_parts.h"
#include "ui/bench/live_tables.h"
#include "ui/bench/signal_table.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"
#include "ui/widgets/long_work.h"
#include "ui/widgets/typed_path.h"

#include <QCheckBox>
#include <QDir>
#include <QFileInfo>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTableView>
#include <QTimer>
#include <QVBoxLayout>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

constexpr double kCanFormRefreshS = 0.15;
constexpr int kRolesPixels = 430;

} // namespace

CanForm::CanForm(const Cell& cell, std::unique_ptr<CanListener> listener, QWidget* parent)
    : QWidget(parent), cell_(cell), listener_(std::move(listener)), card_(new CanAdapterCard(*listener_)),
      table_(new SignalTable(this)), search_(new SignalSearch(*table_, this)) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 10, 0, 0);
    layout->setSpacing(10);
    layout->addWidget(card_);
    auto* middle = new QHBoxLayout;
    layout->addLayout(middle, 1);
    middle->addLayout(makeSignalList(), 1);
    middle->addLayout(makeRoles());
    layout->addLayout(makeFooter());

    connect(card_, &CanAdapterCard::dbcChosen, this, &CanForm::loadDbcFile);
    connect(card_, &CanAdapterCard::adapterEdited, this, [this] {
        // A port is written to when it is opened, so never one whose name is half typed.
        card_->listenButton().setChecked(false);
        onEdited();
    });
    connect(&card_->listenButton(), &QPushButton::toggled, this, &CanForm::hear);
    connect(&cell, &Cell::refreshed, this, [this] {
        if (isVisible() && std::abs(cell_.nowS() - shownS_) >= kCanFormRefreshS)
            hear();
    });
    showNextStep();
}

QLayout* CanForm::makeSignalList() {
    words_ = new QLineEdit;
    words_->setObjectName("canSearch");
    words_->setPlaceholderText(tr("Find a signal by name, message, id, unit or comment"));
    words_->setAccessibleName(tr("Find a signal"));
    words_->setClearButtonEnabled(true);
    onlyHeard_ = new QCheckBox(tr("Only those on the bus"));
    onlyHeard_->setChecked(true);
    view_ = makeLiveTable("canSignals", search_, {210, 110, 64, 66, 190, 0});
    view_->setSelectionMode(QAbstractItemView::SingleSelection);
    view_->setSelectionBehavior(QAbstractItemView::SelectRows);
    connect(words_, &QLineEdit::textChanged, this, &CanForm::hear);
    connect(onlyHeard_, &QCheckBox::toggled, this, &CanForm::hear);
    connect(view_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &CanForm::hear,
            Qt::QueuedConnection);

    auto* head = new QHBoxLayout;
    head->addWidget(words_, 1);
    head->addWidget(onlyHeard_);
    auto* list = new QVBoxLayout;
    list->addLayout(head);
    list->addWidget(view_, 1);
    return list;
}

QLayout* CanForm::makeRoles() {
    auto* roles = new QVBoxLayout;
    roles->setSpacing(6);
    const QStringList titles{tr("Speed"), tr("Throttle"), tr("Brake"), tr("Battery current"), tr("Battery voltage")};
    for (size_t i = 0; i < rows_.size(); ++i) {
        roles->addWidget(rows_[i] = new CanPickRow(*table_, kCanRoles[i], titles[qsizetype(i)]), 1);
        rows_[i]->setFixedWidth(kRolesPixels);
        connect(rows_[i], &CanPickRow::edited, this, &CanForm::onEdited);
    }
    ofRoller_ = new QCheckBox(tr("The speed is the roller's, sent by the dyno"));
    ofRoller_->setObjectName("canOfRoller");
    ofRoller_->setToolTip(tr("Otherwise each verdict says that it rests on the car's own speed"));
    connect(ofRoller_, &QCheckBox::toggled, this, &CanForm::onEdited);
    roles->addWidget(ofRoller_);
    roles->addStretch();
    return roles;
}

QLayout* CanForm::makeFooter() {
    nextStep_ = makeLabel();
    nextStep_->setObjectName("canNextStep");
    nextStep_->setWordWrap(true);
    file_ = new QLineEdit(usualFormFile());
    file_->setObjectName("canFile");
    file_->setAccessibleName(tr("Bench file"));
    file_->setToolTip(tr("The signals are added to this file. All else in it stays."));
    file_->setFixedWidth(kRolesPixels - 150);
    save_ = makeButton(tr("&Save and run"), "canSave", tr("Add these signals to the bench file, and run it"));
    save_->setFixedWidth(140);
    theme::setRole(save_, theme::Role::Primary);
    connect(save_, &QPushButton::clicked, this, &CanForm::apply);
    connect(file_, &QLineEdit::textChanged, this, [this] {
        readFile();
        onEdited();
    });
    auto* footer = new QHBoxLayout;
    footer->setContentsMargins(14, 0, 0, 0);
    footer->addWidget(nextStep_, 1);
    footer->addWidget(makeLabel(tr("Bench file"), theme::Role::Muted));
    footer->addWidget(file_);
    footer->addWidget(save_);
    return footer;
}

QString CanForm::file() const {
    return typedPath(file_->text());
}

CanSetup CanForm::setup() const {
    // A DBC file beside the bench moves with it.
    const QString beside = QFileInfo(file()).dir().relativeFilePath(dbcFile_);
    CanSetup setup{card_->adapter(), dbcFile_ == kCanSimulator || beside.startsWith("..") ? dbcFile_ : beside};
    for (size_t i = 0; i < rows_.size(); ++i)
        setup.picks[i] = rows_[i]->pick();
    setup.picks.front().ofRoller = ofRoller_->isChecked();
    return setup;
}

void CanForm::setRunningBench(const QString& file) {
    runningFile_ = file.isEmpty() ? file : QFileInfo(file).absoluteFilePath();
    adopted_ = saved_ = false;
    if (isVisible())
        adoptRunningBench();
}

void CanForm::setLocked(const QString& whyNot) {
    whyLocked_ = whyNot;
    hear();
}

void CanForm::showEvent(QShowEvent*) {
    // Once the form is on screen: it loads plug-ins, and may wait for a large file.
    QTimer::singleShot(0, this, [this] {
        adoptRunningBench();
        card_->search();
        readFile();
    });
}

void CanForm::hideEvent(QHideEvent*) {
    hearing_ = {};
    listener_->stop();
}

void CanForm::readFile() {
    fileFault_.clear();
    try {
        const QString text = textOfBenchFile(file());
        hasOwnSpeed_ = isFilledElsewhere(kCanRoles.front(), text, file());
        for (size_t i = 0; i < rows_.size(); ++i)
            rows_[i]->setFilledElsewhere(isFilledElsewhere(kCanRoles[i], text, file()));
    } catch (const InputError& error) {
        fileFault_ = error.message();
    }
}

void CanForm::adoptRunningBench() {
    if (std::exchange(adopted_, true) || runningFile_.isEmpty())
        return;
    file_->setText(shownPath(runningFile_));
    readFile();
    std::optional<CanSetup> running;
    try {
        running = canSetupIn(textOfBenchFile(runningFile_), runningFile_);
    } catch (const InputError& error) {
        fileFault_ = error.message();
    }
    if (!running)
        return;
    card_->setAdapter(running->adapter);
    const QString dbc = running->dbc == kCanSimulator
                            ? running->dbc
                            : QDir::cleanPath(QFileInfo(runningFile_).dir().filePath(running->dbc));
    if (dbc != dbcFile_)
        card_->setDbcFile(dbc);
    for (size_t i = 0; i < rows_.size(); ++i)
        rows_[i]->setPick(running->picks[i]);
    ofRoller_->setChecked(running->picks.front().ofRoller);
    saved_ = true;
    card_->listenButton().setChecked(true);
}

void CanForm::loadDbcFile() {
    dbcFile_ = card_->dbcFile() == kCanSimulator ? card_->dbcFile() : typedPath(card_->dbcFile());
    dbcFault_.clear();
    std::optional<Dbc> dbc;
    try {
        if (!dbcFile_.isEmpty())
            dbc = waitForFile(this, dbcFile_, [file = dbcFile_] { return loadDbc(file); });
    } catch (const InputError& error) {
        dbcFault_ = error.message();
    }
    table_->setDbc(std::move(dbc).value_or(Dbc()));
    onEdited();
}

void CanForm::hear() {
    shownS_ = cell_.nowS();
    const std::shared_ptr<const FrameLog> before = std::exchange(hearing_, {}).log;
    try {
        if (card_->listenButton().isChecked() && whyLocked_.isEmpty() && isVisible())
            hearing_ = listener_->listen(card_->adapter());
        else
            listener_->stop();
    } catch (const InputError& error) {
        hearing_.fault = error.message();
    }
    if (hearing_.log != before) {
        framesSeen_ = 0;
        table_->forgetValues();
    }
    table_->add(hearing_.log ? hearing_.log->since(framesSeen_) : std::vector<CanFrame>(), shownS_);
    search_->show(words_->text(), onlyHeard_->isChecked());
    view_->viewport()->update();

    const QModelIndex selected = search_->mapToSource(view_->selectionModel()->selectedRows().value(0));
    const SignalTable::Entry* entry = selected.isValid() ? &table_->entries()[size_t(selected.row())] : nullptr;
    for (CanPickRow* row : rows_) {
        row->offer(entry && entry->followed ? entry->place.fullName() : QString());
        row->showLive();
    }
    showNextStep();
}

void CanForm::onEdited() {
    saved_ = false;
    hear();
}

void CanForm::apply() {
    attempt(this, [this] {
        listener_->check(card_->adapter());
        if (!canPartWasEdited(textOfBenchFile(file())))
            return writeAndLoad();
        askToConfirm(this, tr("Replace the CAN signals?"),
                     tr("The part of %1 that this form wrote has been edited since. Replace that part?").arg(file()),
                     tr("Replace"), "replaceCanPart", [this] { attempt(this, [this] { writeAndLoad(); }); });
    });
}

void CanForm::writeAndLoad() {
    writeBenchFile(file(), withCanPart(textOfBenchFile(file()), setup(), file()));
    listener_->stop(); // The bench needs the adapter.
    emit benchRequested(file());
}

QString CanForm::whyNotSaved() const {
    if (card_->adapter().interface.isEmpty())
        return tr("Plug the adapter in and press Find, or type its port. To try this without one, start \"dynoaid "
                  "simulate --can\".");
    if (table_->entries().empty())
        return tr("Choose the car's DBC file.");
    for (const CanPickRow* row : rows_)
        if (QString fault = row->fault(); !fault.isEmpty())
            return fault;
    if (std::ranges::all_of(rows_, [](const CanPickRow* row) { return row->pick().signal.isEmpty(); }))
        return hearing_.log
                   ? tr("Select a signal and press Use beside its role. Values that change stand out, so press a pedal "
                        "to find it.")
                   : tr("Press Listen to see live values. Then select a signal and press Use beside its role.");
    return file().isEmpty() ? tr("Type the name of the bench file.") : fileFault_;
}

void CanForm::showNextStep() {
    const QString whyNot = whyLocked_.isEmpty() ? whyNotSaved() : whyLocked_;
    enableUnless(save_, whyNot.isEmpty() && saved_ ? tr("It is saved") : whyNot);
    enableUnless(&card_->listenButton(), whyLocked_);
    ofRoller_->setEnabled(!rows_.front()->pick().signal.isEmpty() && !hasOwnSpeed_);
    nextStep().showIn(*nextStep_);
}

NextStep CanForm::nextStep() const {
    using enum theme::Role;
    if (!whyLocked_.isEmpty())
        return {whyLocked_, Warning};
    if (!dbcFault_.isEmpty() || !fileFault_.isEmpty())
        return {dbcFault_.isEmpty() ? fileFault_ : dbcFault_, Bad};
    if (!hearing_.fault.isEmpty())
        return {tr("Nothing is heard: %1").arg(hearing_.fault), Bad};
    if (framesSeen_ > 0 && table_->heardCount() == 0 && !table_->entries().empty())
        return {tr("Frames arrive, but none that this DBC file describes. Is it for this car and this bus?"), Warning};
    if (const QString whyNot = whyNotSaved(); !whyNot.isEmpty())
        return {whyNot};
    if (!saved_)
        return {tr("Press Save and run.")};
    if (hasOwnSpeed_)
        return {tr("Saved. The cursor still follows the bench's own speed."), Good};
    if (rows_.front()->pick().signal.isEmpty())
        return {tr("Saved. For a cursor, pick a speed too, or set up a coupler."), Good};
    if (ofRoller_->isChecked())
        return {tr("Saved. The cursor on the Drive screen now follows this speed."), Good};
    return {tr("Saved. The cursor on the Drive screen now follows the car's own speed, and verdicts will say so."),
            Good};
}

} // namespace dynoaid
