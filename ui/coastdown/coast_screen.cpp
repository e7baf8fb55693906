#include "ui/coastdown/coast_screen.h"

#include "core/base/error.h"
#include "core/base/settings.h"
#include "core/coastdown/coast_file.h"
#include "core/sim/car.h"
#include "ui/cell/cell.h"
#include "ui/coastdown/coast_form.h"
#include "ui/coastdown/coast_guide.h"
#include "ui/coastdown/coast_report.h"
#include "ui/coastdown/coast_results.h"
#include "ui/profiles/open_table.h"
#include "ui/profiles/profile_memory.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"
#include "ui/widgets/long_work.h"
#include "ui/widgets/monitor.h"

#include <QDir>
#include <QFileInfo>
#include <QFrame>
#include <QGridLayout>
#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QScreen>
#include <QTimer>
#include <QVBoxLayout>

#include <algorithm>

namespace dynoaid {
namespace {

constexpr int kCoastPanelWidth = 330;
/// Six hours at 100 Hz, and 70 MB. A test that was forgotten must not fill the memory.
constexpr size_t kMostCoastSamples = 2'160'000;

} // namespace

CoastScreen::CoastScreen(Cell& cell, QWidget* parent)
    : QWidget(parent), cell_(cell), guide_(new CoastGuide), results_(new CoastResults) {
    guide_->setObjectName("coastGuide");
    auto* right = new QVBoxLayout;
    right->addWidget(guide_, 2);
    right->addWidget(results_, 5);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(16, 10, 16, 12);
    row->setSpacing(10);
    row->addWidget(makeSidePanel());
    row->addLayout(right, 1);
    setFocusProxy(start_);

    connect(form_, &CoastForm::changed, this, &CoastScreen::formChanged);
    connect(form_, &CoastForm::vehicleWanted, this, [this] { attempt(this, [this] { fillFromVehicle(); }); });
    connect(&cell_, &Cell::refreshed, this, &CoastScreen::follow);
    connect(&cell_, &Cell::channelsChanged, this, &CoastScreen::stop);
    present();
}

CoastScreen::~CoastScreen() = default;

QWidget* CoastScreen::makeSidePanel() {
    auto* buttons = new QGridLayout;
    const auto add = [&](QPushButton* button, int row, int column, int span, const auto& action) {
        buttons->addWidget(button, row, column, 1, span);
        connect(button, &QPushButton::clicked, this, action);
        return button;
    };
    form_ = new CoastForm;
    note_ = makeLabel({}, theme::Role::Warning);
    note_->setObjectName("coastNote");
    note_->setWordWrap(true);
    note_->setAlignment(Qt::AlignTop);
    note_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);

    adopt_ = add(makeButton(tr("The &dyno has the next setting"), "adoptSetting",
                            tr("Press this once you have entered it on the dyno. dynoaid does not set the dyno.")),
                 0, 0, 2, [this] { form_->setSetting(series_.nextSetting().value_or(RoadLoad())); });
    start_ = add(makeButton({}, "coastStart", {}), 1, 0, 2,
                 [this] { attempt(this, [this] { finder_ ? stop() : start(); }); });
    start_->setMinimumHeight(48);
    theme::setRole(start_, theme::Role::Primary);
    robot_ =
        add(makeButton(tr("&Robot"), "coastRobot", tr("A robot drives the simulator, until Up or Down is pressed")), 2,
            0, 1, &CoastScreen::robotChosen);
    neutral_ = add(makeButton(tr("&Neutral"), "coastNeutral",
                              tr("Puts the simulated car in neutral, with the feet off the pedals")),
                   2, 1, 1, &CoastScreen::simCoastChanged);
    robot_->setCheckable(true);
    neutral_->setCheckable(true);
    showSimulator(false, false);
    add(makeButton(tr("&Full screen"), "coastFullScreen",
                   tr("Shows the guide on the driver's monitor. Esc closes it.")),
        3, 0, 2, &CoastScreen::toggleFullScreen);
    new_ = add(makeButton(tr("Ne&w series"), "newSeries", tr("Forgets the coast-downs so far.")), 4, 0, 1,
               [this] { dropSeriesAnd([this] { formChanged(); }); });
    open_ = add(makeButton(tr("&Open…"), "openCoasts", tr("Finds the coast-downs in a run, or in any dyno's log.")), 4,
                1, 1, &CoastScreen::chooseRecording);
    report_ = add(makeButton(tr("Re&port…"), "coastReport", tr("Writes the series as a PDF file.")), 5, 0, 1,
                  [this] { chooseOutput(tr("Save the report"), tr("PDF (*.pdf)"), "pdf", &CoastScreen::saveReport); });
    saveLog_ = add(
        makeButton(tr("Save &log…"), "coastLog", tr("Writes every sample as CSV, which \"dynoaid coastdown\" reads.")),
        5, 1, 1, [this] { chooseOutput(tr("Save the log"), tr("CSV (*.csv)"), "csv", &CoastScreen::saveLog); });

    auto* panel = new QFrame;
    theme::setRole(panel, theme::Role::Card);
    panel->setFixedWidth(kCoastPanelWidth);
    auto* column = new QVBoxLayout(panel);
    column->addWidget(form_);
    column->addWidget(note_, 1);
    column->addLayout(buttons);
    return panel;
}

void CoastScreen::showEvent(QShowEvent* /*event*/) {
    try {
        if (form_->untouched())
            fillFromVehicle();
    } catch (const InputError& error) {
        note_->setText(error.message());
    }
    showGuidance();
    enableControls();
}

void CoastScreen::fillFromVehicle() {
    const Vehicle& vehicle = cell_.plan().vehicle;
    if (const Vehicle& standIn = carModels().front().vehicle; vehicle.name.isEmpty() && cell_.simulated())
        form_->fillFrom(standIn, standIn.massKg);
    else if (vehicle.name.isEmpty())
        throw InputError(tr("Type the mass and the target, or choose a vehicle under Details on the Drive screen."));
    else
        form_->fillFrom(vehicle, coastMassKg(vehicle));
}

void CoastScreen::readForm() {
    const CoastPlan plan = form_->plan();
    setting_ = form_->setting();
    series_.plan = plan;
    if (!series_.file.isEmpty())
        for (Coast& coast : series_.coasts)
            coast.setting = setting_;
}

void CoastScreen::formChanged() {
    try {
        readForm();
        note_->clear();
    } catch (const InputError& error) {
        note_->setText(error.message());
    }
    present();
}

void CoastScreen::start() {
    readForm();
    if (series_.coasts.empty()) {
        series_ = {
            .plan = series_.plan, .vehicle = cell_.plan().vehicle.name, .startedAt = QDateTime::currentDateTime()};
        log_ = {};
        beganS_ = cell_.nowS();
    }
    series_.simulated = series_.simulated || cell_.simulated();
    takenS_ = cell_.nowS();
    finder_.emplace(series_.plan, [this](const Coast& coast) {
        series_.coasts.emplace_back(coast).setting = setting_;
        unsaved_ = unsaved_ || !coast.rejection;
        neutral_->setChecked(false);
    });
    present();
}

void CoastScreen::stop() {
    if (!finder_)
        return;
    finder_->finish();
    finder_.reset();
    neutral_->setChecked(false);
    present();
}

void CoastScreen::follow() {
    // A run needs the rollers, and its driver the monitor.
    if (cell_.status().progress.underWay()) {
        stop();
        carGuide_.reset();
    }
    if (finder_)
        takeSamples();
    if (isVisible() || (carGuide_ && carGuide_->isVisible())) {
        showGuidance();
        enableControls();
    }
}

void CoastScreen::takeSamples() {
    CoastFinder& finder = finder_.value();
    const auto progress = [&] { return std::pair(series_.coasts.size(), finder.gatesSoFar().size()); };
    const auto before = progress();
    const std::deque<DriveSample>& recent = cell_.recent();
    for (auto sample = std::ranges::upper_bound(recent, takenS_, {}, &DriveSample::timeS); sample != recent.end();
         ++sample) {
        takenS_ = sample->timeS;
        log_.timeS.push_back(sample->timeS - beganS_);
        log_.rawKmh.push_back(sample->rawKmh);
        log_.throttlePct.push_back(sample->throttlePct);
        log_.brakePct.push_back(sample->brakePct);
        finder.add(log_[log_.timeS.size() - 1]);
    }
    if (log_.timeS.size() > kMostCoastSamples) {
        note_->setText(tr("The series has gone on for hours, and was stopped. Save it, and begin a new one."));
        stop();
    } else if (progress().first > before.first && !series_.coasts.back().rejection && series_.accepted()) {
        stop();
    } else if (progress() != before) {
        present();
    }
}

void CoastScreen::present() {
    results_->present(series_, finder_ ? finder_->gatesSoFar() : std::vector<Gate>());
    showGuidance();
    enableControls();
    emit simCoastChanged();
}

void CoastScreen::showGuidance() {
    CoastGuidance guidance = guidanceOf(series_, finder_ ? &*finder_ : nullptr, setting_, unit_);
    if (const double nowS = cell_.nowS(); nowS <= cell_.status().signalUntilS)
        guidance.speedKmh = cell_.status().cursor.at(nowS);
    if (carGuide_)
        carGuide_->setGuidance(guidance);
    guide_->setGuidance(std::move(guidance));
}

void CoastScreen::enableControls() {
    const auto when = [](bool holds, const QString& why) { return holds ? why : QString(); };
    const bool timing = finder_ && finder_->stage() == CoastFinder::Stage::Roll;
    const QString busy = when(finder_.has_value(), tr("Stop the test first"));
    form_->setLocked(when(finder_ || !series_.coasts.empty(), tr("It is fixed for the series")),
                     when(timing, tr("Not while it rolls")));
    start_->setText(finder_ ? tr("&Stop") : tr("&Start"));
    enableUnless(start_, finder_                              ? QString()
                         : cell_.status().progress.underWay() ? tr("A run is under way")
                         : !series_.file.isEmpty()            ? tr("This series is from a file. Begin a new one first.")
                         : cell_.nowS() > cell_.status().signalUntilS ? tr("There is no signal")
                                                                      : QString());
    const bool due = !timing && series_.file.isEmpty() && series_.awaitsSetting(setting_);
    enableUnless(adopt_, when(!due, tr("No new setting is due")));
    enableUnless(neutral_, when(!finder_, tr("Start the test first")));
    enableUnless(new_, series_.coasts.empty() ? tr("The series is empty") : busy);
    enableUnless(open_, busy);
    enableUnless(report_,
                 series_.whole().empty() ? tr("No coast-down is whole yet") : when(timing, tr("Not while it rolls")));
    enableUnless(saveLog_, log_.timeS.empty() ? tr("Nothing has been measured here") : busy);
}

void CoastScreen::showSimulator(bool shown, bool robotDrives) {
    robot_->setVisible(shown);
    robot_->setChecked(robotDrives);
    neutral_->setVisible(shown);
    if (robotDrives && neutral_->isChecked())
        neutral_->click();
}

std::optional<SimCoast> CoastScreen::simCoast() const {
    if (!finder_)
        return {};
    const CoastPlan& plan = series_.plan;
    const bool empty = plan.purpose != CoastPurpose::SetLoad;
    const RoadLoad target = plan.target.value_or(roadLoadOf(carModels().front().vehicle).value_or(RoadLoad()));
    const RoadLoad load = empty ? target : setting_.value_or(startingSetting(target));
    return SimCoast{plan.massKg,
                    {load.f0N, load.f1NPerKmh, load.f2NPerKmh2},
                    empty,
                    plan.runUpKmh(),
                    plan.edgesKmh().back(),
                    neutral_->isChecked(),
                    series_.awaitsSetting(setting_)};
}

void CoastScreen::dropSeriesAnd(const std::function<void()>& then) {
    const auto drop = [this, then] {
        series_ = {series_.plan};
        log_ = {};
        unsaved_ = false;
        then();
    };
    if (unsaved_)
        askToConfirm(this, tr("Coast-downs not saved"), tr("Neither a report nor a log holds the coast-downs so far."),
                     tr("&Forget them"), "forgetCoasts", drop);
    else
        drop();
}

bool CoastScreen::mayClose() {
    if (!unsaved_)
        return true;
    dropSeriesAnd([this] { QTimer::singleShot(0, window(), &QWidget::close); });
    return false;
}

void CoastScreen::chooseRecording() {
    // What the form lacks is said before a file is looked for.
    if (attempt(this, [this] { readForm(); }))
        askForFile(this, tr("Open a run or a log"), series_.file,
                   tr("Recordings (*.dynorun %1);;All files (*)").arg(tableFilePatterns().join(' ')),
                   [this](const QString& file) { openRecording(file); });
}

void CoastScreen::openRecording(const QString& file) {
    const auto load = [&](const Answers& answers) {
        return waitForFile(this, file, [file, answers, plan = form_->plan(), setting = form_->setting()] {
            return loadCoasts(file, answers, plan, setting);
        });
    };
    std::optional<CoastSeries> loaded;
    attempt(this, [&] {
        if (finder_)
            throw InputError(tr("A coast-down is under way. Stop it first."));
        try {
            loaded = load(rememberedAnswers(file));
        } catch (const Question&) {
            if (const auto answers = askAboutLog(this, file))
                loaded = load(*answers);
        }
    });
    if (loaded)
        dropSeriesAnd([this, series = *loaded] {
            series_ = series;
            formChanged();
        });
}

void CoastScreen::chooseOutput(const QString& title, const QString& filter, const QString& suffix,
                               void (CoastScreen::*save)(const QString&)) {
    const QFileInfo source(series_.file);
    const QString offered = series_.file.isEmpty()
                                ? QDir(setting::kRunsFolder.text(QDir::homePath()))
                                      .filePath(series_.startedAt.toString("yyyy-MM-dd_HHmmss_") + "coast-down")
                                : source.dir().filePath(source.completeBaseName() + "-coast-down");
    askWhereToSave(this, title, offered + '.' + suffix, filter, suffix,
                   [this, save](const QString& file) { (this->*save)(file); });
}

void CoastScreen::saveReport(const QString& file) {
    if (!series_.file.isEmpty() && QFileInfo(file) == QFileInfo(series_.file))
        showError(this, tr("%1 is the open recording. Save under another name.").arg(file));
    else if (attempt(this, [&] { writeReport(series_, file); }))
        unsaved_ = false;
}

void CoastScreen::saveLog(const QString& file) {
    runLongWork(
        this, tr("Saving the log"), [log = log_, file](const ReportProgress&) { writeCoastLog(log, file); },
        [this] { unsaved_ = false; });
}

void CoastScreen::toggleFullScreen() {
    if (carGuide_ && carGuide_->isVisible())
        return carGuide_.reset();
    QScreen* monitor = driversMonitor(*this);
    carGuide_ = std::make_unique<CoastGuide>();
    carGuide_->setWindowTitle(tr("Coast-down – dynoaid"));
    carGuide_->setAttribute(Qt::WA_QuitOnClose, false);
    carGuide_->setScreen(monitor);
    carGuide_->setGeometry(monitor->geometry());
    carGuide_->showFullScreen();
    showGuidance();
}

} // namespace dynoaid
