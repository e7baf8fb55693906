#include "ui/tuning/tuning_sidebar.h"

#include "core/base/settings.h"
#include "ui/tuning/filter_panel.h"
#include "ui/tuning/settings_panel.h"
#include "ui/tuning/tuning_map.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QPushButton>
#include <QScrollArea>

#include <algorithm>
#include <utility>

namespace dynoaid {
namespace {

constexpr int kSidebarWidth = 350;

} // namespace

TuningSidebar::TuningSidebar(Cell& cell, QWidget* parent) : QWidget(parent) {
    setFixedWidth(kSidebarWidth);
    auto* scroll = new QScrollArea(this);
    scroll->setWidget(makeControls(cell));
    scroll->setWidgetResizable(true);
    scroll->setFocusPolicy(Qt::NoFocus);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    // The notice stays outside, where it is in view and never moves a slider under the mouse.
    notice_ = makeLabel();
    notice_->setObjectName("tuningNotice");
    notice_->setWordWrap(true);
    notice_->setAlignment(Qt::AlignBottom);
    notice_->setMinimumHeight(2 * notice_->fontMetrics().lineSpacing());
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(scroll, 1);
    layout->addWidget(notice_);
    layout->addLayout(makeActions());
}

QWidget* TuningSidebar::makeControls(Cell& cell) {
    auto* controls = new QWidget;
    panel_ = new FilterPanel(controls);
    connect(panel_, &FilterPanel::edited, this, &TuningSidebar::edited);
    connect(panel_, &FilterPanel::refused, this, &TuningSidebar::showRefusal);
    connect(panel_, &FilterPanel::autoTuneRequested, this, &TuningSidebar::autoTuneRequested);
    connect(panel_, &FilterPanel::namesChanged, this, &TuningSidebar::listComparisons);
    map_ = new TuningMap(controls);
    connect(map_, &TuningMap::chosen, this, &TuningSidebar::edited);

    compare_ = new QComboBox(controls);
    compare_->setObjectName("compareWith");
    compare_->setAccessibleName(tr("Compare with"));
    compare_->setToolTip(tr("Overlays a second tuning, with its figures in the same colour."));
    compare_->setPlaceholderText(tr("Before Auto-tune"));
    compare_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    listComparisons();
    connect(compare_, &QComboBox::currentIndexChanged, this, [this] {
        setting::kTuningComparison.set(compare_->currentText());
        beforeAutoTune_.reset();
        emit comparisonChanged();
    });
    settings_ = new SettingsPanel(cell, controls);
    connect(settings_, &SettingsPanel::answered, this, &TuningSidebar::showRefusal);

    auto* layout = new QVBoxLayout(controls);
    layout->setContentsMargins(0, 0, 4, 0);
    layout->setSpacing(8);
    layout->addWidget(panel_);
    layout->addWidget(map_, 1);
    layout->addLayout(makeChoiceRow(tr("&Compare"), compare_));
    layout->addWidget(settings_);
    layout->addStretch();
    return controls;
}

QLayout* TuningSidebar::makeActions() {
    undo_ = makeButton(tr("Undo"), "undoTuning", tr("Takes back the last change (Ctrl+Z)."));
    undo_->setShortcut(QKeySequence::Undo);
    connect(undo_, &QPushButton::clicked, this, &TuningSidebar::undoRequested);
    revert_ = makeButton(tr("Re&vert"), "revertTuning", tr("Goes back to the driver's tuning."));
    connect(revert_, &QPushButton::clicked, this, &TuningSidebar::revertRequested);
    apply_ = makeButton(tr("&Apply"), "applyTuning", tr("Gives this tuning to the driver."));
    theme::setRole(apply_, theme::Role::Primary);
    connect(apply_, &QPushButton::clicked, this, &TuningSidebar::applyRequested);
    auto* row = new QHBoxLayout;
    row->setContentsMargins(0, 0, 4, 0);
    for (QPushButton* button : {undo_, revert_, apply_})
        row->addWidget(button);
    return row;
}

void TuningSidebar::listComparisons() {
    const QSignalBlocker blocker(compare_);
    compare_->clear();
    compare_->addItem(tr("No second filter"));
    for (const NamedTuning& named : panel_->named())
        compare_->addItem(named.name);
    selectComparison();
    emit comparisonChanged();
}

void TuningSidebar::selectComparison() {
    const QSignalBlocker blocker(compare_);
    compare_->setCurrentIndex(beforeAutoTune_ ? -1
                                              : std::max(compare_->findText(setting::kTuningComparison.text()), 0));
}

void TuningSidebar::setBeforeAutoTune(const std::optional<Tuning>& tuning) {
    if (std::exchange(beforeAutoTune_, tuning) != tuning)
        selectComparison();
}

std::optional<NamedTuning> TuningSidebar::compared(double latencyS) const {
    if (beforeAutoTune_)
        return NamedTuning{compare_->placeholderText(), *beforeAutoTune_};
    if (compare_->currentIndex() <= 0)
        return std::nullopt;
    NamedTuning named = panel_->named()[size_t(compare_->currentIndex() - 1)];
    named.tuning.latencyS = latencyS;
    return named;
}

void TuningSidebar::showEditor(const TuningEditor& editor, const QString& whyNotTuneCell) {
    const bool onCopy = editor.onCopy();
    const QString whyNot = onCopy ? QString() : whyNotTuneCell;
    panel_->setTuning(editor.shown());
    panel_->setVisible(onCopy || editor.cellHasFilter());
    enableUnless(panel_, whyNot);
    map_->setEnabled(whyNot.isEmpty());
    enableUnless(settings_, onCopy ? tr("These act on the bench at once. Go back to live to change them.") : QString());
    undo_->setEnabled(whyNot.isEmpty() && editor.canUndo());
    revert_->setVisible(onCopy);
    revert_->setEnabled(editor.unapplied());
    apply_->setVisible(onCopy);
    enableUnless(apply_, editor.unapplied() ? whyNotTuneCell : tr("The driver has this tuning."));
    showNotice(!onCopy                     ? whyNot
               : !whyNotTuneCell.isEmpty() ? tr("Changes act on this copy only.")
               : editor.unapplied()        ? tr("The driver does not have this tuning yet.")
                                           : tr("Changes act on this copy, until you apply them."));
}

void TuningSidebar::showSurvey(std::shared_ptr<const Survey> survey, const Assessment& own,
                               const std::optional<Assessment>& compared) {
    map_->showSurvey(std::move(survey), own, compared);
}

void TuningSidebar::showNotice(const QString& text) {
    notice_->setText(text);
    theme::setRole(notice_, theme::Role::Muted);
}

void TuningSidebar::showRefusal(const QString& text) {
    notice_->setText(text.left(1).toUpper() + text.mid(1));
    theme::setRole(notice_, theme::Role::Bad);
}

void TuningSidebar::setUnit(SpeedUnit unit) {
    map_->setUnit(unit);
}

void TuningSidebar::setLearnt(Noise learnt) {
    panel_->setLearnt(learnt);
}

void TuningSidebar::refreshSettings() {
    settings_->refresh();
}

int TuningSidebar::drag() const {
    return panel_->drag();
}

} // namespace dynoaid
