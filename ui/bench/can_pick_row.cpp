#include "ui/bench/can_pick_row.h"

#include "core/base/unit.h"
#include "core/can/dbc_unit.h"
#include "ui/bench/signal_table.h"
#include "ui/widgets/common.h"
#include "ui/widgets/number_edit.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// A message that takes longer than this would go stale between two frames, or when one is lost.
constexpr double kSlowMessageS = 0.08;
constexpr double kStalePeriods = 3;
constexpr double kLongestStaleS = 60;

QStringList unitsLike(const QString& unit) {
    return unit == "km/h" ? QStringList{"km/h", "mph", "m/s"} : QStringList{unit, 'm' + unit};
}

/// The top of its range, which errs on the safe side: a throttle that never reads full excuses nothing.
double highestValueOf(const DbcSignal& signal) {
    const std::uint64_t top = signal.bits.allOnes() >> (signal.coding == DbcSignal::Coding::Signed ? 1 : 0);
    return signal.maximum > 1 ? signal.maximum : signal.coding == DbcSignal::Coding::Float ? 1 : signal.valueOf(top);
}

} // namespace

CanPickRow::CanPickRow(const SignalTable& table, const CanRole& role, const QString& title)
    : table_(table), role_(role), title_(makeLabel(title, theme::Role::Heading)),
      signal_(makeLabel({}, theme::Role::Muted)), value_(makeLabel({}, theme::Role::Heading)), unit_(new QComboBox),
      full_(new NumberBox), use_(makeButton(tr("Use"), "use", tr("Take the signal that is selected in the list"))),
      clear_(makeButton("×", "clear", tr("Leave it out"))) {
    setObjectName(QString("can_") + role.channel);
    theme::setRole(this, theme::Role::Card);
    signal_->setObjectName("signal");
    signal_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    value_->setObjectName("value");
    value_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    unit_->setObjectName("unit");
    unit_->setPlaceholderText(tr("Unit?"));
    unit_->setAccessibleName(tr("The unit of the signal"));
    unit_->addItems(unitsLike(role.unit));
    full_->setObjectName("full");
    full_->setPrefix(tr("Full at "));
    full_->setToolTip(tr("The signal's value with the pedal pressed all the way"));
    full_->setRange(0.01, 1e7);
    full_->setFixedWidth(140);
    full_->setButtonSymbols(QAbstractSpinBox::NoButtons);
    use_->setAccessibleName(tr("Use the selected signal for: %1").arg(title));
    clear_->setAccessibleName(tr("Leave out: %1").arg(title));

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(14, 6, 10, 6);
    grid->setVerticalSpacing(0);
    grid->addWidget(title_, 0, 0);
    grid->addWidget(value_, 0, 1);
    grid->addWidget(signal_, 1, 0, 1, 2);
    int column = 2;
    for (QWidget* control : std::initializer_list<QWidget*>{unit_, full_, use_, clear_})
        grid->addWidget(control, 0, column++, 2, 1, Qt::AlignVCenter);
    grid->setColumnStretch(0, 1);
    setMaximumHeight(72);

    connect(use_, &QPushButton::clicked, this, &CanPickRow::take);
    connect(clear_, &QPushButton::clicked, this, [this] {
        setPick({});
        emit edited();
    });
    connect(unit_, &QComboBox::activated, this, [this] {
        pick_.signalUnit = unit_->currentText();
        emit edited();
    });
    connect(full_, &QDoubleSpinBox::valueChanged, this, [this](double full) {
        pick_.scale = 100 / full;
        emit edited();
    });
    setPick({});
    offer({});
}

bool CanPickRow::isPedal() const {
    return role_.unit == QLatin1String("%");
}

std::optional<QString> CanPickRow::ownUnit() const {
    const FollowedSignal* followed = table_.find(pick_.signal);
    const std::optional<QString> unit = followed ? understoodUnit(followed->signal.unit) : std::nullopt;
    // An angle, too, is a pure number, but no share of a pedal's way.
    const bool serves =
        unit && (isPedal() ? *unit == role_.unit : parseUnit(*unit).dimension == parseUnit(role_.unit).dimension);
    return serves ? unit : std::nullopt;
}

void CanPickRow::take() {
    pick_ = {offered_};
    if (const FollowedSignal* followed = table_.find(offered_); followed && isPedal() && !ownUnit()) {
        pick_.signalUnit = role_.unit;
        pick_.scale = 100 / std::clamp(highestValueOf(followed->signal), full_->minimum(), full_->maximum());
    }
    setPick(pick_);
    emit edited();
}

CanPick CanPickRow::pick() const {
    CanPick pick = pick_;
    const FollowedSignal* followed = table_.find(pick.signal);
    if (followed && followed->periodS > kSlowMessageS && pick.staleAfterS == 0)
        pick.staleAfterS = std::min(std::ceil(10 * kStalePeriods * followed->periodS) / 10, kLongestStaleS);
    if (followed && followed->source && followed->rival && !pick.source)
        pick.source = *followed->source;
    return pick;
}

void CanPickRow::setPick(const CanPick& pick) {
    pick_ = pick;
    const QSignalBlocker quiet(full_);
    full_->setValue(100 / pick_.scale);
    unit_->setCurrentIndex(unit_->findText(pick_.signalUnit));
    showLive();
}

void CanPickRow::offer(const QString& signal) {
    offered_ = signal;
    enableUnless(use_, signal.isEmpty() ? tr("Select a signal in the list first") : QString());
}

void CanPickRow::setFilledElsewhere(bool filled) {
    filledElsewhere_ = filled;
    showLive();
}

void CanPickRow::showLive() {
    const FollowedSignal* followed = table_.find(pick_.signal);
    const std::optional<QString> own = ownUnit();
    const bool needsUnit = followed && (!own || !pick_.signalUnit.isEmpty());
    unit_->setVisible(needsUnit && !isPedal());
    full_->setVisible(needsUnit && isPedal());
    clear_->setEnabled(!pick_.signal.isEmpty());
    const auto textWith = [this](const QString& name) {
        if (name.isEmpty())
            return filledElsewhere_ ? tr("The bench has its own") : tr("None");
        return filledElsewhere_ ? tr("%1, as %2").arg(name, role_.spareName) : name;
    };
    // The message's name is left to the tool tip.
    signal_->setText(signal_->fontMetrics().elidedText(textWith(pick_.signal.section('.', -1)), Qt::ElideMiddle,
                                                       std::max(signal_->width(), 100)));
    signal_->setToolTip(plainTip(textWith(pick_.signal)));
    const QString unit = pick_.signalUnit.isEmpty() ? own.value_or(QString()) : pick_.signalUnit;
    const bool known = followed && (unit == own || unitsLike(role_.unit).contains(unit));
    const double value =
        known ? table_.liveValue(*followed) * conversionFactor(unit, role_.unit) * pick_.scale : kNoValue;
    value_->setText(pick_.signal.isEmpty() ? QString() : withUnit(value, 1, role_.unit));
}

QString CanPickRow::fault() const {
    if (pick_.signal.isEmpty())
        return {};
    const FollowedSignal* followed = table_.find(pick_.signal);
    if (!followed)
        return tr("%1: the DBC file has no usable %2. Pick another signal.").arg(title_->text(), pick_.signal);
    if (!ownUnit() && pick_.signalUnit.isEmpty())
        return tr("%1: the DBC file gives the unit \"%2\". Choose the one that is meant.")
            .arg(title_->text(), followed->signal.unit);
    return {};
}

} // namespace dynoaid
