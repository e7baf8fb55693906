#include "ui/brake/brake_view.h"

#include "ui/widgets/common.h"

#include <QGridLayout>
#include <QStackedLayout>

#include <numeric>

namespace dynoaid {
namespace {

PlotWidget* makeBrakePlot(const QString& name, const QString& title) {
    auto* plot = new PlotWidget;
    plot->setObjectName(name);
    plot->setAccessibleName(title);
    return plot;
}

} // namespace

BrakeView::BrakeView(QWidget* parent)
    : QWidget(parent), pages_(new QStackedLayout(this)), advice_(makeLabel({}, theme::Role::Muted)),
      health_(makeLabel()), speedPlot_(makeBrakePlot("speedPlot", tr("Speed"))),
      slipPlot_(makeBrakePlot("slipPlot", tr("Slip"))), frictionPlot_(makeBrakePlot("frictionPlot", tr("Friction"))),
      massPlot_(makeBrakePlot("massPlot", tr("Wheel load"))),
      curvePlot_(makeBrakePlot("curvePlot", tr("Friction curve"))) {
    advice_->setObjectName("advice");
    advice_->setAlignment(Qt::AlignCenter);
    advice_->setWordWrap(true);
    health_->setObjectName("health");
    health_->setWordWrap(true);
    curvePlot_->setInteractive(false);
    for (PlotWidget* plot : {speedPlot_, slipPlot_, frictionPlot_, massPlot_}) {
        if (plot != speedPlot_)
            speedPlot_->linkX(plot);
        connect(plot, &PlotWidget::cursorMoved, this, [this](double timeS) {
            pointerS_ = timeS;
            showInstant();
        });
        connect(plot, &PlotWidget::xRangeChanged, this, &BrakeView::showInstant);
    }

    auto* figures = new QHBoxLayout;
    figures->addWidget(makeFigure("distance", tr("Stopping distance"), tr("From when the brake takes hold"), distance_),
                       1);
    figures->addWidget(makeFigure("locked", tr("With locked wheel"),
                                  tr("How far a locked wheel would slide between the same speeds, by calculation"),
                                  locked_),
                       1);
    figures->addWidget(
        makeFigure("mfdd", tr("Deceleration"),
                   tr("The mean fully developed deceleration (MFDD), from 80 % to 10 % of the initial speed"), mfdd_),
        1);
    figures->addWidget(
        makeFigure("slip", tr("Mean slip"),
                   tr("0 % for a wheel that rolls, and 100 % for one that is locked. The mean above 3 m/s."), slip_),
        1);
    figures->addWidget(makeFigure("friction", tr("Mean friction µ"),
                                  tr("The braking force over the wheel's weight. The mean above 3 m/s."), friction_),
                       1);
    figures->addWidget(makeFigure("mass", tr("Wheel load"),
                                  tr("The mass that this wheel brakes, as found from the torque and the deceleration. "
                                     "The range is two standard deviations."),
                                  mass_),
                       1);

    auto* plots = new QGridLayout;
    plots->addWidget(speedPlot_, 0, 0);
    plots->addWidget(slipPlot_, 1, 0);
    plots->addWidget(frictionPlot_, 2, 0);
    plots->addWidget(curvePlot_, 0, 1, 2, 1);
    plots->addWidget(massPlot_, 2, 1);
    plots->setColumnStretch(0, 3);
    plots->setColumnStretch(1, 2);
    // The last row also holds the title of the time axis.
    for (int row = 0; row < plots->rowCount(); ++row)
        plots->setRowStretch(row, row + 1 == plots->rowCount() ? 11 : 10);

    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins({});
    column->addLayout(figures);
    column->addWidget(health_);
    column->addLayout(plots, 1);
    pages_->addWidget(page);
    pages_->addWidget(advice_);
}

QWidget* BrakeView::makeFigure(const QString& name, const QString& title, const QString& tip, Figure& figure) {
    figure = {makeLabel({}, theme::Role::Figure), makeLabel({}, theme::Role::Muted)};
    figure.value->setObjectName(name + "Figure");
    figure.detail->setObjectName(name + "Detail");
    figure.detail->setFont(theme::font(12));
    auto* card = new QFrame;
    theme::setRole(card, theme::Role::Card);
    card->setToolTip(tip);
    // The cards keep their widths, whatever they say.
    card->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* column = new QVBoxLayout(card);
    column->setContentsMargins(12, 8, 2, 8);
    column->setSpacing(0);
    column->addWidget(makeLabel(title, theme::Role::Muted));
    column->addWidget(figure.value);
    column->addWidget(figure.detail);
    return card;
}

void BrakeView::showAdvice(const QString& advice) {
    test_ = nullptr;
    advice_->setText(advice);
    pages_->setCurrentWidget(advice_);
}

void BrakeView::resetZoom() {
    speedPlot_->showAll();
}

void BrakeView::showTest(std::shared_ptr<const BrakeTest> test, SpeedUnit unit, bool moving) {
    test_ = std::move(test);
    unit_ = unit;
    const BrakeTrace& trace = test_->trace;
    summary_ = summarise(trace, test_->setup.road);
    const bool braking = moving && trace.back().estimate.braking && bestSpeedKmh(trace.back()) > kSlipMeansAboveKmh;
    usualS_ = braking || summary_.stops.empty() ? trace.back().sample.timeS
                                                : summary_.stops.back().startS + summary_.stops.back().durationS / 2;
    showHealth(moving);
    const BrakePlots plots(trace, test_->setup, unit);
    speedPlot_->setPlot(plots.speed());
    slipPlot_->setPlot(plots.slip());
    frictionPlot_->setPlot(plots.friction());
    massPlot_->setPlot(plots.mass());
    showInstant();
    pages_->setCurrentIndex(0);
}

void BrakeView::showInstant() {
    if (!test_)
        return;
    // Without a pointer, zooming and panning by keyboard choose the instant.
    const PlotRange view = speedPlot_->xRange();
    const double otherwiseS = speedPlot_->zoomed() ? std::midpoint(view.min, view.max) : usualS_;
    const double timeS = std::isnan(pointerS_) ? otherwiseS : pointerS_;
    curvePlot_->setPlot(BrakePlots(test_->trace, test_->setup, unit_).frictionCurve(timeS));
    showFigures(timeS);
}

void BrakeView::showFigures(double timeS) {
    const auto fill = [](const Figure& figure, const QString& value, const QString& detail) {
        figure.value->setText(value);
        figure.detail->setText(detail);
    };
    const auto distanceS = [&](const StopFigures& stop) {
        return std::max(stop.startS - timeS, timeS - stop.startS - stop.durationS);
    };
    const StopFigures stop = summary_.stops.empty() ? StopFigures() : std::ranges::min(summary_.stops, {}, distanceS);
    const double perKmh = 1 / kmhPer(unit_);
    const QString speeds =
        tr("%1 to %2 in %3")
            .arg(withUnit(stop.fromKmh * perKmh, 0), withUnit(stop.toKmh * perKmh, 0, symbolOf(unit_)),
                 withUnit(stop.durationS, 1, "s"));
    const QString which = summary_.stops.empty()   ? QString()
                          : hasTruth(test_->trace) ? tr("true value")
                                                   : tr("stop at %1").arg(withUnit(stop.startS, 1, "s"));
    fill(distance_, withUnit(stop.distanceM, 1, "m"), summary_.stops.empty() ? tr("no stop yet") : speeds);
    fill(locked_, withUnit(stop.lockedDistanceM, 1, "m"), tr("surface: %1").arg(titleOf(test_->setup.road).toLower()));
    fill(mfdd_, withUnit(stop.mfddMps2, 2, "m/s²"), tr("mean, fully developed"));
    fill(slip_, withUnit(100 * stop.slip, 1, "%"), which);
    fill(friction_, withUnit(stop.friction, 2), which);
    if (std::isnan(summary_.massKg))
        fill(mass_, tr("Not found"), whyMassIsNotSeen(summary_, test_->setup.estimator.kind));
    else
        fill(mass_, withUnit(summary_.massKg, 1, "kg"),
             tr("estimated, ± %1").arg(withUnit(2 * summary_.massSdKg, 1, "kg")));
}

void BrakeView::showHealth(bool moving) {
    const auto say = [this](theme::Role role, const QString& text) {
        theme::setRole(health_, role);
        health_->setText(text);
    };
    const double errorInUnit = summary_.speedErrorKmh / kmhPer(unit_);
    const QString error =
        std::isnan(errorInUnit)
            ? QString()
            : ' ' + tr("Its speed is off by %1 (root mean square).").arg(withUnit(errorInUnit, 2, symbolOf(unit_)));
    if (moving && test_->trace.back().estimate.status == EstimateStatus::NoSignal)
        say(theme::Role::Bad, tr("No signal from the wheel, the brake or the roller."));
    else if (const QString doubt = describeDoubt(summary_); !doubt.isEmpty())
        say(std::isnan(summary_.firstDivergedS) ? theme::Role::Warning : theme::Role::Bad, doubt + error);
    else
        say(theme::Role::Good, tr("The estimate agrees with the measurements.") + error);
}

} // namespace dynoaid
