#include "ui/profiles/profile_picker.h"

#include "core/profile/chain.h"
#include "core/profile/free_drive.h"
#include "core/profile/library.h"
#include "core/profile/wltc.h"
#include "ui/profiles/open_editor.h"
#include "ui/profiles/open_table.h"
#include "ui/profiles/profile_list.h"
#include "ui/profiles/profile_memory.h"
#include "ui/vehicles/vehicle_choice.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPushButton>
#include <QShortcut>
#include <QSpinBox>
#include <QTimer>

namespace dynoaid {

ProfilePicker::ProfilePicker(const QString& currentNameOrFile, QWidget* parent, ProfileContext context)
    : QDialog(parent), context_(std::move(context)), list_(new ProfileList), title_(makeLabel({}, theme::Role::Title)),
      figures_(makeLabel()), remarks_(makeLabel()), plot_(new PlotWidget), below_(new PlotWidget),
      repeat_(new QSpinBox) {
    setObjectName("profilePicker");
    setWindowTitle(tr("Choose a profile"));
    list_->setFixedWidth(420);
    auto* layout = new QVBoxLayout(this);
    auto* top = new QHBoxLayout;
    layout->setSpacing(12);
    layout->addLayout(makeSearch());
    layout->addLayout(top, 1);
    top->setSpacing(16);
    top->addWidget(list_);
    top->addLayout(makeDetails(), 1);
    layout->addLayout(makeButtons());
    resize(1120, 660);

    connect(list_, &QListWidget::currentRowChanged, this, &ProfilePicker::showSelected);
    connect(list_, &QListWidget::itemDoubleClicked, this, [this] { use(list_->selected()); });
    if (QFileInfo(currentNameOrFile).isFile() && !isBuiltInProfile(currentNameOrFile))
        addRecentProfile(currentNameOrFile); // It may have come from the command line.
    list_->setContext(context_);
    list_->refill(currentNameOrFile);
    list_->setFocus();
}

int ProfilePicker::repeats() const {
    return repeat_->value();
}

QLayout* ProfilePicker::makeSearch() {
    auto* search = new QLineEdit;
    search->setObjectName("profileSearch");
    search->setAccessibleName(tr("Search"));
    search->setPlaceholderText(tr("Search by name or regulation (Ctrl+F)"));
    search->setClearButtonEnabled(true);
    search->setFixedWidth(list_->maximumWidth());
    connect(search, &QLineEdit::textChanged, this, [this](const QString& words) {
        list_->search(words);
        showSelected();
    });
    new QShortcut(QKeySequence::Find, this, search, [search] { search->setFocus(Qt::ShortcutFocusReason); });
    for (const Qt::Key key : {Qt::Key_Up, Qt::Key_Down})
        new QShortcut(
            key, search, list_,
            [this, key] {
                QKeyEvent press(QEvent::KeyPress, key, Qt::NoModifier);
                // Sent, it would be taken for this shortcut again.
                static_cast<QObject*>(list_)->event(&press);
            },
            Qt::WidgetShortcut);

    auto* choice = new VehicleChoice(context_.vehicle, VehicleChoice::Typing::Refused);
    context_.vehicle = choice->vehicle();
    connect(choice, &VehicleChoice::changed, this, [this, choice] {
        context_.vehicle = choice->vehicle();
        list_->setContext(context_);
        // The plain trace of a class has neither the vehicle's downscaling nor its gears, and is hardly what is meant
        // now.
        if (const QString name = list_->selected();
            name.startsWith(kWltc) && builtInProfileNames().contains(name) && !list_->entry(kWltc).plot.series.empty())
            list_->refill(kWltc);
    });
    auto* label = new QLabel(tr("&Vehicle"));
    label->setBuddy(choice);
    auto* row = new QHBoxLayout;
    row->setSpacing(8);
    row->addWidget(search);
    row->addSpacing(8);
    row->addWidget(label);
    row->addWidget(choice, 1);
    return row;
}

QLayout* ProfilePicker::makeDetails() {
    for (QLabel* label : {title_, remarks_}) {
        label->setWordWrap(true);
        label->setMinimumWidth(1); // Or a long path would widen the dialog.
    }
    figures_->setObjectName("profileFigures");
    remarks_->setObjectName("profileRemarks");
    plot_->setInteractive(false);
    below_->setInteractive(false);
    auto* details = new QVBoxLayout;
    details->setSpacing(6);
    details->addWidget(title_);
    details->addWidget(figures_);
    details->addWidget(plot_, 5);
    details->addWidget(below_, 2);
    details->addWidget(remarks_);
    return details;
}

QLayout* ProfilePicker::makeButtons() {
    auto* row = new QHBoxLayout;
    const auto add = [&](const QString& text, const char* name, auto action) {
        auto* button = new QPushButton(text, this);
        button->setObjectName(name);
        connect(button, &QPushButton::clicked, this, action);
        row->addWidget(button);
        return button;
    };
    row->setSpacing(8);
    add(tr("&Open a file…"), "openProfileFile", &ProfilePicker::browseFiles);
    add(tr("My &folder…"), "profileFolder", &ProfilePicker::browseFolders)
        ->setToolTip(tr("Chooses the folder whose files are listed as My profiles"));
    askAgain_ = add(tr("&Column and unit…"), "askAgain", &ProfilePicker::askAgain);
    const auto editorUse = [this] {
        return EditorUse{context_, [this](const QString& file) { list_->refill(file); },
                         [this](const QString& file) { use(file); }};
    };
    row->addWidget(makeEditorButton(
        this, [this] { return list_->selected(); }, editorUse));
    add(tr("Record freel&y"), "recordFreely", [this] {
        repeat_->setValue(1);
        use(kFreeDriveName.toString());
    })->setToolTip(tr("Records without a trace to follow. A profile can be made of it afterwards."));
    row->addStretch();

    repeat_->setObjectName("repeat");
    repeat_->setRange(1, kMostRepeats);
    repeat_->setSuffix(" ×");
    repeat_->setToolTip(tr("Drives it so many times on end. Each round is judged alone."));
    auto* label = new QLabel(tr("&Repeat"));
    label->setBuddy(repeat_);
    row->addWidget(label);
    row->addWidget(repeat_);
    row->addSpacing(16);
    add(tr("Cancel"), "cancel", &QDialog::reject);
    QPushButton* useIt = add(tr("&Use it"), "useProfile", [this] { use(list_->selected()); });
    theme::setRole(useIt, theme::Role::Primary);
    useIt->setDefault(true);
    return row;
}

void ProfilePicker::showSelected() {
    const QString nameOrFile = list_->selected();
    const ProfileList::Entry entry =
        nameOrFile.isEmpty() ? ProfileList::Entry{.title = tr("Nothing was found")} : list_->entry(nameOrFile);
    title_->setText(entry.title);
    figures_->setText(entry.figures);
    remarks_->setText(entry.remarks);
    theme::setRole(remarks_, entry.troubled ? theme::Role::Warning : theme::Role::Muted);
    Plot plot = entry.plot;
    plot.emptyMessage = entry.figures;
    plot_->setPlot(std::move(plot));
    below_->setPlot(entry.below);
    below_->setVisible(!entry.below.series.empty());
    enableUnless(askAgain_,
                 nameOrFile.isEmpty() || isBuiltInProfile(nameOrFile) ? tr("Only for a file of your own") : QString());
}

void ProfilePicker::use(const QString& nameOrFile) {
    if (nameOrFile.isEmpty())
        return;
    // Its entry says what is missing, in the window's words.
    if (isBuiltInProfile(nameOrFile) && list_->entry(nameOrFile).plot.series.empty())
        return showError(this, list_->entry(nameOrFile).figures + ". " + list_->entry(nameOrFile).remarks);
    std::optional<Profile> profile = loadProfileAsking(this, nameOrFile, context_);
    if (!profile || !attempt(this, [&] { profile = repeatProfile(*profile, repeat_->value()); }))
        return;
    accept();
    showProfileWarnings(parentWidget(), *profile);
    emit chosen(*profile, nameOrFile);
}

void ProfilePicker::browseFiles() {
    // Later, so that the dialog has closed before a preview opens.
    const auto useLater = [this](const QString& file) { QTimer::singleShot(0, this, [this, file] { use(file); }); };
    askForFile(this, tr("Open a profile"), QFileInfo(recentProfiles().value(0, ownProfileFolder() + '/')).path(),
               tableFileFilter(), useLater);
}

void ProfilePicker::browseFolders() {
    QDir().mkpath(ownProfileFolder());
    askForFolder(this, tr("The folder of my profiles"), ownProfileFolder(), [this](const QString& folder) {
        setOwnProfileFolder(folder);
        list_->refill(ownProfiles().value(0, list_->selected()));
    });
}

void ProfilePicker::askAgain() {
    if (const QString file = list_->selected(); askAboutProfile(this, file))
        list_->refill(file);
}

} // namespace dynoaid
