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
      massPlot_(makeBrakePlot("massPlot", tr("Mass"))), curvePlot_(makeBrakePlot("curvePlot", tr("Friction curve"))) {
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
    figures->addWidget(makeFigure("distance", tr("Stopping distance"), distance_), 1);
    figures->addWidget(makeFigure("locked", tr("Locked wheel"), locked_), 1);
    figures->addWidget(makeFigure("slip", tr("Slip"), slip_), 1);
    figures->addWidget(makeFigure("friction", tr("Friction"), friction_), 1);
    figures->addWidget(makeFigure("mass", tr("Mass"), mass_), 1);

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

QWidget* BrakeView::makeFigure(const QString& name, const QString& title, Figure& figure) {
    figure = {makeLabel({}, theme::Role::Figure), makeLabel({}, theme::Role::Muted)};
    figure.value->setObjectName(name + "Figure");
    figure.detail->setObjectName(name + "Detail");
    figure.detail->setFont(theme::font(12));
    auto* card = new QFrame;
    theme::setRole(card, theme::Role::Card);
    // The cards keep their widths, whatever they say.
    card->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* column = new QVBoxLayout(card);
    column->setContentsMargins(12, 8, 8, 8);
    column->setSpacing(0);
    column->addWidget(makeLabel(title, theme::Role::Muted));
    column->addWidget(figure.value);
    column->addWidget(figure.detail);
    return card;
}

void BrakeView::showAdvice(const QString& advice) {
    trace_ = nullptr;
    advice_->setText(advice);
    pages_->setCurrentWidget(advice_);
}

void BrakeView::resetZoom() {
    speedPlot_->showAll();
}

void BrakeView::showTrace(std::shared_ptr<const BrakeTrace> shown, const BrakePlotContext& context, EstimatorKind kind,
                          bool moving) {
    trace_ = std::move(shown);
    const BrakeTrace& trace = *trace_;
    context_ = context;
    kind_ = kind;
    summary_ = summarise(trace, kRoads.at(context.road));
    const bool braking = moving && trace.back().estimate.braking && bestSpeedKmh(trace.back()) > kSlipMeansAboveKmh;
    usualS_ = braking || summary_.stops.empty() ? trace.back().sample.timeS
                                                : summary_.stops.back().startS + summary_.stops.back().durationS / 2;
    showHealth(moving);
    speedPlot_->setPlot(brakeSpeedPlot(trace, context));
    slipPlot_->setPlot(brakeSlipPlot(trace, context));
    frictionPlot_->setPlot(brakeFrictionPlot(trace));
    massPlot_->setPlot(brakeMassPlot(trace));
    showInstant();
    pages_->setCurrentIndex(0);
}

void BrakeView::showInstant() {
    if (!trace_)
        return;
    // Without a pointer, zooming and panning by keyboard choose the instant.
    const PlotRange view = speedPlot_->xRange();
    const double otherwiseS = speedPlot_->zoomed() ? std::midpoint(view.min, view.max) : usualS_;
    const double timeS = std::isnan(pointerS_) ? otherwiseS : pointerS_;
    curvePlot_->setPlot(frictionCurvePlot(*trace_, context_, timeS));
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
    const double perKmh = 1 / kmhPer(context_.unit);
    const QString speeds =
        tr("%1 to %2 in %3")
            .arg(withUnit(stop.fromKmh * perKmh, 0), withUnit(stop.toKmh * perKmh, 0, symbolOf(context_.unit)),
                 withUnit(stop.durationS, 1, "s"));
    const QString mean = summary_.stops.empty() ? QString()
                         : hasTruth(*trace_)    ? tr("true mean of the stop")
                                                : tr("mean, stop at %1").arg(withUnit(stop.startS, 1, "s"));
    fill(distance_, withUnit(stop.distanceM, 1, "m"), summary_.stops.empty() ? tr("no stop yet") : speeds);
    fill(locked_, withUnit(stop.lockedDistanceM, 1, "m"), tr("road: %1").arg(roadTitles().at(context_.road).toLower()));
    fill(slip_, withUnit(stop.slip, 3), mean);
    fill(friction_, withUnit(stop.friction, 2), mean);
    if (std::isnan(summary_.massKg))
        fill(mass_, tr("Not seen"), whyMassIsNotSeen(summary_, kind_));
    else
        fill(mass_, withUnit(summary_.massKg, 1, "kg"),
             tr("estimated, SD %1").arg(withUnit(summary_.massSdKg, 1, "kg")));
}

void BrakeView::showHealth(bool moving) {
    const auto say = [this](theme::Role role, const QString& text) {
        theme::setRole(health_, role);
        health_->setText(text);
    };
    const double errorInUnit = summary_.speedErrorKmh / kmhPer(context_.unit);
    const QString error = std::isnan(errorInUnit)
                              ? QString()
                              : ' ' + tr("Speed error: %1 RMS.").arg(withUnit(errorInUnit, 2, symbolOf(context_.unit)));
    if (moving && trace_->back().estimate.status == EstimateStatus::NoSignal)
        say(theme::Role::Bad, tr("No signal from the wheel, the brake or the roller."));
    else if (const QString doubt = describeDoubt(summary_); !doubt.isEmpty())
        say(std::isnan(summary_.firstDivergedS) ? theme::Role::Warning : theme::Role::Bad, doubt + error);
    else
        say(theme::Role::Good, tr("The estimate agrees with the measurements.") + error);
}

} // namespace dynoaid
