#include "ui/coastdown/coast_screen.h"

#include "core/base/error.h"
#include "core/base/settings.h"
#include "core/coastdown/coast_file.h"
#include "core/sim/car.h"
#include "core/vehicle/vehicle_file.h"
#include "ui/cell/cell.h"
#include "ui/coastdown/coast_form.h"
#include "ui/coastdown/coast_guide.h"
#include "ui/coastdown/coast_panel.h"
#include "ui/coastdown/coast_report.h"
#include "ui/coastdown/coast_results.h"
#include "ui/profiles/open_table.h"
#include "ui/profiles/profile_memory.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"
#include "ui/widgets/long_work.h"

#include <QDir>
#include <QFileInfo>
#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QTimer>
#include <QVBoxLayout>

#include <algorithm>

namespace dynoaid {
namespace {

/// Six hours at 100 Hz, and 70 MB. A test that was forgotten must not fill the memory.
constexpr size_t kMostCoastSamples = 2'160'000;

} // namespace

CoastScreen::CoastScreen(Cell& cell, QWidget* parent)
    : QWidget(parent), cell_(cell), panel_(new CoastPanel), guide_(new CoastGuide), results_(new CoastResults) {
    guide_->setObjectName("coastGuide");
    auto* right = new QVBoxLayout;
    right->addWidget(guide_, 2);
    right->addWidget(results_, 5);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(16, 10, 16, 12);
    row->setSpacing(10);
    row->addWidget(panel_);
    row->addLayout(right, 1);
    setFocusProxy(panel_->start);
    showSimulator(false, false);
    connectButtons();

    connect(panel_->form, &CoastForm::changed, this, &CoastScreen::formChanged);
    connect(panel_->form, &CoastForm::vehicleWanted, this, [this] { attempt(this, [this] { fillFromVehicle(); }); });
    connect(&cell_, &Cell::refreshed, this, &CoastScreen::follow);
    connect(&cell_, &Cell::channelsChanged, this, &CoastScreen::stop);
    present();
}

CoastScreen::~CoastScreen() = default;

void CoastScreen::connectButtons() {
    const auto onClick = [this](const QPushButton* button, const auto& action) {
        connect(button, &QPushButton::clicked, this, action);
    };
    onClick(panel_->adopt, [this] { panel_->form->setSetting(series_.nextSetting().value_or(RoadLoad())); });
    onClick(panel_->start, [this] { attempt(this, [this] { finder_ ? stop() : start(); }); });
    onClick(panel_->robot, &CoastScreen::robotChosen);
    onClick(panel_->neutral, &CoastScreen::simCoastChanged);
    onClick(panel_->fullScreen, [this] { guide_->setFullScreen(!guide_->hasFullScreen()); });
    onClick(panel_->newSeries, [this] { dropSeriesAnd([this] { formChanged(); }); });
    onClick(panel_->open, &CoastScreen::chooseRecording);
    onClick(panel_->report,
            [this] { chooseOutput(tr("Save the report"), tr("PDF (*.pdf)"), "pdf", &CoastScreen::saveReport); });
    onClick(panel_->saveLog,
            [this] { chooseOutput(tr("Save the log"), tr("CSV (*.csv)"), "csv", &CoastScreen::saveLog); });
}

void CoastScreen::showEvent(QShowEvent* /*event*/) {
    try {
        // A new series must not be held against the target of the vehicle before.
        const Vehicle& vehicle = cell_.plan().vehicle;
        const bool anotherVehicle =
            !finder_ && series_.coasts.empty() && vehicle.hasRoadLoad() && vehicleToToml(vehicle) != filledFor_;
        if (panel_->form->untouched() || anotherVehicle)
            fillFromVehicle();
    } catch (const InputError& error) {
        panel_->note->setText(error.message());
    }
    showGuidance();
    enableControls();
}

void CoastScreen::fillFromVehicle() {
    const Vehicle& vehicle = cell_.plan().vehicle;
    filledFor_ = vehicleToToml(vehicle);
    if (const Vehicle& standIn = carModels().front().vehicle; vehicle.name.isEmpty() && cell_.simulated())
        panel_->form->fillFrom(standIn, standIn.massKg);
    else if (vehicle.name.isEmpty())
        throw InputError(tr("Type the mass and the target, or choose a vehicle under Details on the Drive screen."));
    else
        panel_->form->fillFrom(vehicle, coastMassKg(vehicle));
}

void CoastScreen::readForm() {
    const CoastPlan plan = panel_->form->plan();
    setting_ = panel_->form->setting();
    series_.plan = plan;
    if (!series_.file.isEmpty())
        for (Coast& coast : series_.coasts)
            coast.setting = setting_;
}

void CoastScreen::formChanged() {
    try {
        readForm();
        panel_->note->clear();
    } catch (const InputError& error) {
        panel_->note->setText(error.message());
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
        panel_->neutral->setChecked(false);
    });
    present();
}

void CoastScreen::stop() {
    if (!finder_)
        return;
    finder_->finish();
    finder_.reset();
    panel_->neutral->setChecked(false);
    present();
}

void CoastScreen::follow() {
    // A run needs the rollers, and its driver the monitor.
    if (cell_.status().progress.underWay()) {
        stop();
        guide_->setFullScreen(false);
    }
    if (finder_)
        takeSamples();
    if (isVisible() || guide_->hasFullScreen()) {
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
        panel_->note->setText(tr("The series has gone on for hours, and was stopped. Save it, and begin a new one."));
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

    guide_->setGuidance(std::move(guidance));
}

void CoastScreen::enableControls() {
    const auto when = [](bool holds, const QString& why) { return holds ? why : QString(); };
    const bool timing = finder_ && finder_->stage() == CoastFinder::Stage::Roll;
    const QString busy = when(finder_.has_value(), tr("Stop the test first"));
    panel_->form->setLocked(when(finder_ || !series_.coasts.empty(), tr("It is fixed for the series")),
                            when(timing, tr("Not while it rolls")));
    panel_->start->setText(finder_ ? tr("&Stop") : tr("&Start"));
    enableUnless(panel_->start, finder_                              ? QString()
                                : cell_.status().progress.underWay() ? tr("A run is under way")
                                : !series_.file.isEmpty() ? tr("This series is from a file. Begin a new one first.")
                                : cell_.nowS() > cell_.status().signalUntilS ? tr("There is no signal")
                                                                             : QString());
    const bool due = !timing && series_.file.isEmpty() && series_.awaitsSetting(setting_);
    enableUnless(panel_->adopt, when(!due, tr("No new setting is due")));
    enableUnless(panel_->neutral, when(!finder_, tr("Start the test first")));
    enableUnless(panel_->newSeries, series_.coasts.empty() ? tr("The series is empty") : busy);
    enableUnless(panel_->open, busy);
    enableUnless(panel_->report,
                 series_.whole().empty() ? tr("No coast-down is whole yet") : when(timing, tr("Not while it rolls")));
    enableUnless(panel_->saveLog, log_.timeS.empty() ? tr("Nothing has been measured here") : busy);
}

void CoastScreen::showSimulator(bool shown, bool robotDrives) {
    panel_->robot->setVisible(shown);
    panel_->robot->setChecked(robotDrives);
    panel_->neutral->setVisible(shown);
    if (robotDrives && panel_->neutral->isChecked())
        panel_->neutral->click();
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
                    panel_->neutral->isChecked(),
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
        return waitForFile(this, file, [file, answers, plan = panel_->form->plan(), setting = panel_->form->setting()] {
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

} // namespace dynoaid
