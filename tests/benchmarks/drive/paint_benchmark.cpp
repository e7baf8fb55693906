// A frame of the Drive screen at 1920x1080, against a QChartView of the same scene, and late in a run against early.
#include "core/procedure/rules_library.h"
#include "core/profile/library.h"
#include "tests/benchmarks/ratio.h"
#include "tests/ui/drive/scripted_cell.h"
#include "ui/drive/drive_view.h"
#include "ui/widgets/theme.h"

#include <QAreaSeries>
#include <QChartView>
#include <QCoreApplication>
#include <QLineSeries>
#include <QScatterSeries>
#include <QValueAxis>

namespace dynoaid {
namespace {

constexpr QSize kFullHd(1920, 1080);
constexpr QSize kUltraHd(3840, 2160);
constexpr int kFramesInAMinute = 600;
const DriveOptions kChartOptions;

/// The first hill of WLTC over and over for half an hour, so that the first and the last minute show the same. It has a
/// gear to change every 5 s.
Profile sameHills() {
    Cycle profile = loadProfile("wltc-3b").flattened();
    for (size_t i = 100; i < profile.timeS.size(); ++i)
        profile.speedKmh[i] = profile.speedKmh[i - 100];
    for (int second = 0; second < profile.durationS(); second += 5)
        profile.cues.push_back(
            {double(second), Cue::Kind::Gear, second % 20 == 15 ? "Clutch" : QString::number(1 + second % 20 / 5)});
    return profileOf(profile);
}

/// The Drive screen of a run that has been under way for a while, with all that it can show switched on.
struct DriveScene {
    explicit DriveScene(double sinceS, QSize size = kFullHd) : image(size, QImage::Format_RGB32) {
        view.setOptions({.channels = {"engine_speed", "charge", "oil", "force"}});
        cell.use(sameHills(), true);
        view.setFixedSize(size);
        view.show();
        cell.runFrom(0);
        cell.pass(sinceS);
    }

    /// Returns the CPU time that it took.
    std::clock_t paintFrame() {
        const std::clock_t began = std::clock();
        cell.pass(60.0 / kFramesInAMinute, 0.4);
        view.render(&image);
        return std::clock() - began;
    }

    test::ScriptedCell cell;
    DriveView view{cell};
    QImage image;
};

void driveView(benchmark::State& state) {
    DriveScene scene(20);
    for ([[maybe_unused]] const auto iteration : state)
        scene.paintFrame();
}
BENCHMARK(driveView)->Iterations(kFramesInAMinute)->Repetitions(3)->Unit(benchmark::kMillisecond);

/// The trace alone: no digits, pedals or overview, which is in the chart's favour.
class TraceChart : public QChartView {
public:
    TraceChart() {
        setRenderHint(QPainter::Antialiasing);
        setFixedSize(kFullHd);
        chart()->setBackgroundBrush(theme::kCanvas);
        chart()->legend()->hide();
        auto* band = new QAreaSeries(high_, low_);
        band->setPen(QPen(theme::kGrid, 2.5));
        band->setBrush(theme::kBand);
        target_->setPen(QPen(theme::kTarget, 5));
        driven_->setPen(QPen(theme::kAccent, 5));
        cursor_->setMarkerSize(40);
        for (QAbstractSeries* series : std::initializer_list<QAbstractSeries*>{band, target_, driven_, cursor_})
            chart()->addSeries(series);
        chart()->createDefaultAxes();
        show();
        QCoreApplication::processEvents();
    }

    void setTrace(double fromS, double toS, double stepS) {
        std::array<QList<QPointF>, 3> points;
        for (int step = 0; fromS + step * stepS <= toS; ++step) {
            const double atS = fromS + step * stepS;
            const Band edges = bandAt(profile_, rules_, atS);
            points[0].emplace_back(atS, edges.highKmh);
            points[1].emplace_back(atS, edges.lowKmh);
            points[2].emplace_back(atS, profile_.speedAt(atS));
        }
        high_->replace(points[0]);
        low_->replace(points[1]);
        target_->replace(points[2]);
    }

    void paintFrame(double nowS, double drivenStepS) {
        QList<QPointF> points;
        for (int step = qRound(kChartOptions.behindS() / drivenStepS); step >= 0; --step)
            points.emplace_back(nowS - step * drivenStepS, profile_.speedAt(nowS - step * drivenStepS) + 0.4);
        driven_->replace(points);
        cursor_->replace({points.back()});
        chart()->axes(Qt::Horizontal).front()->setRange(nowS - kChartOptions.behindS(), nowS + kChartOptions.aheadS);
        chart()->axes(Qt::Vertical).front()->setRange(profile_.speedAt(nowS) - 22, profile_.speedAt(nowS) + 22);
        QWidget::render(&image_);
    }

private:
    Profile profile_ = sameHills();
    Rules rules_ = defaultRules(profile_);
    QLineSeries* high_ = new QLineSeries(this);
    QLineSeries* low_ = new QLineSeries(this);
    QLineSeries* target_ = new QLineSeries;
    QLineSeries* driven_ = new QLineSeries;
    QScatterSeries* cursor_ = new QScatterSeries;
    QImage image_{kFullHd, QImage::Format_RGB32};
};

/// In each frame it gets only what is in view, thinned as the Drive screen thins it.
void chartOfThinnedData(benchmark::State& state) {
    TraceChart chart;
    double nowS = 20;
    for ([[maybe_unused]] const auto iteration : state) {
        nowS += 1;
        chart.setTrace(nowS - kChartOptions.behindS(), nowS + kChartOptions.aheadS, 0.1);
        chart.paintFrame(nowS, 0.1);
    }
}
BENCHMARK(chartOfThinnedData)->Iterations(60)->Repetitions(3)->Unit(benchmark::kMillisecond);

/// The bar is the ratio that version 1.0 had.
const bench::Ratio kAgainstThinned("a QChartView of thinned data over a Drive frame", "chartOfThinnedData", "driveView",
                                   {.least = 2.8});

const bench::Measurement kAtUltraHd([] {
    DriveScene scene(20, kUltraHd);
    std::vector<double> framesMs;
    while (framesMs.size() < kFramesInAMinute)
        framesMs.push_back(1000.0 * double(scene.paintFrame()) / CLOCKS_PER_SEC);
    std::ranges::sort(framesMs);
    bench::report("a frame at 3840x2160, median, ms", framesMs[framesMs.size() / 2], {.most = 7});
    bench::report("a frame at 3840x2160, 99th percentile, ms", framesMs[framesMs.size() * 99 / 100]);
});

/// Frame by frame in turn, so that whatever else the machine does falls on both alike.
const bench::Measurement kLateInARun([] {
    std::array scenes{std::make_unique<DriveScene>(20), std::make_unique<DriveScene>(1720)};
    std::array<double, 2> spent{};
    for (int frame = 0; frame < kFramesInAMinute; ++frame)
        for (const int scene : {frame % 2, 1 - frame % 2})
            spent.at(scene) += double(scenes.at(scene)->paintFrame());
    bench::report("a frame in the last minute over one in the first, where 5 % is noise", spent[1] / spent[0],
                  {.most = 1.05});
});

} // namespace
} // namespace dynoaid
