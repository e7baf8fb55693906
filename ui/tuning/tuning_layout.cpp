// The widgets of the Tuning screen, and how they are joined.
#include "core/base/settings.h"
#include "ui/profiles/profile_memory.h"
#include "ui/tuning/filter_panel.h"
#include "ui/tuning/settings_panel.h"
#include "ui/tuning/tuning_screen.h"
#include "ui/tuning/tuning_view.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QDropEvent>
#include <QMimeData>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>

namespace dynoaid {
namespace {

constexpr int kSidePanelWidth = 350;

/// Empty unless it is one file on this machine. A bench file is left to the window.
QString droppedRecording(const QMimeData& data) {
    const QString file = data.urls().size() == 1 ? data.urls().constFirst().toLocalFile() : QString();
    return file.endsWith(".toml", Qt::CaseInsensitive) ? QString() : file;
}

} // namespace

TuningScreen::TuningScreen(Cell& cell, QWidget* parent) : QWidget(parent), cell_(cell) {
    auto* charts = new QVBoxLayout;
    charts->addLayout(makeToolbar());
    view_ = new TuningView(this);
    charts->addWidget(view_, 1);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(12, 10, 12, 10);
    layout->setSpacing(14);
    layout->addLayout(charts, 1);
    layout->addWidget(makeSidePanel());

    connect(view_, &TuningView::zoomed, this, [this](int steps) {
        window_->setCurrentIndex(std::clamp(window_->currentIndex() - steps, 0, window_->count() - 1));
    });
    connect(view_, &TuningView::panned, this, &TuningScreen::pan);
    redrawTimer_.setSingleShot(true);
    connect(&redrawTimer_, &QTimer::timeout, this, &TuningScreen::redraw);
    assessTimer_.setSingleShot(true);
    connect(&assessTimer_, &QTimer::timeout, this, &TuningScreen::reassess);
    connect(&cell, &Cell::refreshed, this, &TuningScreen::followCell);
    setAcceptDrops(true);
    hold(nullptr);
    followCell();
}

QLayout* TuningScreen::makeToolbar() {
    freeze_ = new QPushButton(this);
    freeze_->setObjectName("freeze");
    freeze_->setMinimumWidth(124);
    connect(freeze_, &QPushButton::clicked, this,
            [this] { hold(held_ ? nullptr : std::make_shared<SpeedLog>(lastSeconds(Cell::kRecentS))); });
    auto* open = new QPushButton(tr("&Open recording…"), this);
    connect(open, &QPushButton::clicked, this, &TuningScreen::askForRecording);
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
    connect(position_, &QScrollBar::valueChanged, this, &TuningScreen::redrawSoon);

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
        redrawSoon();
    });

    auto* row = new QHBoxLayout;
    row->setSpacing(8);
    row->addWidget(freeze_);
    row->addWidget(open);
    row->addWidget(source_);
    row->addWidget(position_, 1);
    row->addStretch();
    row->addWidget(makeLabel(tr("Show"), theme::Role::Muted));
    row->addWidget(window_);
    return row;
}

QWidget* TuningScreen::makeSidePanel() {
    auto* side = new QWidget;
    panel_ = new FilterPanel(side);
    connect(panel_, &FilterPanel::edited, this, &TuningScreen::retune);
    connect(panel_, &FilterPanel::refused, this, [this](const QString& message) { showNotice(message, true); });
    connect(panel_, &FilterPanel::autoTuneRequested, this, &TuningScreen::autoTune);
    connect(panel_, &FilterPanel::namesChanged, this, &TuningScreen::listComparisons);
    notice_ = makeLabel();
    notice_->setObjectName("tuningNotice");
    notice_->setWordWrap(true);

    compare_ = new QComboBox(side);
    compare_->setObjectName("compareWith");
    compare_->setAccessibleName(tr("Compare with"));
    compare_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    listComparisons();
    connect(compare_, &QComboBox::currentIndexChanged, this, [this] {
        setting::kTuningComparison.set(compare_->currentText());
        redrawSoon();
    });
    auto* raw = new QCheckBox(tr("Show the &unfiltered cursor on Drive"), side);
    raw->setObjectName("rawCursor");
    connect(raw, &QCheckBox::toggled, this, &TuningScreen::rawCursorToggled);

    settings_ = new SettingsPanel(cell_, side);
    connect(settings_, &SettingsPanel::answered, this, [this](const QString& refusal) { showNotice(refusal, true); });

    auto* layout = new QVBoxLayout(side);
    layout->setContentsMargins(0, 0, 4, 0);
    layout->setSpacing(8);
    layout->addWidget(panel_);
    layout->addSpacing(14);
    layout->addWidget(makeLabel(tr("Compare with"), theme::Role::Heading));
    layout->addWidget(compare_);
    layout->addWidget(raw);
    layout->addWidget(settings_);
    layout->addStretch();

    auto* scroll = new QScrollArea;
    scroll->setWidget(side);
    scroll->setWidgetResizable(true);
    scroll->setFocusPolicy(Qt::NoFocus);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    // The notice stays outside, where it is in view and never moves a slider under the mouse.
    auto* column = new QWidget(this);
    column->setFixedWidth(kSidePanelWidth);
    auto* columnLayout = new QVBoxLayout(column);
    columnLayout->setContentsMargins({});
    columnLayout->addWidget(scroll, 1);
    columnLayout->addWidget(notice_);
    return column;
}

void TuningScreen::listComparisons() {
    const QSignalBlocker blocker(compare_);
    compare_->clear();
    compare_->addItem(tr("No second filter"));
    for (const NamedTuning& named : panel_->named())
        compare_->addItem(named.name);
    compare_->setCurrentIndex(std::max(compare_->findText(setting::kTuningComparison.text()), 0));
    redrawSoon();
}

void TuningScreen::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(!droppedRecording(*event->mimeData()).isEmpty());
}

void TuningScreen::dropEvent(QDropEvent* event) {
    openRecording(droppedRecording(*event->mimeData()));
}

void TuningScreen::askForRecording() {
    const auto open = [this](const QString& file) {
        setting::kTuningFolder.set(QFileInfo(file).absolutePath());
        openRecording(file);
    };
    askForFile(this, tr("Open recording"), setting::kTuningFolder.text(),
               tr("Runs and logs (*.dynorun %1);;All files (*)").arg(tableFilePatterns().join(' ')), open);
}

} // namespace dynoaid
