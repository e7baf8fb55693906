#include "ui/tuning/source_bar.h"

#include "core/analysis/speed_log_file.h"
#include "core/base/error.h"
#include "core/base/settings.h"
#include "ui/profiles/open_table.h"
#include "ui/profiles/profile_memory.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"
#include "ui/widgets/long_work.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QFileInfo>
#include <QPushButton>
#include <QScrollBar>

#include <cmath>

namespace dynoaid {
namespace {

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

SourceBar::SourceBar(const Cell& cell, QWidget* parent) : QWidget(parent), cell_(cell) {
    freeze_ = new QPushButton(this);
    freeze_->setObjectName("freeze");
    freeze_->setToolTip(tr("Holds the last minute, to try tunings on it without the driver seeing them."));
    freeze_->setMinimumWidth(124);
    connect(freeze_, &QPushButton::clicked, this,
            [this] { hold(held_ ? nullptr : std::make_shared<SpeedLog>(lastSeconds(Cell::kRecentS))); });
    auto* open = new QPushButton(tr("&Open recording…"), this);
    connect(open, &QPushButton::clicked, this, &SourceBar::askForRecording);
    source_ = makeLabel({}, theme::Role::Muted);
    source_->setObjectName("tuningSource");

    position_ = new QScrollBar(Qt::Horizontal, this);
    position_->setObjectName("tuningPosition");
    position_->setAccessibleName(tr("Position in the recording"));
    position_->setStyleSheet(QString("QScrollBar { background: %1; height: 14px; border-radius: 7px; }"
                                     "QScrollBar::handle { background: %2; min-width: 24px; border-radius: 7px; }"
                                     "QScrollBar::handle:focus { background: %3; }"
                                     "QScrollBar::add-line, QScrollBar::sub-line { width: 0; }"
                                     "QScrollBar::add-page, QScrollBar::sub-page { background: none; }")
                                 .arg(theme::kGrid.name(), theme::kAccent.name(), theme::kText.name()));
    position_->setFocusPolicy(Qt::StrongFocus);
    connect(position_, &QScrollBar::valueChanged, this, &SourceBar::stretchChanged);

    window_ = new QComboBox(this);
    window_->setObjectName("tuningWindow");
    window_->setAccessibleName(tr("Time shown"));
    window_->setToolTip(tr("The time shown. The wheel, or + and -, also zoom the chart."));
    for (const int seconds : {1, 2, 5, 10, 20, 30, 60})
        window_->addItem(tr("%1 s").arg(seconds), seconds);
    window_->setCurrentIndex(std::max(window_->findData(setting::kTuningSpanS.value(10).toInt()), 0));
    connect(window_, &QComboBox::currentIndexChanged, this, [this] {
        setting::kTuningSpanS.set(window_->currentData());
        fitScrollBar();
        emit stretchChanged();
    });

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(8);
    row->addWidget(freeze_);
    row->addWidget(open);
    row->addWidget(source_);
    row->addWidget(position_, 1);
    row->addStretch();
    QLabel* show = makeLabel(tr("Sho&w"), theme::Role::Muted);
    show->setBuddy(window_);
    row->addWidget(show);
    row->addWidget(window_);
    hold(nullptr);
}

void SourceBar::askForRecording() {
    const auto open = [this](const QString& file) {
        setting::kTuningFolder.set(QFileInfo(file).absolutePath());
        openRecording(file);
    };
    askForFile(this, tr("Open recording"), setting::kTuningFolder.text(),
               tr("Runs and logs (*.dynorun %1);;All files (*)").arg(tableFilePatterns().join(' ')), open);
}

void SourceBar::openRecording(const QString& file) {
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

void SourceBar::hold(std::shared_ptr<const SpeedLog> log, const QString& file) {
    held_ = log && !log->timeS.empty() ? std::move(log) : nullptr;
    frozen_ = held_ && file.isEmpty();
    freeze_->setText(held_ ? tr("Back to &live") : tr("&Freeze"));
    const QString name = fontMetrics().elidedText(QFileInfo(file).fileName(), Qt::ElideMiddle, 220);
    source_->setText(!held_ ? tr("Live") : file.isEmpty() ? tr("Frozen") : name);
    position_->setVisible(held_ != nullptr);
    if (held_) {
        originS_ = file.isEmpty() ? held_->timeS.back() : held_->timeS.front();
        fitScrollBar();
        // A recording opens where the car sets off, and a frozen stretch at its end.
        const auto moving = std::ranges::find_if(held_->rawKmh, [](double kmh) { return kmh > 10; });
        const double setOffS = held_->timeS[moving == held_->rawKmh.end() ? 0 : moving - held_->rawKmh.begin()];
        position_->setValue(file.isEmpty() ? position_->maximum() : 0);
        pan(file.isEmpty() ? 0 : setOffS - originS_ - windowS() / 2);
    }
    emit sourceChanged();
}

/// The bar's value is the time of the chart's right edge, from the first row.
void SourceBar::fitScrollBar() {
    if (!held_)
        return;
    const int window = int(windowS() * kPositionsPerS);
    const double length = std::min((held_->timeS.back() - held_->timeS.front()) * kPositionsPerS, kMostPositions);
    position_->setRange(window, std::max(int(std::ceil(length)), window));
    position_->setPageStep(window);
    position_->setSingleStep(window / 10);
}

void SourceBar::pan(double seconds) {
    position_->setValue(
        int(std::clamp(position_->value() + std::round(seconds * kPositionsPerS), 0.0, kMostPositions)));
}

void SourceBar::zoom(int steps) {
    window_->setCurrentIndex(std::clamp(window_->currentIndex() - steps, 0, window_->count() - 1));
}

void SourceBar::setHasSignal(bool hasSignal) {
    enableUnless(freeze_, held_ || hasSignal ? QString() : tr("There is no signal to freeze."));
}

void SourceBar::addButton(QPushButton* button) {
    auto* row = static_cast<QHBoxLayout*>(layout());
    const int index = row->indexOf(source_);
    row->insertWidget(index, button);
    setTabOrder(row->itemAt(index - 1)->widget(), button);
}

double SourceBar::windowS() const {
    return window_->currentData().toDouble();
}

double SourceBar::endS() const {
    return held_ ? held_->timeS.front() + position_->value() / kPositionsPerS : cell_.nowS();
}

SpeedLog SourceBar::lastSeconds(double seconds) const {
    return held_ ? sliceOf(*held_, endS() - seconds, endS()) : logSince(cell_.recent(), endS() - seconds);
}

} // namespace dynoaid
