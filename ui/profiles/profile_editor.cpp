#include "ui/profiles/profile_editor.h"

#include "core/base/output_file.h"
#include "core/draft/trace_edits.h"
#include "core/procedure/rules_library.h"
#include "core/profile/catalogue.h"
#include "core/profile/chain.h"
#include "ui/profiles/draft_model.h"
#include "ui/profiles/draft_table.h"
#include "ui/profiles/draft_view.h"
#include "ui/profiles/profile_memory.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLineEdit>
#include <QMenu>
#include <QScreen>
#include <QSpinBox>
#include <QSplitter>
#include <QToolButton>

namespace dynoaid {

ProfileEditor::ProfileEditor(const Draft& draft, QString likelyFile, const ProfileContext& context, QWidget* parent)
    : QDialog(parent), model_(new DraftModel(draft, context, this)), table_(new DraftTable(*model_, this)),
      title_(new QLineEdit), rules_(new QComboBox), unit_(new QComboBox(this)), rounds_(new QSpinBox),
      where_(makeLabel({}, theme::Role::Muted)), likelyFile_(std::move(likelyFile)) {
    const bool trace = draft.kind == Draft::Kind::Trace;
    setObjectName("profileEditor");
    setWindowTitle(trace ? tr("Edit a trace") : tr("Edit a test"));
    auto* view = new DraftView(*model_, this);
    // A test has few rows, but wide ones.
    auto* split = new QSplitter(trace ? Qt::Horizontal : Qt::Vertical);
    split->setChildrenCollapsible(false);
    split->setHandleWidth(12);
    split->addWidget(table_);
    split->addWidget(view);
    split->setStretchFactor(1, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setSpacing(10);
    layout->addLayout(makeFields());
    layout->addLayout(makeTools());
    layout->addWidget(split, 1);
    layout->addLayout(makeButtons());
    resize(QSize(1560, 840).boundedTo(screen()->availableSize() - QSize(30, 50)));
    split->setSizes(trace ? QList{750, width() - 790} : QList{220, height() - 400});

    connect(table_->selectionModel(), &QItemSelectionModel::currentRowChanged, view,
            [view](const QModelIndex& row) { view->setChosenRow(row.row()); });
    connect(view, &DraftView::rowPicked, table_, [this](int row) { table_->goToRow(row); });
    connect(&model_->history(), &QUndoStack::indexChanged, this, &ProfileEditor::showState);
    showState();
    table_->setFocus();
}

ProfileEditor::~ProfileEditor() {
    // The history empties itself as it goes, and a field that loses the focus would still be taken.
    model_->history().disconnect();
    title_->disconnect(this);
    rounds_->disconnect(this);
    delete table_;
}

QLayout* ProfileEditor::makeFields() {
    auto* row = new QHBoxLayout;
    row->setSpacing(8);
    const auto add = [&](const QString& text, QWidget* field, const char* name, int stretch = 0) {
        auto* label = new QLabel(text);
        label->setBuddy(field);
        field->setObjectName(name);
        row->addSpacing(row->isEmpty() ? 0 : 10);
        row->addWidget(label);
        row->addWidget(field, stretch);
    };
    const bool trace = model_->draft().kind == Draft::Kind::Trace;
    rules_->addItem(trace ? tr("The general ones") : tr("Each cycle's own"), QString());
    for (const QString& name : builtInRuleNames())
        rules_->addItem(name, name);
    if (const QString& own = model_->draft().rules; !own.isEmpty() && rules_->findData(own) < 0)
        rules_->addItem(QFileInfo(own).fileName(), own);
    rules_->addItem(tr("A file…"));
    for (const SpeedUnit each : {SpeedUnit::Kmh, SpeedUnit::Mph, SpeedUnit::Mps})
        unit_->addItem(symbolOf(each));
    rounds_->setRange(1, kMostRepeats);
    rounds_->setSuffix(" ×");
    rounds_->setKeyboardTracking(false);
    rounds_->setToolTip(tr("How often the whole is driven. Each round is judged alone."));
    title_->setPlaceholderText(tr("Shown in the picker, and kept with each run"));
    add(tr("T&itle"), title_, "draftTitle", 1);
    add(tr("Ru&les"), rules_, "draftRules");
    if (trace)
        add(tr("U&nit"), unit_, "draftUnit");
    else
        unit_->hide();
    add(tr("R&ounds"), rounds_, "draftRounds");

    connect(title_, &QLineEdit::editingFinished, this, &ProfileEditor::takeFields);
    connect(unit_, &QComboBox::activated, this, &ProfileEditor::takeFields);
    connect(rounds_, &QSpinBox::valueChanged, this, &ProfileEditor::takeFields);
    connect(rules_, &QComboBox::activated, this, [this](int index) {
        if (index + 1 < rules_->count())
            return takeFields();
        showState();
        askForFile(this, tr("Choose a rules file"), ownProfileFolder(), tr("Rules (*.toml)"),
                   [this](const QString& file) {
                       rules_->insertItem(rules_->count() - 1, QFileInfo(file).fileName(), file);
                       rules_->setCurrentIndex(rules_->count() - 2);
                       takeFields();
                   });
    });
    return row;
}

QAction* ProfileEditor::addTool(QBoxLayout* row, const QString& text, const char* name, const QString& tip,
                                const std::function<void()>& act) {
    auto* action = new QAction(text, this);
    action->setObjectName(name);
    action->setToolTip(tip);
    connect(action, &QAction::triggered, this, [this, act] {
        table_->finishTyping();
        act();
    });
    if (row) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setText(text); // With its mnemonic, which an action's own text loses.
        row->addWidget(button);
    }
    return action;
}

void ProfileEditor::addTraceTools(QBoxLayout* row) {
    using Kind = Segment::Kind;
    const auto add = [&](Kind kind, const QString& text, const char* name, const QString& tip) {
        addTool(row, text, name, tip, [this, kind] { table_->addSegment(kind); });
    };
    add(Kind::Ramp, tr("&Ramp by time"), "addRamp", tr("To a speed, in a given time"));
    add(Kind::Accelerate, tr("Ramp by &m/s²"), "addAcceleration", tr("To a speed, at a given acceleration"));
    add(Kind::Steady, tr("&Hold the speed"), "addHold", tr("Keeps the speed for a time"));
    add(Kind::Repeat, tr("R&epeat"), "addRepeat", tr("Repeats the rows that are selected"));
    add(Kind::Wait, tr("&Wait"), "addWait", tr("Stops the trace until the driver goes on, as for a soak"));
}

void ProfileEditor::addTestTools(QBoxLayout* row) {
    auto* cycles = new QMenu(this);
    cycles->addAction(tr("A file…"), this, [this] {
        askForFile(this, tr("Add a profile"), ownProfileFolder(), tableFileFilter(), [this](const QString& file) {
            table_->addStep({{"profile", file}}, false);
        });
    });
    const auto addGroup = [&](const QString& title, const QStringList& names) {
        QMenu* menu = cycles->addMenu(title);
        menu->setEnabled(!names.isEmpty());
        for (const QString& name : names) {
            QString text = isBuiltInProfile(name) ? builtInTitle(name) : QFileInfo(name).fileName();
            menu->addAction(text.replace('&', "&&"), this, [this, name] {
                table_->addStep({{"profile", name}}, false);
            });
        }
    };
    addGroup(tr("My profiles"), ownProfiles());
    for (const ProfileGroup& group : builtInGroups())
        addGroup(group.title, group.names);
    addTool(row, tr("C&ycle…"), "addCycle",
            tr("A built-in cycle, or a file. Under Until it can be repeated to the break-off."), [row, cycles] {
                const QWidget* button = row->itemAt(1)->widget();
                cycles->popup(button->mapToGlobal(button->rect().bottomLeft()));
            });
    addTool(row, tr("Constant s&peed"), "addConstantSpeed",
            tr("For a time or a distance, or until the driver or the break-off ends it"), [this] {
                table_->addStep({{"profile", "100 km/h"}, {"until", "10 min"}}, true);
            });
    addTool(row, tr("&Hold"), "addHold", tr("Stops the trace between two cycles, as for a soak"), [this] {
        table_->addStep({{"hold", tr("Soak")}}, true);
    });
}

QLayout* ProfileEditor::makeTools() {
    auto* row = new QHBoxLayout;
    row->setSpacing(6);
    row->addWidget(makeLabel(tr("Add"), theme::Role::Muted));
    model_->draft().kind == Draft::Kind::Trace ? addTraceTools(row) : addTestTools(row);
    row->addStretch();
    const auto add = [&](QBoxLayout* into, const QString& text, const char* name, const QString& tip,
                         const QKeySequence& keys, const std::function<void()>& act) {
        QAction* action =
            addTool(into, text, name, QString("%1 (%2)").arg(tip, keys.toString(QKeySequence::NativeText)), act);
        action->setShortcut(keys);
        // The fields above have their own use for these keys.
        action->setShortcutContext(Qt::WidgetShortcut);
        table_->addAction(action);
        return action;
    };
    add(row, tr("Up"), "moveUp", tr("Moves the selected rows up"), Qt::ALT | Qt::Key_Up,
        [this] { table_->moveRows(-1); });
    add(row, tr("Down"), "moveDown", tr("Moves the selected rows down"), Qt::ALT | Qt::Key_Down,
        [this] { table_->moveRows(1); });
    add(row, tr("Delete"), "deleteRows", tr("Deletes the selected rows"), Qt::CTRL | Qt::Key_Delete,
        [this] { table_->deleteRows(); });
    add(nullptr, tr("Clear"), "clearCells", tr("Empties the selected cells"), Qt::Key_Delete,
        [this] { table_->deleteChosen(); });
    add(nullptr, tr("Copy"), "copyCells", tr("Copies the selected cells"), QKeySequence::Copy,
        [this] { table_->copy(); });
    add(row, tr("Paste"), "pasteCells", tr("Takes cells, or a table of times and speeds, from a spreadsheet"),
        QKeySequence::Paste, [this] { table_->paste(); });
    table_->setContextMenuPolicy(Qt::ActionsContextMenu);
    row->addSpacing(12);
    QUndoStack& history = model_->history();
    QAction* undo = add(row, tr("Undo"), "undo", tr("Takes back the last step"), QKeySequence::Undo,
                        [&history] { history.undo(); });
    QAction* redo = add(row, tr("Redo"), "redo", tr("Does it again"), Qt::CTRL | Qt::SHIFT | Qt::Key_Z,
                        [&history] { history.redo(); });
    redo->setShortcuts({redo->shortcut(), Qt::CTRL | Qt::Key_Y});
    for (QAction* action : {undo, redo}) {
        action->setShortcutContext(Qt::WindowShortcut);
        action->setEnabled(false);
    }
    connect(&history, &QUndoStack::canUndoChanged, undo, &QAction::setEnabled);
    connect(&history, &QUndoStack::canRedoChanged, redo, &QAction::setEnabled);
    return row;
}

QLayout* ProfileEditor::makeButtons() {
    auto* row = new QHBoxLayout;
    row->setSpacing(8);
    where_->setObjectName("draftFile");
    where_->setMinimumWidth(1); // Or a long path would widen the dialog.
    row->addWidget(where_, 1);
    const auto add = [&](const QString& text, const char* name, auto action) {
        QPushButton* button = makeButton(text, name, {});
        button->setAutoDefault(false); // Enter belongs to the cells.
        connect(button, &QPushButton::clicked, this, action);
        row->addWidget(button);
        return button;
    };
    add(tr("Close"), "closeEditor", &ProfileEditor::reject);
    add(tr("Save &as…"), "saveDraftAs", [this] { save(true, false); });
    save_ = add(tr("&Save"), "saveDraft", [this] { save(false, false); });
    use_ = add(tr("Save and &use it"), "useDraft", [this] { save(false, true); });
    theme::setRole(save_, theme::Role::Primary);
    use_->hide();
    addAction({}, QKeySequence::Save, this, [this] { save(false, false); });
    return row;
}

void ProfileEditor::offerToUse() {
    save_->setProperty("role", {});
    theme::setRole(use_, theme::Role::Primary);
    use_->show();
}

void ProfileEditor::takeFields() {
    Draft next = model_->draft();
    next.title = title_->text().simplified();
    next.rules = rules_->currentData().toString();
    next.rounds = rounds_->value();
    convertSpeeds(next, SpeedUnit(unit_->currentIndex()));
    model_->change(next);
}

void ProfileEditor::showState() {
    const Draft& draft = model_->draft();
    const QSignalBlocker quiet(rounds_);
    title_->setText(draft.title);
    rules_->setCurrentIndex(draft.rules.isEmpty() ? 0 : rules_->findData(draft.rules));
    unit_->setCurrentIndex(int(draft.unit));
    rounds_->setValue(draft.rounds);
    where_->setText(file_.isEmpty()
                        ? tr("Not saved yet")
                        : (model_->history().isClean() ? tr("Saved as %1") : tr("Changed since it was saved as %1"))
                              .arg(QDir::toNativeSeparators(file_)));
}

void ProfileEditor::save(bool elsewhere, bool thenUse) {
    takeFields();
    table_->finishTyping();
    if (const std::optional<Remark>& fault = model_->result().fault) {
        if (fault->row >= 0)
            table_->goToRow(fault->row);
        return showError(this, fault->row < 0
                                   ? tr("It cannot be saved yet: %1.").arg(fault->text)
                                   : tr("It cannot be saved yet. In row %1, %2.").arg(fault->row + 1).arg(fault->text));
    }
    const auto write = [this, thenUse](const QString& file) {
        if (!attempt(this, [&] { saveDraft(model_->draft(), file, model_->context()); }))
            return;
        file_ = file;
        model_->history().setClean();
        showState();
        addRecentProfile(file);
        emit saved(file);
        if (thenUse) {
            accept();
            emit chosen(file);
        }
    };
    if (!file_.isEmpty() && !elsewhere)
        return write(file_);
    QString start = file_.isEmpty() ? likelyFile_ : file_;
    if (start.isEmpty()) {
        QDir().mkpath(ownProfileFolder());
        start = freeFileIn(ownProfileFolder(),
                           model_->draft().title.isEmpty() ? tr("my-profile") : model_->draft().title, "csv");
    }
    askWhereToSave(this, tr("Save the profile"), start, tr("CSV files (*.csv)"), "csv", write);
}

void ProfileEditor::reject() {
    takeFields();
    table_->finishTyping();
    if (model_->history().isClean())
        return QDialog::reject();
    askToConfirm(this, windowTitle(), tr("Your changes are not saved."), tr("&Discard them"), "discardDraft",
                 [this] { QDialog::reject(); });
}

} // namespace dynoaid
