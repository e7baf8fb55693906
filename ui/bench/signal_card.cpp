#include "ui/bench/signal_card.h"

#include "ui/widgets/common.h"

#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QProgressBar>
#include <QPushButton>
#include <QSettings>
#include <QSpinBox>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// A point is the mean over this long, which takes out a tacho's noise and ripple.
constexpr double kPointMeanS = 1;
/// Beyond any 32-bit register. The lowest value stands for "not taken".
constexpr double kCountsLimit = 5e9;
constexpr double kBarKmh = 140;
constexpr int kBarSteps = 1000;
constexpr auto kCounterSuffix = " counter";

} // namespace

SignalCard::SignalCard(const Cell& cell, size_t index, const QString& title)
    : cell_(cell), names_(kCouplerChannels[index]), title_(title), isTacho_(index == 0), used_(new QCheckBox(title)),
      body_(new QWidget), counts_(makeLabel({}, theme::Role::Muted)), value_(makeLabel({}, theme::Role::Figure)),
      bar_(new QProgressBar) {
    setObjectName(names_.name);
    theme::setRole(this, theme::Role::Card);
    used_->setChecked(true);
    used_->setFont(theme::font(14, QFont::DemiBold));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(14, 12, 14, 12);
    layout->addWidget(used_);
    if (isTacho_) {
        used_->hide();
        layout->addWidget(makeLabel(title, theme::Role::Heading));
    }
    layout->addWidget(body_);

    auto* grid = new QGridLayout(body_);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->addLayout(makeWiring(), 0, 0, 1, 3);
    address_->setValue(int(index));
    grid->addWidget(makeLabel(isTacho_ ? tr("At this speed") : tr("At this position"), theme::Role::Muted), 1, 0);
    grid->addWidget(makeLabel(tr("it reads, in counts"), theme::Role::Muted), 1, 1, 1, 2);
    addPoint(grid, 0);
    addPoint(grid, 1);
    grid->setColumnStretch(1, 1);
    auto* live = new QHBoxLayout;
    live->addWidget(value_, 1);
    live->addWidget(counts_);
    value_->setObjectName("value");
    grid->addLayout(live, 4, 0, 1, 3);
    bar_->setRange(0, kBarSteps);
    bar_->setTextVisible(false);
    bar_->setFixedHeight(8);
    bar_->setStyleSheet(QString("QProgressBar { border: 0; background: %1; } QProgressBar::chunk { background: %2; }")
                            .arg(theme::kCanvas.name(), theme::kAccent.name()));
    grid->addWidget(bar_, 5, 0, 1, 3);

    connect(used_, &QCheckBox::toggled, body_, &QWidget::setEnabled);
    connect(used_, &QCheckBox::toggled, this, &SignalCard::edited);
}

QLayout* SignalCard::makeWiring() {
    table_ = new QComboBox;
    table_->addItems({"input", "holding"});
    address_ = new QSpinBox;
    address_->setObjectName("address");
    address_->setRange(0, 0xFFFF);
    address_->setToolTip(tr("As on the wire, from 0"));
    type_ = new QComboBox;
    for (const char* type : {"int16", "uint16", "int32", "uint32", "float32"})
        type_->addItem(type, type);
    if (isTacho_)
        for (const int bits : {16, 32})
            type_->addItem(tr("%1-bit counter").arg(bits), QString("uint%1").arg(bits) + kCounterSuffix);
    connect(table_, &QComboBox::currentIndexChanged, this, &SignalCard::edited);
    connect(address_, &QSpinBox::valueChanged, this, &SignalCard::edited);
    connect(type_, &QComboBox::currentIndexChanged, this, &SignalCard::edited);

    auto* grid = new QGridLayout;
    int column = 0;
    for (const auto& [label, field] :
         {std::pair<QString, QWidget*>{tr("Table"), table_}, {tr("Address"), address_}, {tr("Type"), type_}}) {
        field->setAccessibleName(title_ + ' ' + label);
        grid->addWidget(makeLabel(label, theme::Role::Muted), 0, column);
        grid->addWidget(field, 1, column);
        grid->setColumnStretch(column++, 1);
    }
    return grid;
}

void SignalCard::addPoint(QGridLayout* grid, int number) {
    PointRow& row = points_[number];
    row = {new QDoubleSpinBox, new QDoubleSpinBox, new QPushButton(tr("Take"))};
    row.value->setObjectName(QString("value%1").arg(number));
    row.value->setRange(0, isTacho_ ? 400 : 100);
    row.value->setDecimals(isTacho_ ? 2 : 0);
    row.value->setSuffix(QString(" ") + names_.unit);
    row.value->setValue(number == 0 ? 0 : isTacho_ ? 50 : 100);
    row.value->setMinimumWidth(120);
    row.counts->setObjectName(QString("counts%1").arg(number));
    row.counts->setRange(-kCountsLimit, kCountsLimit);
    row.counts->setDecimals(3);
    row.counts->setButtonSymbols(QAbstractSpinBox::NoButtons);
    row.counts->setSpecialValueText(tr("not taken"));
    row.counts->setValue(-kCountsLimit);
    row.take->setObjectName(QString("take%1").arg(number));
    row.take->setToolTip(tr("Take the mean of the last second"));
    grid->addWidget(row.value, 2 + number, 0);
    grid->addWidget(row.counts, 2 + number, 1);
    grid->addWidget(row.take, 2 + number, 2);
    connect(row.value, &QDoubleSpinBox::valueChanged, this, &SignalCard::edited);
    connect(row.counts, &QDoubleSpinBox::valueChanged, this, &SignalCard::edited);
    connect(row.take, &QPushButton::clicked, this, [this, counts = row.counts] {
        if (const double mean = meanCounts(); !std::isnan(mean))
            counts->setValue(mean);
    });
}

CouplerSignal SignalCard::signal() const {
    const QString type = type_->currentData().toString();
    CouplerSignal signal{used_->isChecked(), table_->currentText(), address_->value(), type.section(' ', 0, 0),
                         type.endsWith(kCounterSuffix)};
    for (size_t i = 0; i < points_.size(); ++i) {
        const double counts = points_[i].counts->value();
        signal.points[i] = {counts == -kCountsLimit ? kNoValue : counts, points_[i].value->value()};
    }
    return signal;
}

QString SignalCard::fault() const {
    const CouplerSignal now = signal();
    const bool half = std::isnan(now.points[0].counts) != std::isnan(now.points[1].counts);
    const QString fault = half ? tr("take its other point too.") : now.calibrationFault();
    return now.used && !fault.isEmpty() ? title_ + ": " + fault : QString();
}

void SignalCard::setOffline(const QString& whyNot) {
    whyOffline_ = whyNot;
    if (!whyNot.isEmpty())
        recent_.clear();
    showLive();
}

void SignalCard::save(QSettings& settings) const {
    settings.setValue(names_.name,
                      QVariantList{used_->isChecked(), table_->currentText(), address_->value(), type_->currentData(),
                                   points_[0].value->value(), points_[0].counts->value(), points_[1].value->value(),
                                   points_[1].counts->value()});
}

void SignalCard::restore(const QSettings& settings) {
    const QVariantList saved = settings.value(names_.name).toList();
    if (saved.size() != 8)
        return;
    used_->setChecked(isTacho_ || saved[0].toBool());
    table_->setCurrentText(saved[1].toString());
    address_->setValue(saved[2].toInt());
    type_->setCurrentIndex(std::max(0, type_->findData(saved[3])));
    for (int i = 0; i < 2; ++i) {
        points_[i].value->setValue(saved[4 + 2 * i].toDouble());
        points_[i].counts->setValue(saved[5 + 2 * i].toDouble());
    }
}

std::optional<ChannelId> SignalCard::channelNamed(const char* name) const {
    const auto found = std::ranges::find(cell_.channels(), QString(name), &Channel::name);
    if (!whyOffline_.isEmpty() || found == cell_.channels().end())
        return {};
    return found - cell_.channels().begin();
}

void SignalCard::collect() {
    const std::optional<ChannelId> channel = channelNamed(names_.counts);
    if (!channel || !cell_.status().samples[*channel].good())
        return recent_.clear();
    const Rows& rows = cell_.newRows();
    for (size_t i = 0; i < rows.size(); ++i)
        if (*channel < rows[i].values.size() && !std::isnan(rows[i].values[*channel]))
            recent_.emplace_back(rows[i].timeS, rows[i].values[*channel]);
    while (!recent_.empty() && recent_.front().x() < recent_.back().x() - kPointMeanS)
        recent_.pop_front();
}

double SignalCard::meanCounts() const {
    double sum = 0;
    for (const QPointF& point : recent_)
        sum += point.y();
    return recent_.empty() ? kNoValue : sum / double(recent_.size());
}

void SignalCard::showLive() {
    const std::optional<ChannelId> counts = channelNamed(names_.counts);
    const std::optional<ChannelId> calibrated = channelNamed(isTacho_ ? "speed" : names_.name);
    const Sample read = counts ? cell_.status().samples[*counts] : Sample{};
    const double value = calibrated ? cell_.status().samples[*calibrated].value : kNoValue;
    counts_->setText(!counts       ? QString()
                     : read.good() ? tr("%1 counts").arg(read.value, 0, 'g', 10)
                                   : nameOf(read.quality));
    value_->setText(!std::isnan(value)
                        ? QString("%1 %2").arg(QString::number(std::round(value * 10) / 10 + 0.0, 'f', 1), names_.unit)
                    : read.good() && !calibrated ? tr("Not calibrated")
                                                 : QString("–"));
    const double share = std::isnan(value) ? 0 : std::clamp(value / (isTacho_ ? kBarKmh : 100), 0.0, 1.0);
    bar_->setValue(int(share * kBarSteps));
    for (const PointRow& row : points_)
        enableUnless(row.take, !whyOffline_.isEmpty() ? whyOffline_
                               : recent_.empty()      ? tr("There is no good reading")
                                                      : QString());
}

} // namespace dynoaid
