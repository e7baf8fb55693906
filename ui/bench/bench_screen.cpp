#include "ui/bench/bench_screen.h"

#include "core/base/output_file.h"
#include "ui/bench/can_form.h"
#include "ui/bench/coupler_form.h"
#include "ui/bench/live_page.h"
#include "ui/bench/traffic_page.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"
#include "ui/widgets/explain.h"
#include "ui/widgets/take_keys.h"
#include "ui/widgets/typed_path.h"

#include <QBoxLayout>
#include <QDesktopServices>
#include <QMenu>
#include <QPushButton>
#include <QShowEvent>
#include <QStandardPaths>
#include <QTabWidget>
#include <QTime>

namespace dynoaid {

BenchScreen::BenchScreen(Cell& cell, QWidget* parent)
    : QWidget(parent), cell_(cell), tabs_(new QTabWidget(this)), form_(new CouplerForm(cell)) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(16, 10, 16, 12);
    layout->addLayout(makeHeader());
    layout->addWidget(tabs_, 1);
    // The arrow keys then turn the tabs, and Space presses no button by surprise. They are the first child:
    // were that the menu, Qt would cut this screen out of the order of Tab.
    setFocusProxy(tabs_);
    tabs_->addTab(new LivePage(cell), tr("Devices and channels"));
    tabs_->addTab(form_, tr("Set up a coupler"));
    auto* traffic = new TrafficPage(cell);
    tabs_->addTab(traffic, tr("Requests and replies"));
    connect(traffic, &TrafficPage::diagnosticsRequested, this, &BenchScreen::diagnosticsRequested);
    connect(form_, &CouplerForm::benchRequested, this, &BenchScreen::benchRequested);
    connect(&cell, &Cell::channelsChanged, this, &BenchScreen::updateHeader);
    setBenchFile({});
}

void BenchScreen::showEvent(QShowEvent* event) {
    if (!event->spontaneous())
        takeKeys(this);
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
        QPushButton* button = makeButton(text, name, tip);
        header->addWidget(button);
        return button;
    };
    open_ = addButton("open", tr("&Open bench…"), tr("Run another bench file"));
    examples_ = addButton("examples", tr("From e&xample…"), tr("Save a copy of an example bench, and run it"));
    examples_->setStyleSheet("QPushButton::menu-indicator { width: 0; }");
    examples_->setMenu(makeExamples());
    edit_ = addButton("edit", tr("&Edit"), tr("Open the file in your text editor"));
    reload_ =
        addButton("reload", tr("Reload"), tr("Read the file again (F5). After a mistake, the running bench stays."));
    reload_->setShortcut(Qt::Key_F5);
    simulator_ = addButton("simulator", tr("&Use the simulator"), tr("Go back to the simulator"));
    connect(open_, &QPushButton::clicked, this, &BenchScreen::chooseBench);
    connect(edit_, &QPushButton::clicked, this, &BenchScreen::edit);
    connect(reload_, &QPushButton::clicked, this, [this] { emit benchRequested(QString(file_)); });
    connect(simulator_, &QPushButton::clicked, this, [this] { emit benchRequested({}); });
    return header;
}

QMenu* BenchScreen::makeExamples() {
    auto* menu = new QMenu(this);
    for (const auto& [name, title] : {std::pair{"wago", tr("WAGO coupler with tacho and pedals")},
                                      {"test-cell", tr("Test cell with pulse counter, fan and sampling bag")},
                                      {"published", tr("Published rig, with the classic filter")},
                                      {"published-formulas", tr("Published rig, with the filter as formulas")},
                                      {"simulator", tr("Car of \"dynoaid simulate\"")},
                                      {"simulator-battery", tr("Battery car of \"dynoaid simulate --vehicle\"")},
                                      {"can", tr("CAN bus of \"dynoaid simulate --can\"")},
                                      {"brake-test", tr("Brake stand of \"dynoaid simulate\"")}})
        menu->addAction(title, this, [this, file = QString(name) + ".toml"] { copyExample(file); });
    return menu;
}

void BenchScreen::setBenchFile(const QString& file) {
    file_ = file;
    loadedAt_ = QTime::currentTime().toString();
    form_->setRunningBench(file);
    if (canForm_)
        canForm_->setRunningBench(file);
    updateHeader();
}

void BenchScreen::setLocked(const QString& whyNot) {
    if (std::exchange(whyLocked_, whyNot) == whyNot)
        return;
    form_->setLocked(whyNot);
    if (canForm_)
        canForm_->setLocked(whyNot);
    updateHeader();
}

void BenchScreen::offerCan(std::unique_ptr<CanListener> listener) {
    canForm_ = new CanForm(cell_, std::move(listener));
    tabs_->insertTab(tabs_->indexOf(form_) + 1, canForm_, tr("Set up CAN"));
    tabs_->setTabToolTip(tabs_->indexOf(canForm_), glossaryTip("CAN"));
    connect(canForm_, &CanForm::benchRequested, this, &BenchScreen::benchRequested);
}

void BenchScreen::addPanel(const QString& title, QWidget* panel) {
    tabs_->addTab(panel, title);
}

void BenchScreen::setPanelVisible(QWidget* panel, bool visible) {
    tabs_->setTabVisible(tabs_->indexOf(panel), visible);
}

void BenchScreen::chooseBench() {
    askForFile(this, tr("Open bench"), file_.isEmpty() ? QString() : QFileInfo(file_).absolutePath(),
               tr("Bench files (*.toml);;All files (*)"), [this](const QString& file) { emit benchRequested(file); });
}

void BenchScreen::copyExample(const QString& example) {
    const QDir documents(QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation));
    const auto save = [this, example](const QString& file) {
        const bool written = attempt(this, [&] {
            QFile source(":/resources/benches/" + example);
            source.open(QIODevice::ReadOnly);
            OutputFile copy(file);
            copy.write(source.readAll());
            copy.commit();
        });
        if (written)
            emit benchRequested(file);
    };
    askWhereToSave(this, tr("Save the example as"), documents.filePath(example), tr("Bench files (*.toml)"), "toml",
                   save);
}

void BenchScreen::edit() {
    const QString path = QFileInfo(file_).absoluteFilePath();
    if (!QDesktopServices::openUrl(QUrl::fromLocalFile(path)))
        showError(this, tr("This desktop has no editor for bench files. Open %1 in any text editor.").arg(path));
}

void BenchScreen::updateHeader() {
    const bool loaded = !cell_.channels().empty();
    const QFileInfo info(file_);
    title_->setText(!file_.isEmpty() ? info.fileName() : loaded ? tr("Simulator") : tr("No bench"));
    detail_->setText(!loaded           ? tr("Not loaded")
                     : file_.isEmpty() ? tr("No hardware is read or driven")
                                       : tr("Loaded at %1 from %2").arg(loadedAt_, shownPath(info.absolutePath())));
    const QString noFile = file_.isEmpty() ? tr("Only a bench file can be edited and reloaded") : QString();
    const QString inUse = file_.isEmpty() && loaded ? tr("The simulator is in use") : QString();
    enableUnless(open_, whyLocked_);
    enableUnless(examples_, whyLocked_);
    enableUnless(edit_, noFile);
    enableUnless(reload_, whyLocked_.isEmpty() ? noFile : whyLocked_);
    enableUnless(simulator_, whyLocked_.isEmpty() ? inUse : whyLocked_);
}

} // namespace dynoaid
