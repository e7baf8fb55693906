#include "ui/tuning/tuning_screen.h"

#include "core/analysis/speed_log_file.h"
#include "core/base/error.h"
#include "core/tuning/auto_tune.h"
#include "core/tuning/refilter.h"
#include "ui/profiles/open_table.h"
#include "ui/profiles/profile_memory.h"
#include "ui/tuning/filter_panel.h"
#include "ui/tuning/settings_panel.h"
#include "ui/tuning/tuning_view.h"
#include "ui/widgets/common.h"
#include "ui/widgets/long_work.h"

#include <QComboBox>
#include <QFileInfo>
#include <QPushButton>
#include <QScrollBar>

#include <cmath>

namespace dynoaid {
namespace {

/// Qt Charts takes several milliseconds, and shares its thread with the Drive screen.
constexpr int kRedrawLiveMs = 50;
/// Figures that change faster cannot be read.
constexpr int kAssessEveryMs = 250;
constexpr int kAssessedYetMs = 20;
/// The figures are over this time.
constexpr double kAssessedS = 30;
/// A filter runs for this long before what is shown of it, to settle and to learn.
constexpr double kSettlingS = 30;
constexpr double kPositionsPerS = 100;
/// The scroll bar counts in an int. This is more than 100 days.
constexpr double kMostPositions = 1e9;

SpeedLog sliceOf(const SpeedLog& log, double fromS, double toS) {
    const auto first = std::ranges::lower_bound(log.timeS, fromS) - log.timeS.begin();
    const auto last = std::ranges::upper_bound(log.timeS, toS) - log.timeS.begin();
    const auto part = [&](const std::vector<double>& column) {
        return column.empty() ? column : std::vector(column.begin() + first, column.begin() + last);
    };
    return {part(log.timeS), part(log.rawKmh), part(log.throttlePct), part(log.brakePct)};
}

SpeedLog logSince(const std::deque<DriveSample>& samples, double fromS) {
    SpeedLog log;
    for (auto sample = std::ranges::lower_bound(samples, fromS, {}, &DriveSample::timeS); sample != samples.end();
         ++sample) {
        log.timeS.push_back(sample->timeS);
        log.rawKmh.push_back(sample->rawKmh);
        log.throttlePct.push_back(sample->throttlePct);
        log.brakePct.push_back(sample->brakePct);
    }
    return log;
}

} // namespace

void TuningScreen::setUnit(SpeedUnit unit) {
    view_->setUnit(unit);
    redrawSoon();
}

void TuningScreen::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    settings_->refresh();
    redrawSoon();
}

void TuningScreen::openRecording(const QString& file) {
    const auto log = std::make_shared<SpeedLog>();
    const auto load = [log, file](const ReportProgress& progress) {
        progress(kNoValue);
        try {
            *log = loadSpeedLog(file, rememberedAnswers(file));
        } catch (const Question&) {
            return;
        }
        if (std::ranges::none_of(log->rawKmh, isMeasurement))
            throw InputError(file, QObject::tr("it holds no measured speed"));
        progress(1);
    };
    runLongWork(this, tr("Opening the recording"), load, [this, log, file] {
        if (!log->timeS.empty())
            hold(log, file);
        else if (askAboutLog(this, file))
            openRecording(file);
    });
}

void TuningScreen::setLocked(const QString& why) {
    if (std::exchange(whyLocked_, why) != why)
        redrawSoon();
}

QString TuningScreen::whyNotTuneCell() const {
    return cellTuning_ ? whyLocked_
                       : tr("In this bench, \"speed\" is no filter. Freeze the chart or open a recording to try one.");
}

void TuningScreen::followCell() {
    const std::optional<Tuning>& reported = cell_.status().tuning;
    if (reported != cellTuning_) {
        cellTuning_ = reported;
        // The echo of an earlier change must not pull a slider back.
        const auto echoed = reported ? std::ranges::find(unconfirmed_, *reported) : unconfirmed_.end();
        const bool ours = echoed != unconfirmed_.end();
        unconfirmed_.erase(unconfirmed_.begin(), ours ? echoed + 1 : echoed);
        if (reported && !ours) {
            tuning_ = *reported;
            panel_->setTuning(tuning_);
            redrawSoon();
        }
    }
    if (!isVisible() || (sinceRedraw_.isValid() && sinceRedraw_.elapsed() < kRedrawLiveMs))
        return;
    settings_->refresh();
    if (!held_)
        redrawSoon();
}

void TuningScreen::retune(const Tuning& tuning) {
    bool valid = false;
    try {
        validate(tuning);
        valid = true;
        if (cellTuning_ && whyLocked_.isEmpty()) {
            cell_.setTuning(tuning);
            if (tuning != *cellTuning_ || !unconfirmed_.empty())
                unconfirmed_.push_back(tuning);
        }
        tuning_ = tuning;
        showNotice({}, false);
    } catch (const Error& error) {
        showNotice(error.message(), true);
        // A recording can be refiltered even where the cell may not be tuned.
        if (held_ && valid)
            tuning_ = tuning;
    }
    panel_->setTuning(tuning_);
    redrawSoon();
}

void TuningScreen::autoTune() {
    if (tuning_.kind == FilterKind::Predictive) {
        retune({});
        if (tuning_ == Tuning())
            showNotice(tr("The predictive filter learns Q and R as the car is driven."), false);
        return;
    }
    const auto log = held_ ? held_ : std::make_shared<const SpeedLog>(lastSeconds(Cell::kRecentS));
    const auto advice = std::make_shared<Advice>();
    const auto search = [log, advice, order = tuning_.order](const ReportProgress& progress) {
        *advice = dynoaid::autoTune(*log, order, progress);
    };
    runLongWork(this, tr("Auto-tuning"), search, [this, advice, kind = tuning_.kind] {
        if (advice->moved)
            retune(kind == FilterKind::Classic ? advice->classic : advice->kinematic);
        else
            showNotice(tr("Auto-tune needs driving in which the car speeds up and slows down."), true);
    });
}

void TuningScreen::showNotice(const QString& text, bool refusal) {
    notice_->setText(text.left(1).toUpper() + text.mid(1));
    theme::setRole(notice_, refusal ? theme::Role::Bad : theme::Role::Muted);
}

void TuningScreen::hold(std::shared_ptr<const SpeedLog> log, const QString& file) {
    held_ = log && !log->timeS.empty() ? std::move(log) : nullptr;
    freeze_->setText(held_ ? tr("Back to &live") : tr("&Freeze"));
    const QString name = fontMetrics().elidedText(QFileInfo(file).fileName(), Qt::ElideMiddle, 220);
    source_->setText(!held_ ? tr("Live") : file.isEmpty() ? tr("Frozen") : name);
    position_->setVisible(held_ != nullptr);
    showNotice(held_ && whyNotTuneCell().isEmpty() ? tr("Changes also act on the driver's cursor.") : QString(), false);
    if (held_) {
        originS_ = file.isEmpty() ? held_->timeS.back() : held_->timeS.front();
        fitScrollBar();
        // A recording opens where the car sets off, and a frozen stretch at its end.
        const auto moving = std::ranges::find_if(held_->rawKmh, [](double kmh) { return kmh > 10; });
        const double setOffS = held_->timeS[moving == held_->rawKmh.end() ? 0 : moving - held_->rawKmh.begin()];
        position_->setValue(file.isEmpty() ? position_->maximum() : 0);
        pan(file.isEmpty() ? 0 : setOffS - originS_ - windowS() / 2);
    } else if (cellTuning_ && unconfirmed_.empty()) {
        tuning_ = *cellTuning_;
        panel_->setTuning(tuning_);
    }
    redrawSoon();
}

/// The bar's value is the time of the chart's right edge, from the first row.
void TuningScreen::fitScrollBar() {
    if (!held_)
        return;
    const int window = int(windowS() * kPositionsPerS);
    const double length = std::min((held_->timeS.back() - held_->timeS.front()) * kPositionsPerS, kMostPositions);
    position_->setRange(window, std::max(int(std::ceil(length)), window));
    position_->setPageStep(window);
    position_->setSingleStep(window / 10);
}

void TuningScreen::pan(double seconds) {
    position_->setValue(
        int(std::clamp(position_->value() + std::round(seconds * kPositionsPerS), 0.0, kMostPositions)));
}

double TuningScreen::windowS() const {
    return window_->currentData().toDouble();
}

double TuningScreen::endS() const {
    return held_ ? held_->timeS.front() + position_->value() / kPositionsPerS : cell_.nowS();
}

SpeedLog TuningScreen::lastSeconds(double seconds) const {
    return held_ ? sliceOf(*held_, endS() - seconds, endS()) : logSince(cell_.recent(), endS() - seconds);
}

std::optional<Tuning> TuningScreen::comparedTuning() const {
    const int index = compare_->currentIndex();
    return index > 0 ? std::optional(panel_->named()[size_t(index - 1)].tuning) : std::nullopt;
}

void TuningScreen::redrawSoon() {
    if (isVisible() && !redrawTimer_.isActive())
        redrawTimer_.start(0);
}

void TuningScreen::redraw() {
    sinceRedraw_.start();
    const double toS = endS();
    TuningView::Scene scene{.log = lastSeconds(windowS() + kSettlingS),
                            .filteredName = held_ || cellTuning_ ? tr("Filtered") : tr("Speed"),
                            .fromS = toS - windowS(),
                            .toS = toS,
                            .originS = held_ ? originS_ : toS,
                            .message = held_ ? tr("No signal in this part of the recording.")
                                             : tr("No signal. Wait for the tacho, or open a recording.")};
    if (held_) {
        scene.filtered = refilter(scene.log, tuning_);
    } else {
        const auto& recent = cell_.recent();
        for (auto sample = recent.end() - std::ssize(scene.log.timeS); sample != recent.end(); ++sample)
            scene.filtered.push_back(sample->estimate);
    }
    if (const auto compared = comparedTuning()) {
        scene.compared = refilter(scene.log, *compared);
        scene.comparedName = compare_->currentText();
    }
    view_->showScene(scene);

    if (tuning_.kind == FilterKind::Predictive && !scene.filtered.empty())
        panel_->setLearnt({scene.filtered.back().q, scene.filtered.back().r});
    if (const QString why = held_ ? QString() : whyNotTuneCell(); std::exchange(whyDisabled_, why) != why) {
        enableUnless(panel_, why);
        showNotice(why, false);
    }
    panel_->setVisible(held_ || cellTuning_);
    enableUnless(freeze_, held_ || !scene.log.timeS.empty() ? QString() : tr("There is no signal to freeze."));
    figuresStale_ = true;
    if (!assessTimer_.isActive())
        assessTimer_.start(kAssessEveryMs);
}

void TuningScreen::reassess() {
    if (!assessing_.valid()) {
        figuresStale_ = false;
        assessing_ =
            std::async(std::launch::async, [log = lastSeconds(kAssessedS + kSettlingS), fromS = endS() - kAssessedS,
                                            own = held_ || cellTuning_ ? std::optional(tuning_) : std::nullopt,
                                            compared = comparedTuning()] {
                return std::pair(own ? assess(log, *own, fromS) : Assessment(),
                                 compared ? std::optional(assess(log, *compared, fromS)) : std::nullopt);
            });
    }
    if (assessing_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
        assessTimer_.start(kAssessedYetMs);
        return;
    }
    const auto [figures, compared] = assessing_.get();
    view_->showFigures(figures, compared);
    if (figuresStale_)
        assessTimer_.start(kAssessEveryMs);
}

} // namespace dynoaid
