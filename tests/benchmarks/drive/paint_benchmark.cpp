// A frame of the Drive screen at 1920x1080, against a QChartView of the same scene, and late in a run against early.
#include "core/profile/library.h"
#include "tests/benchmarks/ratio.h"
#include "tests/ui/drive/scripted_cell.h"
#include "ui/drive/drive_view.h"
#include "ui/theme.h"

#include <QAreaSeries>
#include <QChartView>
#include <QCoreApplication>
#include <QLineSeries>
#include <QScatterSeries>
#include <QValueAxis>

namespace dynoaid {
namespace {

constexpr QSize kFullHd(1920, 1080);
constexpr int kFramesInAMinute = 600;
constexpr double kFrameStepS = 60.0 / kFramesInAMinute;

/// The first hill of WLTC over and over for half an hour, so that the first and the last minute show the same.
Profile sameHills() {
    Profile profile = loadProfile("wltc-3b");
    for (size_t i = 100; i < profile.timeS.size(); ++i)
        profile.speedKmh[i] = profile.speedKmh[i - 100];
    return profile;
}

void driveView(benchmark::State& state) {
    test::ScriptedCell cell;
    cell.use(sameHills(), true);
    DriveView view(cell);
    view.setFixedSize(kFullHd);
    view.show();
    cell.runFrom(0);
    cell.pass(double(state.range(0)));
    QImage image(kFullHd, QImage::Format_RGB32);
    for ([[maybe_unused]] const auto iteration : state) {
        cell.pass(kFrameStepS, 0.4);
        view.render(&image);
    }
}
BENCHMARK(driveView)->Arg(20)->Arg(1720)->Iterations(kFramesInAMinute)->Repetitions(3)->Unit(benchmark::kMillisecond);

/// The trace alone: no digits, pedals or overview, which is in its favour.
void chartView(benchmark::State& state) {
    const Profile profile = sameHills();
    const Rules rules = defaultRules(profile);
    QChartView view;
    view.setRenderHint(QPainter::Antialiasing);
    view.setFixedSize(kFullHd);
    QChart& chart = *view.chart();
    chart.setBackgroundBrush(theme::kCanvas);
    chart.legend()->hide();
    auto* high = new QLineSeries(&view);
    auto* low = new QLineSeries(&view);
    auto* band = new QAreaSeries(high, low);
    auto* target = new QLineSeries;
    auto* driven = new QLineSeries;
    auto* cursor = new QScatterSeries;
    band->setPen(QPen(theme::kGrid, 2.5));
    band->setBrush(theme::kBand);
    target->setPen(QPen(theme::kTarget, 5));
    driven->setPen(QPen(theme::kAccent, 5));
    cursor->setMarkerSize(40);
    for (QAbstractSeries* series : std::initializer_list<QAbstractSeries*>{band, target, driven, cursor})
        chart.addSeries(series);
    chart.createDefaultAxes();
    view.show();

    QImage image(kFullHd, QImage::Format_RGB32);
    double nowS = 20;
    for ([[maybe_unused]] const auto iteration : state) {
        nowS += 10 * kFrameStepS;
        std::array<QList<QPointF>, 4> points;
        for (int step = 0; step <= 10 * (kBehindS + kAheadS); ++step) {
            const double atS = nowS - kBehindS + step / 10.0;
            const Band edges = bandAt(profile, rules, atS);
            points[0].emplace_back(atS, edges.highKmh);
            points[1].emplace_back(atS, edges.lowKmh);
            points[2].emplace_back(atS, profile.speedAt(atS));
            if (atS <= nowS)
                points[3].emplace_back(atS, profile.speedAt(atS) + 0.4);
        }
        high->replace(points[0]);
        low->replace(points[1]);
        target->replace(points[2]);
        driven->replace(points[3]);
        cursor->replace({points[3].back()});
        chart.axes(Qt::Horizontal).front()->setRange(nowS - kBehindS, nowS + kAheadS);
        chart.axes(Qt::Vertical).front()->setRange(profile.speedAt(nowS) - 22, profile.speedAt(nowS) + 22);
        view.QWidget::render(&image);
    }
}
BENCHMARK(chartView)->Iterations(kFramesInAMinute / 10)->Repetitions(3)->Unit(benchmark::kMillisecond);

const bench::Ratio kAgainstCharts("a QChartView frame over a Drive frame", "chartView", "driveView/20", {.least = 15});
const bench::Ratio kLateInARun("a frame in the last minute over one in the first, within the 5 % that runs differ by",
                               "driveView/1720", "driveView/20", {.most = 1.05});

} // namespace
} // namespace dynoaid
