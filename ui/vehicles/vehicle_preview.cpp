#include "ui/vehicles/vehicle_preview.h"

#include "core/profile/gear_cues.h"
#include "core/profile/library.h"
#include "core/profile/tailoring_text.h"
#include "core/profile/wltc.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QSignalBlocker>

#include <algorithm>
#include <array>
#include <cmath>

namespace dynoaid {
namespace {

PlotData traceOf(const Profile& profile) {
    Cycle whole = profile.flattened();
    return {std::move(whole.timeS), std::move(whole.speedKmh)};
}

Plot emptyTrace() {
    return {.xTitle = VehiclePreview::tr("Time, s"),
            .yTitle = VehiclePreview::tr("Speed, km/h"),
            .yRange = {0, kNoValue},
            .emptyMessage = VehiclePreview::tr("The trace shows here once it can be worked out.")};
}

} // namespace

Plot gearPlot(const Profile& profile) {
    std::vector<double> timeS, gears;
    const std::vector<GearSecond> seconds = gearsBySecond(profile);
    for (size_t t = 0; t < seconds.size(); ++t) {
        if (t > 0 && t + 1 < seconds.size() && seconds[t].gear == seconds[t - 1].gear)
            continue;
        timeS.insert(timeS.end(), 2, double(t));
        gears.insert(gears.end(), {double(seconds[t > 0 ? t - 1 : 0].gear), double(seconds[t].gear)});
    }
    Plot plot{.yTitle = VehiclePreview::tr("Gear"), .yRange = {0, kNoValue}, .leastYSpan = 4};
    if (!seconds.empty())
        plot.series = {{.colour = theme::kCompare, .data = {std::move(timeS), std::move(gears)}, .width = 1.2}};
    return plot;
}

VehiclePreview::VehiclePreview(QWidget* parent)
    : QWidget(parent), test_(new QComboBox), title_(makeLabel({}, theme::Role::Heading)), figures_(makeLabel()),
      speeds_(new PlotWidget), gears_(new PlotWidget), curve_(new PlotWidget) {
    test_->setObjectName("previewedTest");
    test_->setAccessibleName(tr("The test to show"));
    test_->setToolTip(tr(
        "The test to show\nWLTC: Worldwide harmonised Light vehicles Test Cycle\nWMTC: World Motorcycle Test Cycle"));
    test_->addItem(tr("WLTC"), kWltc);
    for (const QString& name : builtInTestNames().filter("wmtc"))
        test_->addItem(builtInTitle(name), name);
    connect(test_, &QComboBox::currentIndexChanged, this, &VehiclePreview::testChosen);
    title_->setObjectName("previewTitle");
    figures_->setObjectName("previewFigures");
    for (QLabel* label : {title_, figures_}) {
        label->setWordWrap(true);
        label->setMinimumWidth(1);
    }
    figures_->setAlignment(Qt::AlignTop);
    figures_->setMinimumHeight(2 * figures_->fontMetrics().lineSpacing());
    speeds_->linkX(gears_);
    gears_->setObjectName("previewGears");
    curve_->setObjectName("previewCurve");
    curve_->setInteractive(false);

    auto* head = new QHBoxLayout;
    head->addWidget(title_, 1);
    head->addWidget(test_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(head);
    layout->addWidget(figures_);
    layout->addWidget(speeds_, 5);
    layout->addWidget(gears_, 3);
    layout->addWidget(curve_, 4);
    clear();
}

void VehiclePreview::chooseTestFor(const Vehicle& vehicle) {
    constexpr double kHeaviestMotorcycleKg = 550;
    constexpr std::array<std::pair<double, const char*>, 4> kClassesBelowKmh{
        {{100, "1"}, {115, "2-1"}, {130, "2-2"}, {140, "3-1"}}};
    const auto* const slower =
        std::ranges::find_if(kClassesBelowKmh, [&](const auto& each) { return vehicle.topSpeedKmh < each.first; });
    const QString wmtc = QString("wmtc-class-") + (slower == kClassesBelowKmh.end() ? "3-2" : slower->second);
    const QSignalBlocker quiet(test_);
    test_->setCurrentIndex(test_->findData(vehicle.runningOrderMassKg <= kHeaviestMotorcycleKg ? wmtc : kWltc));
}

void VehiclePreview::clear() {
    title_->clear();
    figures_->clear();
    speeds_->setPlot(emptyTrace());
    gears_->setPlot({.yTitle = tr("Gear")});
    curve_->setPlot({});
}

QStringList VehiclePreview::showVehicle(const Vehicle& vehicle) {
    clear();
    showCurve(vehicle);
    const QString name = test_->currentData().toString();
    const Profile profile = name == kWltc ? profileOf(wltcFor(vehicle)) : loadProfile(name, {}, {vehicle});
    showTest(profile);
    return profile.warnings;
}

void VehiclePreview::showCurve(const Vehicle& vehicle) {
    std::vector<double> rpm, powerKw;
    for (const FullLoadPoint& point : vehicle.gearbox.value_or(Gearbox()).fullLoad) {
        rpm.push_back(point.rpm);
        powerKw.push_back(point.powerKw);
    }
    gears_->setVisible(vehicle.gearbox.has_value());
    curve_->setVisible(!rpm.empty());
    curve_->setPlot({.xTitle = tr("Engine speed, rpm"),
                     .yTitle = tr("Full load, kW"),
                     .series = {{.colour = theme::kGood, .data = {std::move(rpm), std::move(powerKw)}, .width = 2}},
                     .yRange = {0, kNoValue}});
}

void VehiclePreview::showTest(const Profile& profile) {
    title_->setText(profile.title);
    QStringList figures{tr("%1 s").arg(profile.durationS()), withUnit(profile.distanceKm(), 3, "km"),
                        tailoringSummary(profile)};
    figures.removeAll(QString());
    figures_->setText(figures.join(" · "));
    Plot plot = emptyTrace();
    if (const auto& made = profile.tailoring; made && (made->downscale > 0 || !std::isnan(made->capKmh)))
        plot.series.push_back(
            {tr("Class %1").arg(made->wltpClass), theme::kRaw, traceOf(loadProfile("wltc-" + made->wltpClass)), 1});
    plot.series.push_back({plot.series.empty() ? QString() : tr("This vehicle"), theme::kAccent, traceOf(profile)});
    Plot gears = gearPlot(profile);
    gears.xRange = plot.wholeX();
    gears.emptyMessage = tr("No gears are prescribed for this vehicle.");
    speeds_->setPlot(std::move(plot));
    gears_->setPlot(std::move(gears));
}

} // namespace dynoaid
