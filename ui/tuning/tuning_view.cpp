#include "ui/tuning/tuning_view.h"

#include "ui/tuning/trace_chart.h"
#include "ui/widgets/common.h"

#include <QGridLayout>

#include <cmath>

namespace dynoaid {
namespace {

enum SpeedLine { RawLine, ComparedLine, FilteredLine };
enum InnovationLine { InnovationsLine, UpperLine, LowerLine, MeanLine };

/// The rarest 2 % at either end may leave the chart, so that spikes do not flatten the rest.
constexpr double kOutsideShare = 0.02;
constexpr double kMeanOverS = 1;
constexpr double kLeastSpeedSpan = 2;
constexpr double kLeastInnovationSpan = 0.01;
/// Qt Charts is slow to draw a line that leaves the chart by millions of pixels.
constexpr double kFurthestSpans = 10;

struct Extent {
    double least = kNoValue;
    double most = kNoValue;

    void cover(std::vector<double> values, double outsideShare) {
        std::erase_if(values, [](double value) { return !std::isfinite(value); });
        if (values.empty())
            return;
        const auto outside = std::ptrdiff_t(outsideShare * double(values.size()));
        std::ranges::nth_element(values, values.begin() + outside);
        least = std::fmin(least, values[size_t(outside)]);
        std::ranges::nth_element(values, values.end() - 1 - outside);
        most = std::fmax(most, *(values.end() - 1 - outside));
    }

    void confine(std::vector<double>& values) const {
        const double room = kFurthestSpans * (most - least);
        for (double& value : values)
            value = std::clamp(value, least - room, most + room);
    }
};

template <typename Row, typename Pick>
std::vector<double> shownColumn(const std::vector<Row>& rows, size_t first, SpeedUnit unit, Pick pick) {
    std::vector<double> column;
    for (size_t row = first; row < rows.size(); ++row)
        column.push_back(std::invoke(pick, rows[row]) / kmhPer(unit));
    return column;
}

/// Shows a bias that the noise would hide. NaN where the value is.
std::vector<double> slidingMean(const std::vector<double>& timeS, const std::vector<double>& values) {
    std::vector<double> means;
    double sum = 0;
    int count = 0;
    const auto add = [&](size_t row, int sign) {
        if (std::isfinite(values[row])) {
            sum += sign * values[row];
            count += sign;
        }
    };
    for (size_t row = 0, first = 0, end = 0; row < values.size(); ++row) {
        while (end < values.size() && timeS[end] <= timeS[row] + kMeanOverS / 2)
            add(end++, 1);
        while (timeS[first] < timeS[row] - kMeanOverS / 2)
            add(first++, -1);
        means.push_back(std::isfinite(values[row]) ? sum / count : kNoValue);
    }
    return means;
}

} // namespace

TuningView::TuningView(QWidget* parent)
    : QWidget(parent), speeds_(new TraceChart(this)), innovations_(new TraceChart(this)), hint_(makeLabel()) {
    speeds_->setObjectName("speedChart");
    speeds_->setAccessibleName(tr("Raw and filtered speed"));
    speeds_->addLine("raw", theme::kRaw, 1);
    speeds_->addLine("compared", theme::kCompare, 2);
    speeds_->addLine("filtered", theme::kAccent, 2);
    innovations_->setAccessibleName(tr("Innovations"));
    innovations_->setFocusPolicy(Qt::ClickFocus);
    innovations_->addLine("innovation", theme::kRaw, 1);
    innovations_->addLine("upper", theme::kWarning, 1);
    innovations_->addLine("lower", theme::kWarning, 1);
    innovations_->addLine("mean", theme::kAccent, 2);
    for (TraceChart* chart : {speeds_, innovations_}) {
        connect(chart, &TraceChart::zoomed, this, &TuningView::zoomed);
        connect(chart, &TraceChart::panned, this, &TuningView::panned);
    }
    hint_->setObjectName("tuningHint");
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    auto* cards = new QHBoxLayout;
    cards->addWidget(makeFigure(figures_[0], "noise", tr("Noise"), tr("The tacho's standard deviation.")), 1);
    cards->addWidget(makeFigure(figures_[1], "lag", tr("Lag"), tr("How far the filtered speed is behind.")), 1);
    cards->addWidget(makeFigure(figures_[2], "tremble", tr("Tremble"), tr("The cursor's RMS above 2 Hz.")), 1);
    cards->addWidget(makeFigure(figures_[3], "gain", tr("Gain"), tr("The share of an innovation that is believed.")),
                     1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(8);
    layout->addLayout(cards);
    layout->addWidget(speeds_, 2);
    layout->addWidget(innovations_, 1);
    layout->addWidget(hint_);
    setUnit(unit_);
    showFigures({}, {});
}

QWidget* TuningView::makeFigure(Figure& figure, const QString& id, const QString& title, const QString& meaning) {
    auto* card = new QFrame;
    theme::setRole(card, theme::Role::Card);
    card->setToolTip(meaning);
    card->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    figure = {makeLabel({}, theme::Role::Figure), makeLabel()};
    figure.value->setObjectName(id + "Figure");
    figure.compared->setObjectName(id + "Compared");
    figure.compared->setStyleSheet("color: " + theme::kCompare.name());
    auto* layout = new QGridLayout(card);
    layout->setContentsMargins(12, 6, 12, 6);
    layout->setVerticalSpacing(0);
    layout->addWidget(makeLabel(title, theme::Role::Muted), 0, 0);
    layout->addWidget(figure.compared, 0, 1, Qt::AlignRight);
    layout->addWidget(figure.value, 1, 0, 1, 2);
    return card;
}

void TuningView::setUnit(SpeedUnit unit) {
    unit_ = unit;
    speeds_->setTitles({}, tr("Speed, %1").arg(symbolOf(unit)));
    innovations_->setTitles(tr("Time, s"), symbolOf(unit));
}

void TuningView::showScene(const Scene& scene) {
    // One row early, so that the lines start at the edge.
    const auto after = std::ranges::lower_bound(scene.log.timeS, scene.fromS) - scene.log.timeS.begin();
    const auto first = size_t(std::max<std::ptrdiff_t>(after - 1, 0));
    std::vector<double> timeS;
    for (size_t row = first; row < scene.log.timeS.size(); ++row)
        timeS.push_back(scene.log.timeS[row] - scene.originS);
    for (TraceChart* chart : {speeds_, innovations_})
        chart->setTimeRange(scene.fromS - scene.originS, scene.toS - scene.originS);
    showSpeeds(scene, first, timeS);
    showInnovations(scene, first, timeS);
}

void TuningView::showSpeeds(const Scene& scene, size_t first, const std::vector<double>& timeS) {
    auto raw = shownColumn(scene.log.rawKmh, first, unit_, std::identity());
    auto filtered = shownColumn(scene.filtered, first, unit_, &Estimate::value);
    auto compared = shownColumn(scene.compared, first, unit_, &Estimate::value);
    Extent extent;
    extent.cover(raw, kOutsideShare);
    const bool empty = std::isnan(extent.least);
    speeds_->setMessage(empty ? scene.message : QString());
    extent.cover(filtered, 0);
    extent.cover(compared, 0);
    if (std::isnan(extent.least))
        extent = {1, 9};
    const double span = extent.most - extent.least;
    const double margin = std::max({0.04 * span, (kLeastSpeedSpan - span) / 2, 1e-6 * std::abs(extent.most)});
    extent = {extent.least - margin, extent.most + margin};
    extent.confine(raw);

    speeds_->setValueRange(extent.least, extent.most);
    speeds_->setLine(RawLine, tr("Raw"), timeS, raw);
    speeds_->setLine(FilteredLine, scene.filteredName, timeS, filtered);
    speeds_->setLine(ComparedLine, scene.comparedName, timeS, compared);
}

void TuningView::showInnovations(const Scene& scene, size_t first, const std::vector<double>& timeS) {
    auto innovations = shownColumn(scene.filtered, first, unit_, &Estimate::innovation);
    auto upper = shownColumn(scene.filtered, first, unit_,
                             [](const Estimate& estimate) { return 2 * std::sqrt(estimate.innovationVariance); });
    Extent extent;
    extent.cover(innovations, kOutsideShare);
    extent.cover(upper, kOutsideShare);
    const double reach =
        std::isnan(extent.most) ? 1 : 1.3 * std::max({-extent.least, extent.most, kLeastInnovationSpan});
    extent = {-reach, reach};
    extent.confine(innovations);
    extent.confine(upper);

    innovations_->setValueRange(-reach, reach);
    innovations_->setLine(InnovationsLine, tr("Innovation: raw minus predicted"), timeS, innovations);
    innovations_->setLine(UpperLine, tr("Where the filter expects 95 % of them"), timeS, upper);
    innovations_->setLine(MeanLine, tr("Mean over 1 s"), timeS, slidingMean(timeS, innovations));
    std::ranges::transform(upper, upper.begin(), std::negate());
    innovations_->setLine(LowerLine, {}, timeS, upper);
}

QStringList TuningView::textsOf(const Assessment& figures) const {
    // Adding 0 turns a rounded -0 into 0.
    return {withUnit(figures.noiseKmh / kmhPer(unit_), 2, symbolOf(unit_)),
            withUnit(std::round(figures.lagS * 1000) + 0.0, 0, tr("ms")),
            withUnit(figures.trembleKmh / kmhPer(unit_), 3, symbolOf(unit_)), withUnit(figures.gain, 3)};
}

void TuningView::showFigures(const Assessment& figures, const std::optional<Assessment>& compared) {
    const QStringList texts = textsOf(figures);
    const QStringList comparedTexts = compared ? textsOf(*compared) : QStringList();
    for (int i = 0; i < int(figures_.size()); ++i) {
        figures_[size_t(i)].value->setText(texts[i]);
        // The noise is the tacho's, whatever the filter.
        figures_[size_t(i)].compared->setText(i == 0 ? QString() : comparedTexts.value(i));
    }
    hint_->setText(hintFor(figures.fit));
    theme::setRole(hint_, figures.fit == Fit::Unknown ? theme::Role::Muted
                          : figures.fit == Fit::Good  ? theme::Role::Good
                                                      : theme::Role::Warning);
}

} // namespace dynoaid
