#include "ui/bench/signal_card.h"

#include "core/base/settings.h"
#include "ui/plot/plot.h"
#include "ui/widgets/common.h"

#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QPushButton>
#include <QSpinBox>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

namespace dynoaid {
namespace {

/// A point is the mean over this long, which takes out a tacho's noise and ripple.
constexpr double kPointMeanS = 1;
/// A signal that moves by more than this share of the span in half that time puts as large an error into the scale.
constexpr double kLargestDriftShare = 0.01;
/// Beyond any 32-bit register. The lowest value stands for "not taken".
constexpr double kCountsLimit = 5e9;
constexpr double kCountsShownS = 10;
/// Keeps the last digit of a quiet signal from filling the plot.
constexpr double kLeastCountsShown = 10;
constexpr auto kCounterSuffix = " counter";

double meanOf(std::span<const double> counts) {
    return std::accumulate(counts.begin(), counts.end(), 0.0) / double(counts.size());
}

/// From the first half to the second, less three standard errors, which noise could explain.
double driftOf(std::span<const double> counts) {
    const size_t all = counts.size(), half = all / 2;
    if (half == 0)
        return 0;
    double squaredSteps = 0;
    for (size_t i = 1; i < all; ++i)
        squaredSteps += std::pow(counts[i] - counts[i - 1], 2);
    const double noiseVariance = squaredSteps / double(2 * (all - 1));
    const double standardError = std::sqrt(2 * noiseVariance / double(half));
    return std::abs(meanOf(counts.subspan(half)) - meanOf(counts.first(half))) - 3 * standardError;
}

} // namespace

SignalCard::SignalCard(const Cell& cell, size_t index, const QString& title)
    : cell_(cell), names_(kCouplerChannels[index]), title_(title), isTacho_(index == 0), used_(new QCheckBox(title)),
      body_(new QWidget), counts_(makeLabel({}, theme::Role::Muted)), value_(makeLabel({}, theme::Role::Figure)),
      plot_(new PlotWidget) {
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
    layout->addWidget(body_, 1);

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
    plot_->setInteractive(false);
    plot_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    grid->addWidget(plot_, 5, 0, 1, 3);
    grid->setRowStretch(5, 1);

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
    row.value->setAccessibleName(tr("%1, point %2").arg(title_).arg(number + 1));
    row.counts->setAccessibleName(tr("%1, counts at point %2").arg(title_).arg(number + 1));
    row.take->setToolTip(tr("Take the mean of the last second"));
    grid->addWidget(row.value, 2 + number, 0);
    grid->addWidget(row.counts, 2 + number, 1);
    grid->addWidget(row.take, 2 + number, 2);
    connect(row.value, &QDoubleSpinBox::valueChanged, this, &SignalCard::edited);
    connect(row.counts, &QDoubleSpinBox::valueChanged, this, [this, &row] {
        row.driftCounts = 0;
        emit edited();
    });
    connect(row.take, &QPushButton::clicked, this, [this, &row] { take(row); });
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
    QString fault = half ? tr("take its other point too.") : now.calibrationFault();
    const double spanCounts = std::abs(now.points[1].counts - now.points[0].counts);
    const PointRow& row = *std::ranges::max_element(points_, {}, &PointRow::driftCounts);
    if (fault.isEmpty() && row.driftCounts > kLargestDriftShare * spanCounts)
        fault = tr("it was moving when %1 was taken. Hold it steady for a second, and take that point again.")
                    .arg(row.value->text());
    return now.used && !fault.isEmpty() ? title_ + ": " + fault : QString();
}

void SignalCard::setOffline(const QString& whyNot) {
    whyOffline_ = whyNot;
    if (!whyNot.isEmpty())
        recent_.clear();
    showLive();
}

void SignalCard::save() const {
    (setting::kBenchForm / names_.name)
        .set(QVariantList{used_->isChecked(), table_->currentText(), address_->value(), type_->currentData(),
                          points_[0].value->value(), points_[0].counts->value(), points_[1].value->value(),
                          points_[1].counts->value()});
}

void SignalCard::restore() {
    const QVariantList saved = (setting::kBenchForm / names_.name).value().toList();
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
    return whyOffline_.isEmpty() ? findChannel(cell_.channels(), name) : std::nullopt;
}

void SignalCard::collect() {
    const std::optional<ChannelId> channel = channelNamed(names_.counts);
    if (!channel || !cell_.status().samples[*channel].good())
        return recent_.clear();
    const Rows& rows = cell_.newRows();
    for (size_t i = 0; i < rows.size(); ++i)
        if (*channel < rows[i].values.size() && !std::isnan(rows[i].values[*channel]))
            recent_.emplace_back(rows[i].timeS, rows[i].values[*channel]);
    while (!recent_.empty() && recent_.front().x() < recent_.back().x() - kCountsShownS)
        recent_.pop_front();
}

void SignalCard::take(PointRow& row) {
    std::vector<double> counts;
    for (const QPointF& point : recent_)
        if (point.x() >= recent_.back().x() - kPointMeanS)
            counts.push_back(point.y());
    if (counts.empty())
        return;
    row.counts->setValue(meanOf(counts));
    row.driftCounts = driftOf(counts);
    emit edited();
}

void SignalCard::showCounts() {
    std::vector<double> times, counts;
    for (const QPointF& point : recent_) {
        times.push_back(point.x() - recent_.back().x());
        counts.push_back(point.y());
    }
    plot_->setPlot({.xTitle = tr("Time, s"),
                    .yTitle = tr("Counts"),
                    .series = {{{}, theme::kAccent, {std::move(times), std::move(counts)}, 1}},
                    .spans = {{-kPointMeanS, 0, theme::kBand}},
                    .xRange = {-kCountsShownS, 0},
                    .leastYSpan = type_->currentData() == "float32" ? 0 : kLeastCountsShown,
                    .emptyMessage = !used_->isChecked()     ? tr("Not read")
                                    : whyOffline_.isEmpty() ? tr("No good reading")
                                                            : tr("Its counts appear here once connected")});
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
                    : read.good() && !calibrated ? tr("No calibration saved")
                                                 : QString("–"));
    showCounts();
    for (const PointRow& row : points_)
        enableUnless(row.take, !whyOffline_.isEmpty() ? whyOffline_
                               : recent_.empty()      ? tr("There is no good reading")
                                                      : QString());
}

} // namespace dynoaid
