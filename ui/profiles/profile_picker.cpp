#include "ui/profiles/profile_picker.h"

#include "core/profile/chain.h"
#include "core/profile/library.h"
#include "ui/profiles/open_editor.h"
#include "ui/profiles/open_table.h"
#include "ui/profiles/profile_list.h"
#include "ui/profiles/profile_memory.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QPushButton>
#include <QSpinBox>
#include <QTimer>

namespace dynoaid {

ProfilePicker::ProfilePicker(const QString& currentNameOrFile, QWidget* parent, ProfileContext context)
    : QDialog(parent), context_(std::move(context)), list_(new ProfileList), title_(makeLabel({}, theme::Role::Title)),
      figures_(makeLabel()), remarks_(makeLabel()), plot_(new PlotWidget), repeat_(new QSpinBox) {
    setObjectName("profilePicker");
    setWindowTitle(tr("Choose a profile"));
    list_->setFixedWidth(420);
    auto* layout = new QVBoxLayout(this);
    auto* top = new QHBoxLayout;
    layout->setSpacing(12);
    layout->addLayout(top, 1);
    top->setSpacing(16);
    top->addWidget(list_);
    top->addLayout(makeDetails(), 1);
    layout->addLayout(makeButtons());
    resize(1120, 630);

    connect(list_, &QListWidget::currentRowChanged, this, &ProfilePicker::showSelected);
    connect(list_, &QListWidget::itemDoubleClicked, this, [this] { use(list_->selected()); });
    list_->refill(currentNameOrFile);
    list_->setFocus();
}

QLayout* ProfilePicker::makeDetails() {
    for (QLabel* label : {title_, remarks_}) {
        label->setWordWrap(true);
        label->setMinimumWidth(1); // Or a long path would widen the dialog.
    }
    figures_->setObjectName("profileFigures");
    remarks_->setObjectName("profileRemarks");
    plot_->setInteractive(false);
    auto* details = new QVBoxLayout;
    details->setSpacing(6);
    details->addWidget(title_);
    details->addWidget(figures_);
    details->addWidget(plot_, 1);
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
    row->addWidget(makeEditorButton(
        this, [this] { return list_->selected(); },
        {context_, [this](const QString& file) { list_->refill(file); }, [this](const QString& file) { use(file); }}));
    row->addStretch();

    repeat_->setObjectName("repeat");
    repeat_->setRange(1, kMostRepeats);
    repeat_->setSuffix(" ×");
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
    if (nameOrFile.isEmpty())
        return;
    const ProfileList::Entry& entry = list_->entry(nameOrFile);
    title_->setText(entry.title);
    figures_->setText(entry.figures);
    remarks_->setText(entry.remarks);
    theme::setRole(remarks_, entry.troubled ? theme::Role::Warning : theme::Role::Muted);
    Plot plot = entry.plot;
    plot.emptyMessage = entry.figures;
    plot_->setPlot(std::move(plot));
    enableUnless(askAgain_, builtInProfileNames().contains(nameOrFile) ? tr("Only for a file of your own") : QString());
}

void ProfilePicker::use(const QString& nameOrFile) {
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
    askForFile(this, tr("Open a profile"), QFileInfo(recentProfiles().value(0)).path(),
               tr("Tables (%1);;All files (*)").arg(tableFilePatterns().join(' ')), useLater);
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
