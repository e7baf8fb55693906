#include "ui/bench/signal_card.h"

#include "core/base/settings.h"
#include "core/base/typed_number.h"
#include "ui/bench/live_tables.h"
#include "ui/bench/wiring_fields.h"
#include "ui/plot/line_colours.h"
#include "ui/plot/plot.h"
#include "ui/widgets/common.h"
#include "ui/widgets/number_edit.h"

#include <QCheckBox>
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
/// In less, the axes would leave no room for the curve.
constexpr int kLeastPixelsWithAxes = 120;
/// A quarter of the 2 km/h that a driver has. For a pedal, what a foot can hold.
constexpr double kLargestCheckErrorKmh = 0.5;
constexpr double kLargestCheckErrorPct = 5;
/// Nearer than this share of the span to one of the two points, a third tells nothing new.
constexpr double kLeastCheckDistanceShare = 0.1;
/// Settings of the first release end after the second point.
constexpr qsizetype kFirstSavedFields = 8;
constexpr qsizetype kSavedFields = 14;

/// A count is mostly whole, so it shows only the decimals that it has.
class CountsBox : public NumberBox {
public:
    QString textFromValue(double counts) const override { return numberText(counts); }
};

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
    wiring_ = new WiringFields(title, int(index), isTacho_);
    auto* heading = new QHBoxLayout;
    layout->addLayout(heading);
    heading->addWidget(used_);
    if (isTacho_) {
        used_->hide();
        heading->addWidget(makeLabel(title, theme::Role::Heading));
    }
    heading->addStretch();
    heading->addWidget(wiring_->coding());
    layout->addWidget(body_, 1);

    auto* grid = new QGridLayout(body_);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->addWidget(wiring_, 0, 0, 1, 3);
    grid->addWidget(makeLabel(isTacho_ ? tr("At this speed") : tr("At this position"), theme::Role::Muted), 1, 0);
    grid->addWidget(makeLabel(tr("it reads, in counts"), theme::Role::Muted), 1, 1, 1, 2);
    for (int number = 0; number < int(points_.size()); ++number)
        addPoint(grid, number);
    checked_ = makeLabel();
    checked_->setObjectName("checked");
    checked_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    grid->addWidget(checked_, 5, 0, 1, 3);
    grid->setColumnStretch(1, 1);
    auto* live = new QHBoxLayout;
    live->addWidget(value_, 1);
    live->addWidget(counts_);
    value_->setObjectName("value");
    grid->addLayout(live, 6, 0, 1, 3);
    plot_->setInteractive(false);
    plot_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    grid->addWidget(plot_, 7, 0, 1, 3);
    grid->setRowStretch(7, 1);

    for (QWidget* part : {body_, wiring_->coding()})
        connect(used_, &QCheckBox::toggled, part, &QWidget::setEnabled);
    connect(used_, &QCheckBox::toggled, this, &SignalCard::edited);
    connect(wiring_, &WiringFields::edited, this, &SignalCard::edited);
    connect(wiring_, &WiringFields::scaleWorkedOut, this, [this](double kmhPerCount) {
        for (const PointRow& row : std::span(points_).first(2))
            row.counts->setValue(row.value->value() / kmhPerCount);
    });
    connect(this, &SignalCard::edited, this, &SignalCard::showCheck);
    showCheck();
}

void SignalCard::addPoint(QGridLayout* grid, int number) {
    PointRow& row = points_[number];
    row = {new NumberBox, new CountsBox, new QPushButton(tr("Take"))};
    row.value->setObjectName(QString("value%1").arg(number));
    row.value->setRange(0, isTacho_ ? 400 : 100);
    row.value->setDecimals(isTacho_ ? 2 : 0);
    row.value->setSuffix(QString(" ") + names_.unit);
    row.value->setValue((isTacho_ ? std::array{0, 50, 100} : std::array{0, 100, 50}).at(number));
    row.value->setMinimumWidth(120);
    row.counts->setObjectName(QString("counts%1").arg(number));
    row.counts->setRange(-kCountsLimit, kCountsLimit);
    row.counts->setDecimals(3);
    row.counts->setButtonSymbols(QAbstractSpinBox::NoButtons);
    row.counts->setSpecialValueText(&row == &points_.back() ? tr("optional check") : tr("not taken"));
    row.counts->setValue(-kCountsLimit);
    row.take->setObjectName(QString("take%1").arg(number));
    row.value->setAccessibleName(tr("%1, point %2").arg(title_).arg(number + 1));
    row.counts->setAccessibleName(tr("%1, counts at point %2").arg(title_).arg(number + 1));
    row.take->setAccessibleName(tr("%1, take point %2").arg(title_).arg(number + 1));
    row.take->setToolTip(tr("Take the mean of the last second"));
    grid->addWidget(row.value, 2 + number, 0);
    grid->addWidget(row.counts, 2 + number, 1);
    grid->addWidget(row.take, 2 + number, 2);
    connect(row.value, &QDoubleSpinBox::valueChanged, this, [this, &row] { onPointEdited(row); });
    connect(row.counts, &QDoubleSpinBox::valueChanged, this, [this, &row] {
        row.driftCounts = 0;
        onPointEdited(row);
    });
    connect(row.take, &QPushButton::clicked, this, [this, &row] { take(row); });
}

void SignalCard::onPointEdited(const PointRow& row) {
    if (&row != &points_.back())
        calibratedOn_ = QDate::currentDate();
    emit edited();
}

CouplerSignal SignalCard::signal() const {
    const auto pointOf = [](const PointRow& row) {
        return CalibrationPoint{row.counts->value() == -kCountsLimit ? kNoValue : row.counts->value(),
                                row.value->value()};
    };
    CouplerSignal signal = wiring_->signal();
    signal.used = used_->isChecked();
    signal.points = {pointOf(points_[0]), pointOf(points_[1])};
    signal.check = pointOf(points_[2]);
    signal.calibratedOn = calibratedOn_;
    return signal;
}

QString SignalCard::doubt() const {
    const double error = signal().checkError();
    if (!used_->isChecked() || !(std::abs(error) > (isTacho_ ? kLargestCheckErrorKmh : kLargestCheckErrorPct)))
        return {};
    return tr("%1: the third point is %2 off the line. Take the points again; if it stays, the sensor is not linear.")
        .arg(title_, withUnit(std::abs(error), 2, names_.unit));
}

void SignalCard::showCheck() {
    const CouplerSignal now = signal();
    const double error = now.checkError();
    const double span = std::abs(now.points[1].value - now.points[0].value);
    const bool tooNear = std::ranges::any_of(now.points, [&](const CalibrationPoint& point) {
        return std::abs(point.value - now.check.value) < kLeastCheckDistanceShare * span;
    });
    const QString off = withUnit(std::abs(error), 2, names_.unit);
    const bool doubtful = !doubt().isEmpty();
    checked_->setHidden(std::isnan(error));
    checked_->setText(tooNear && !doubtful ? tr("To check, go further from the other points.")
                      : error < 0          ? tr("At the third point it reads %1 too low.").arg(off)
                                           : tr("At the third point it reads %1 too high.").arg(off));
    theme::setRole(checked_, doubtful || tooNear ? theme::Role::Warning : theme::Role::Good);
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
    const CouplerSignal now = signal();
    QVariantList fields{now.used, now.table, now.address, now.counter ? now.type + " counter" : now.type};
    for (const PointRow& row : points_)
        fields << row.value->value() << row.counts->value();
    fields << calibratedOn_.toString(Qt::ISODate) << now.statusBits << now.lowWordFirst << now.lowByteFirst;
    (setting::kBenchForm / names_.name).set(fields);
}

void SignalCard::restore() {
    const QVariantList saved = (setting::kBenchForm / names_.name).value().toList();
    if (saved.size() != kFirstSavedFields && saved.size() != kSavedFields)
        return;
    used_->setChecked(isTacho_ || saved[0].toBool());
    wiring_->setSignal({.table = saved[1].toString(),
                        .address = saved[2].toInt(),
                        .type = saved[3].toString().section(' ', 0, 0),
                        .counter = saved[3].toString().contains(' '),
                        .statusBits = saved.value(11).toBool(),
                        .lowWordFirst = saved.value(12).toBool(),
                        .lowByteFirst = saved.value(13).toBool()});
    for (int i = 0; i < (saved.size() == kSavedFields ? 3 : 2); ++i) {
        points_[i].value->setValue(saved[4 + 2 * i].toDouble());
        points_[i].counts->setValue(saved[5 + 2 * i].toDouble());
    }
    calibratedOn_ = QDate::fromString(saved.value(10).toString(), Qt::ISODate);
}

std::optional<ChannelId> SignalCard::channelNamed(const char* name) const {
    return whyOffline_.isEmpty() ? findChannel(cell_.channels(), name) : std::nullopt;
}

const char* SignalCard::calibratedName() const {
    return isTacho_ ? "speed" : names_.name;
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
                    .series = {{{}, channelColour(calibratedName()), {std::move(times), std::move(counts)}, 1}},
                    .spans = {{-kPointMeanS, 0, theme::kBand}},
                    .xRange = {-kCountsShownS, 0},
                    .leastYSpan = signal().type.startsWith("float") ? 0 : kLeastCountsShown,
                    .axes = plot_->height() >= kLeastPixelsWithAxes,
                    .emptyMessage = !used_->isChecked()     ? tr("Not read")
                                    : whyOffline_.isEmpty() ? tr("No good reading")
                                                            : tr("Its counts appear here once connected")});
}

void SignalCard::showLive() {
    const std::optional<ChannelId> counts = channelNamed(names_.counts);
    // A calibration is a formula. An input of that name is the car's, from its bus, and says nothing of this signal.
    const std::optional<ChannelId> own = channelNamed(names_.name);
    const bool isOwn = own && cell_.channels()[*own].kind == ChannelKind::Formula;
    const std::optional<ChannelId> calibrated = isOwn ? channelNamed(calibratedName()) : std::nullopt;
    const Sample read = counts ? cell_.status().samples[*counts] : Sample{};
    const double value = calibrated ? cell_.status().samples[*calibrated].value : kNoValue;
    counts_->setText(!counts       ? QString()
                     : read.good() ? tr("%1 counts").arg(valueText(read.value))
                                   : nameOf(read.quality));
    value_->setText(read.good() && !calibrated ? tr("No calibration saved") : withUnit(value, 1, names_.unit));
    showCounts();
    for (const PointRow& row : points_)
        enableUnless(row.take, !whyOffline_.isEmpty() ? whyOffline_
                               : recent_.empty()      ? tr("There is no good reading")
                                                      : QString());
}

} // namespace dynoaid
