#include "ui/bench/bench_screen.h"

#include "ui/bench/coupler_form.h"
#include "ui/bench/live_page.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QFileDialog>
#include <QPushButton>
#include <QTabWidget>
#include <QTime>

namespace dynoaid {

BenchScreen::BenchScreen(Cell& cell, QWidget* parent)
    : QWidget(parent), tabs_(new QTabWidget), form_(new CouplerForm(cell)) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(16, 10, 16, 12);
    layout->addLayout(makeHeader());
    layout->addWidget(tabs_, 1);
    tabs_->addTab(new LivePage(cell), tr("Devices and channels"));
    tabs_->addTab(form_, tr("Set up a coupler"));
    connect(form_, &CouplerForm::benchRequested, this, &BenchScreen::benchRequested);
    setBenchFile({});
}

QLayout* BenchScreen::makeHeader() {
    auto* header = new QHBoxLayout;
    title_ = makeLabel({}, theme::Role::Title);
    title_->setMaximumWidth(500);
    detail_ = makeLabel({}, theme::Role::Muted);
    detail_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    header->addWidget(title_);
    header->addSpacing(10);
    header->addWidget(detail_, 1);
    const auto addButton = [&](const char* name, const QString& text, const QString& tip) {
        auto* button = new QPushButton(text);
        button->setObjectName(name);
        button->setToolTip(tip);
        header->addWidget(button);
        return button;
    };
    open_ = addButton("open", tr("Open bench…"), tr("Run another bench file"));
    reload_ =
        addButton("reload", tr("Reload"), tr("Read the file again (F5). After a mistake, the running bench stays."));
    reload_->setShortcut(Qt::Key_F5);
    simulator_ = addButton("simulator", tr("Use the simulator"), tr("Go back to the built-in dyno"));
    connect(open_, &QPushButton::clicked, this, &BenchScreen::chooseBench);
    connect(reload_, &QPushButton::clicked, this, [this] { emit benchRequested(QString(file_)); });
    connect(simulator_, &QPushButton::clicked, this, [this] { emit benchRequested({}); });
    return header;
}

void BenchScreen::setBenchFile(const QString& file) {
    file_ = file;
    const QFileInfo info(file);
    title_->setText(file.isEmpty() ? tr("Built-in simulator") : info.fileName());
    detail_->setText(file.isEmpty()
                         ? tr("No hardware is read or driven")
                         : tr("Loaded at %1 from %2").arg(QTime::currentTime().toString(), info.absolutePath()));
    form_->setRunningBench(file);
    updateHeader();
}

void BenchScreen::setLocked(const QString& whyNot) {
    whyLocked_ = whyNot;
    form_->setLocked(whyNot);
    updateHeader();
}

void BenchScreen::addPanel(const QString& title, QWidget* panel) {
    tabs_->addTab(panel, title);
}

void BenchScreen::setPanelVisible(QWidget* panel, bool visible) {
    tabs_->setTabVisible(tabs_->indexOf(panel), visible);
}

void BenchScreen::chooseBench() {
    auto* dialog =
        new QFileDialog(this, tr("Open bench"), file_.isEmpty() ? QString() : QFileInfo(file_).absolutePath(),
                        tr("Bench files (*.toml);;All files (*)"));
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QFileDialog::fileSelected, this, &BenchScreen::benchRequested);
    dialog->open();
}

void BenchScreen::updateHeader() {
    const auto lockedOr = [&](const QString& ifSimulator) {
        return whyLocked_.isEmpty() && file_.isEmpty() ? ifSimulator : whyLocked_;
    };
    enableUnless(open_, whyLocked_);
    enableUnless(reload_, lockedOr(tr("The built-in simulator has no file to reload")));
    enableUnless(simulator_, lockedOr(tr("The simulator is in use")));
}

} // namespace dynoaid
