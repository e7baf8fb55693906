#include "ui/tuning/filter_panel.h"

#include "core/filter/short_number.h"
#include "core/tuning/noise_range.h"
#include "ui/tuning/value_slider.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QInputDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QSpinBox>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

constexpr int kChoiceTitleWidth = 70;

/// With the defaults filled in and without what does not show, so that tunings which act alike are equal.
Tuning asItActs(const Tuning& tuning) {
    if (tuning.kind == FilterKind::Predictive)
        return {tuning.kind, tuning.q, tuning.r};
    const Noise defaults = defaultNoise(tuning.kind);
    return {tuning.kind, tuning.q.value_or(defaults.q), tuning.r.value_or(defaults.r),
            tuning.kind == FilterKind::Kinematic ? tuning.order : Tuning().order};
}

QString aboutFilter(FilterKind kind) {
    return kind == FilterKind::Classic     ? QObject::tr("Takes the speed to be constant, so it lags.")
           : kind == FilterKind::Kinematic ? QObject::tr("Follows the speed and its derivatives.")
                                           : QObject::tr("Tunes itself, and looks ahead with the pedals.");
}

} // namespace

QHBoxLayout* makeChoiceRow(const QString& title, QComboBox* choice) {
    QLabel* label = makeLabel(title, theme::Role::Heading);
    label->setBuddy(choice);
    label->setMinimumWidth(kChoiceTitleWidth);
    auto* row = new QHBoxLayout;
    row->addWidget(label);
    row->addWidget(choice, 1);
    return row;
}

FilterPanel::FilterPanel(QWidget* parent) : QWidget(parent) {
    kind_ = new QComboBox(this);
    kind_->setObjectName("filterKind");
    kind_->setAccessibleName(tr("Filter"));
    kind_->addItems({tr("Classic"), tr("Kinematic"), tr("Predictive")});
    connect(kind_, &QComboBox::activated, this, [this](int index) { chooseKind(FilterKind(index)); });

    order_ = new QSpinBox(this);
    order_->setObjectName("filterOrder");
    order_->setAccessibleName(tr("Order"));
    order_->setPrefix(tr("Order "));
    order_->setToolTip(tr("How many derivatives it follows: 1 is the acceleration, and 2 its change as well."));
    order_->setRange(0, kMaxOrder);
    connect(order_, &QSpinBox::valueChanged, this, [this](int order) {
        Tuning tuning = tuning_;
        tuning.order = order;
        emit edited(tuning);
    });

    about_ = makeLabel({}, theme::Role::Muted);
    makeNoiseControl(q_, "q", tr("Q"));
    q_.slider->setToolTip(tr("Process noise: how briskly the speed may change. More is quicker, less is calmer."));
    makeNoiseControl(r_, "r", tr("R"));
    r_.slider->setToolTip(tr("Measurement noise: the tacho's variance. More is calmer, less is quicker."));
    q_.slider->setScale(tr("calm"), tr("Process noise"), tr("quick"));
    r_.slider->setScale(tr("quick"), tr("Measurement noise"), tr("calm"));
    r_.slider->setUnit(tr("(km/h)²"));

    names_ = new QComboBox(this);
    names_->setObjectName("namedTuning");
    names_->setAccessibleName(tr("Tuning"));
    names_->setPlaceholderText(tr("Unsaved tuning"));
    names_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    connect(names_, &QComboBox::activated, this, [this](int index) { emit edited(named_[size_t(index)].tuning); });

    autoTune_ = makeButton(tr("Auto-tu&ne"), "autoTune",
                           tr("Finds Q and R from the last minute, or from the whole of an open recording."));
    connect(autoTune_, &QPushButton::clicked, this, &FilterPanel::autoTuneRequested);
    save_ = makeButton(tr("&Save…"), "saveTuning", tr("Keeps this tuning among the presets."));
    connect(save_, &QPushButton::clicked, this, &FilterPanel::askToSave);
    delete_ = makeButton(tr("Delete"), "deleteTuning", tr("Removes this tuning from the presets."));
    connect(delete_, &QPushButton::clicked, this, &FilterPanel::askToDelete);

    layOut();
    listNames();
    setTuning(tuning_);
}

void FilterPanel::makeNoiseControl(NoiseControl& control, const QString& id, const QString& title) {
    control.slider = new ValueSlider(id, title, this);
    control.learn = new QCheckBox(tr("Learn"));
    control.learn->setObjectName(id + "Learn");
    control.learn->setToolTip(tr("The filter finds %1 itself. Moving the slider overrides it.").arg(title));
    control.slider->addControl(control.learn);
    const auto give = [this, &control](std::optional<double> value) {
        Tuning tuning = tuning_;
        tuning.*control.given = value;
        emit edited(tuning);
    };
    connect(control.slider, &ValueSlider::edited, this, give);
    connect(control.slider, &ValueSlider::refused, this, &FilterPanel::refused);
    connect(control.learn, &QCheckBox::clicked, this,
            [this, &control, give](bool learn) { give(learn ? std::nullopt : std::optional(learnt_.*control.part)); });
}

void FilterPanel::layOut() {
    QHBoxLayout* kindRow = makeChoiceRow(tr("Fil&ter"), kind_);
    kindRow->addWidget(order_);
    auto* buttons = new QHBoxLayout;
    for (QPushButton* button : {autoTune_, save_, delete_})
        buttons->addWidget(button);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(6);
    layout->addLayout(kindRow);
    layout->addWidget(about_);
    layout->addWidget(q_.slider);
    layout->addWidget(r_.slider);
    layout->addLayout(makeChoiceRow(tr("&Preset"), names_));
    layout->addLayout(buttons);
}

void FilterPanel::setTuning(const Tuning& tuning) {
    tuning_ = lastOfKind_[size_t(tuning.kind)] = tuning;
    const bool predictive = tuning.kind == FilterKind::Predictive;
    kind_->setCurrentIndex(int(tuning.kind));
    about_->setText(predictive && tuning.latencyS > 0
                        ? tr("Makes up for a signal that is %1 ms late.").arg(tuning.latencyS * 1000)
                        : aboutFilter(tuning.kind));
    const QSignalBlocker blocker(order_);
    order_->setValue(tuning.order);
    order_->setVisible(tuning.kind == FilterKind::Kinematic);
    const NoiseRange range = noiseRangeOf(tuning.kind);
    q_.slider->setUnit(predictive ? tr("(km/h)²/s³") : tr("(km/h)²"));
    for (const NoiseControl& control : {q_, r_}) {
        control.slider->setRange(range.least.*control.part, range.most.*control.part);
        control.learn->setVisible(predictive);
        control.learn->setChecked(!(tuning.*control.given));
    }
    showNoise();
    selectName();
}

int FilterPanel::drag() const {
    return std::max(q_.slider->drag(), r_.slider->drag());
}

void FilterPanel::setLearnt(Noise learnt) {
    if (!std::isfinite(learnt.q) || !std::isfinite(learnt.r))
        return;
    learnt_ = {toDigits(learnt.q, 2), toDigits(learnt.r, 2)};
    showNoise();
}

void FilterPanel::showNoise() {
    const Noise otherwise = tuning_.kind == FilterKind::Predictive ? learnt_ : defaultNoise(tuning_.kind);
    for (const NoiseControl& control : {q_, r_})
        control.slider->setValue((tuning_.*control.given).value_or(otherwise.*control.part));
}

void FilterPanel::chooseKind(FilterKind kind) {
    if (kind != tuning_.kind)
        emit edited(asItActs(lastOfKind_[size_t(kind)]));
}

void FilterPanel::listNames() {
    named_ = namedTunings();
    names_->clear();
    for (const NamedTuning& named : named_) {
        names_->addItem(named.name);
        names_->setItemData(names_->count() - 1, describe(named.tuning), Qt::ToolTipRole);
    }
    names_->setCurrentIndex(-1);
    selectName();
    emit namesChanged();
}

void FilterPanel::selectName() {
    const auto matches = [this](const NamedTuning& named) { return asItActs(named.tuning) == asItActs(tuning_); };
    // Several published tunings have the same Q and R, so the one that was chosen stays.
    if (names_->currentIndex() < 0 || !matches(named_[size_t(names_->currentIndex())])) {
        const auto found = std::ranges::find_if(named_, matches);
        names_->setCurrentIndex(found == named_.end() ? -1 : int(found - named_.begin()));
    }
    const bool saved = names_->currentIndex() >= 0 && named_[size_t(names_->currentIndex())].saved;
    enableUnless(delete_, saved ? QString() : tr("Only a tuning that you saved can be deleted."));
}

void FilterPanel::askToSave() {
    auto* dialog = new QInputDialog(this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Save tuning"));
    dialog->setLabelText(tr("Name for %1.\nA saved tuning of the same name is replaced.").arg(describe(tuning_)));
    dialog->setOkButtonText(tr("Save"));
    connect(dialog, &QInputDialog::textValueSelected, this, [this, tuning = asItActs(tuning_)](const QString& typed) {
        const QString name = typed.simplified();
        if (!attempt(this, [&] { saveTuning(name, tuning); }))
            return;
        listNames();
        names_->setCurrentIndex(names_->findText(name));
        selectName();
    });
    dialog->open();
}

void FilterPanel::askToDelete() {
    const QString name = names_->currentText();
    auto* box =
        new QMessageBox(QMessageBox::Question, tr("Delete tuning"), {}, QMessageBox::Yes | QMessageBox::No, this);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(tr("Delete the saved tuning \"%1\"?").arg(name));
    connect(box->button(QMessageBox::Yes), &QAbstractButton::clicked, this, [this, name] {
        attempt(this, [&] { deleteTuning(name); });
        listNames();
    });
    box->open();
}

} // namespace dynoaid
