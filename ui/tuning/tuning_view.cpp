#include "ui/tuning/tuning_view.h"

#include "core/tuning/survey.h"
#include "ui/tuning/trace_chart.h"
#include "ui/widgets/common.h"

#include <QCheckBox>
#include <QGridLayout>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

enum SpeedLine { RawLine, ComparedLine, FilteredLine };
enum DifferenceLine { ComparedDifference, FilteredDifference };
enum InnovationLine { InnovationsLine, UpperLine, LowerLine, MeanLine };

/// The rarest 2 % at either end may leave the chart, so that spikes do not flatten the rest.
constexpr double kOutsideShare = 0.02;
constexpr double kMeanOverS = 1;
/// The speed axis spans at least this, and so many times the noise, which would otherwise fill the chart at rest.
constexpr double kLeastSpeedSpan = 2;
constexpr double kLeastSpanInNoises = 24;
/// The others reach at least this far, and as far as the noise: a cursor that is calmer must look it.
constexpr double kLeastReach = 0.01;
constexpr double kRestingSpeed = 0.3;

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
};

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
    : QWidget(parent), speeds_(new TraceChart(this)), differences_(new TraceChart(this)),
      innovations_(new TraceChart(this)), hint_(makeLabel()) {
    speeds_->setObjectName("speedChart");
    speeds_->setAccessibleName(tr("Raw and filtered speed"));
    speeds_->addLine("raw", theme::kRaw, 1);
    speeds_->addLine("compared", theme::kCompare, 2);
    speeds_->addLine("filtered", theme::kAccent, 2);
    differences_->setObjectName("differenceChart");
    differences_->setAccessibleName(tr("The cursor's error"));
    differences_->addLine("comparedDifference", theme::kCompare, 1);
    differences_->addLine("difference", theme::kAccent, 1);
    innovations_->setObjectName("innovationChart");
    innovations_->setAccessibleName(tr("Innovations"));
    innovations_->addLine("innovation", theme::kRaw, 1);
    innovations_->addLine("upper", theme::kWarning, 1);
    innovations_->addLine("lower", theme::kWarning, 1);
    innovations_->addLine("mean", theme::kAccent, 2);
    innovations_->hide();
    for (TraceChart* chart : charts()) {
        chart->setFocusPolicy(chart == speeds_ ? Qt::StrongFocus : Qt::ClickFocus);
        connect(chart, &TraceChart::zoomed, this, &TuningView::zoomed);
        connect(chart, &TraceChart::panned, this, &TuningView::panned);
        for (TraceChart* other : charts())
            connect(chart, &TraceChart::pointedAt, other, &TraceChart::setPointer);
    }
    hint_->setObjectName("tuningHint");
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    auto* cards = new QHBoxLayout;
    const auto addCard = [&](const char* id, int width, const QString& title, const QString& meaning) {
        cards->addWidget(makeFigure(figures_[size_t(cards->count())], id, title, meaning), width);
    };
    addCard("noise", 11, tr("Noise"), tr("How far the tacho's samples scatter: their standard deviation."));
    addCard("error", 12, tr("Error"),
            tr("How far off the cursor is: the root mean square of the second chart, over 30 s."));
    addCard("lag", 9, tr("Lag"), tr("How late the cursor is, over the last 30 s."));
    addCard("tremble", 12, tr("Tremble"),
            tr("How much the cursor shakes: the root mean square of its motion above 2 Hz."));
    addCard("gain", 9, tr("Gain"),
            tr("The Kalman gain: how far each sample pulls the estimate towards it, from 0 to 1."));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(8);
    layout->addLayout(cards);
    layout->addWidget(hint_);
    layout->addWidget(speeds_, 3);
    layout->addWidget(differences_, 2);
    layout->addWidget(innovations_, 2);
    layout->addLayout(makeSwitches());
    setUnit(unit_);
    showFigures(kNoValue, {}, {}, {});
}

QLayout* TuningView::makeSwitches() {
    lock_ = new QCheckBox(tr("Loc&k the speed axes"));
    lock_->setObjectName("lockAxes");
    lock_->setToolTip(tr("The charts keep their scale, so that one tuning can be seen against the next."));
    connect(lock_, &QCheckBox::toggled, this, [this](bool locked) {
        for (TraceChart* chart : {speeds_, differences_})
            chart->setLocked(locked);
        emit needsScene();
    });
    auto* innovations = new QCheckBox(tr("Show the &innovations"));
    innovations->setObjectName("showInnovations");
    innovations->setToolTip(
        tr("Each sample minus what the filter predicted. With the right R, 19 in 20 lie in the band."));
    connect(innovations, &QCheckBox::toggled, this, [this](bool shown) {
        innovations_->setVisible(shown);
        emit needsScene();
    });
    auto* raw = new QCheckBox(tr("Show the &unfiltered cursor on Drive"));
    raw->setObjectName("rawCursor");
    connect(raw, &QCheckBox::toggled, this, &TuningView::rawCursorToggled);
    auto* row = new QHBoxLayout;
    row->setSpacing(20);
    for (QCheckBox* box : {lock_, innovations, raw})
        row->addWidget(box);
    row->addStretch();
    return row;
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
    lock_->setChecked(false);
    for (TraceChart* chart : charts())
        chart->setValueTitle(symbolOf(unit));
}

Curve TuningView::shown(const Scene& scene, const Curve& curve) const {
    // One point early, so that the lines start at the edge.
    const auto after = std::ranges::lower_bound(curve.timeS, scene.fromS) - curve.timeS.begin();
    Curve part;
    for (auto i = size_t(std::max<std::ptrdiff_t>(after - 1, 0)); i < curve.timeS.size(); ++i)
        part.add(curve.timeS[i] - scene.originS, curve.kmh[i] / kmhPer(unit_));
    return part;
}

void TuningView::showScene(const Scene& scene) {
    for (TraceChart* chart : charts()) {
        chart->setTimeRange(scene.fromS - scene.originS, scene.toS - scene.originS);
        std::vector<TimeMark> marks;
        marks.reserve(scene.marks.size());
        for (const TimeMark& mark : scene.marks)
            marks.push_back({mark.timeS - scene.originS, chart == differences_ ? mark.text : QString()});
        chart->setMarks(std::move(marks));
    }
    showSpeeds(scene);
    showDifferences(scene);
    if (!innovations_->isHidden())
        showInnovations(scene);
}

void TuningView::showSpeeds(const Scene& scene) {
    const Curve raw = shown(scene, {scene.stretch->log.timeS, scene.stretch->log.rawKmh});
    const Curve filtered = shown(scene, scene.filtered.cursor);
    const Curve compared = shown(scene, scene.compared);
    const double noise = std::fmax(scene.stretch->noiseKmh, 0) / kmhPer(unit_);
    Extent extent;
    extent.cover(raw.kmh, kOutsideShare);
    Extent reference;
    reference.cover(shown(scene, scene.stretch->reference).kmh, kOutsideShare);
    const bool resting = std::max(-reference.least, reference.most) < kRestingSpeed + noise / 2;
    speeds_->setMessage(std::isnan(extent.least) ? scene.message : resting ? scene.restMessage : QString());
    extent.cover(filtered.kmh, 0);
    extent.cover(compared.kmh, 0);
    if (std::isnan(extent.least))
        extent = {1, 9};
    const double span = extent.most - extent.least;
    const double spare = std::max(
        {0.08 * span, kLeastSpeedSpan - span, kLeastSpanInNoises * noise - span, 1e-6 * std::abs(extent.most)});
    const double below = resting ? 0.15 : 0.5;
    speeds_->setValueRange(extent.least - below * spare, extent.most + (1 - below) * spare);
    speeds_->setLine(RawLine, tr("Raw speed"), raw.timeS, raw.kmh);
    speeds_->setLine(FilteredLine, tr("Cursor"), filtered.timeS, filtered.kmh);
    speeds_->setLine(ComparedLine, scene.comparedName, compared.timeS, compared.kmh);
}

void TuningView::showDifferences(const Scene& scene) {
    const auto errorOf = [&](Curve curve) {
        for (size_t i = 0; i < curve.timeS.size(); ++i)
            curve.kmh[i] -= curve.timeS[i] < scene.fromS - 1 ? kNoValue : scene.stretch->reference.at(curve.timeS[i]);
        return shown(scene, curve);
    };
    const Curve filtered = errorOf(scene.filtered.cursor);
    const Curve compared = errorOf(scene.compared);
    Extent extent;
    extent.cover(filtered.kmh, 0);
    extent.cover(compared.kmh, 0);
    const double least = std::fmax(2 * scene.stretch->noiseKmh / kmhPer(unit_), kLeastReach);
    const double reach = std::fmax(std::max(-extent.least, extent.most), least);
    differences_->setValueRange(-reach, reach);
    differences_->setLine(FilteredDifference,
                          scene.referenceIsTrue ? tr("Cursor minus true speed") : tr("Cursor minus zero-lag smoothing"),
                          filtered.timeS, filtered.kmh);
    differences_->setLine(ComparedDifference, scene.comparedName, compared.timeS, compared.kmh);
}

void TuningView::showInnovations(const Scene& scene) {
    Curve innovations{scene.stretch->log.timeS, {}};
    Curve upper = innovations;
    for (const Estimate& estimate : scene.filtered.estimates) {
        innovations.kmh.push_back(estimate.innovation);
        upper.kmh.push_back(2 * std::sqrt(estimate.innovationVariance));
    }
    innovations = shown(scene, innovations);
    upper = shown(scene, upper);
    Extent extent;
    extent.cover(innovations.kmh, kOutsideShare);
    extent.cover(upper.kmh, kOutsideShare);
    const double reach = std::isnan(extent.most) ? 1 : 1.3 * std::max({-extent.least, extent.most, kLeastReach});
    const std::vector<double>& timeS = innovations.timeS;
    innovations_->setValueRange(-reach, reach);
    innovations_->setLine(InnovationsLine, tr("Raw minus predicted"), timeS, innovations.kmh);
    innovations_->setLine(UpperLine, tr("Expected band"), timeS, upper.kmh);
    innovations_->setLine(MeanLine, tr("Mean over 1 s"), timeS, slidingMean(timeS, innovations.kmh));
    std::ranges::transform(upper.kmh, upper.kmh.begin(), std::negate());
    innovations_->setLine(LowerLine, {}, timeS, upper.kmh);
}

QStringList TuningView::textsOf(const Assessment& figures) const {
    const auto speed = [&](double kmh) { return withUnit(kmh / kmhPer(unit_), kmh < 1 ? 3 : 2, symbolOf(unit_)); };
    return {speed(figures.errorKmh), lagText(figures.lagS), speed(figures.trembleKmh),
            withUnit(figures.gain, figures.gain < 0.01 ? 4 : 3)};
}

void TuningView::showFigures(double noiseKmh, const Assessment& figures, const Assessment& best,
                             const std::optional<Assessment>& compared) {
    // The noise is the tacho's, whatever the filter.
    figures_[0].value->setText(withUnit(noiseKmh / kmhPer(unit_), 2, symbolOf(unit_)));
    const QStringList texts = textsOf(figures);
    const QStringList comparedTexts = compared ? textsOf(*compared) : QStringList();
    for (qsizetype i = 0; i < texts.size(); ++i) {
        figures_[size_t(i) + 1].value->setText(texts[i]);
        figures_[size_t(i) + 1].compared->setText(comparedTexts.value(i));
    }
    hint_->setText(hintFor(figures, best));
    hint_->setToolTip(hint_->text());
    const Fit fit = fitOf(figures, best);
    theme::setRole(hint_, fit == Fit::Unknown ? theme::Role::Muted
                          : fit == Fit::Good  ? theme::Role::Good
                                              : theme::Role::Warning);
}

} // namespace dynoaid
