// A step of zoom on the Runs screen at 1920 x 1080: both plots painted anew, at each depth.
#include "tests/benchmarks/long_run.h"
#include "tests/benchmarks/ratio.h"
#include "ui/plot/plot.h"
#include "ui/runs/run_view.h"

#include <QCoreApplication>

#include <ctime>

namespace dynoaid {
namespace {

double slowestZoomMs(int halfHours) {
    constexpr int kFrames = 10;
    RunView view;
    view.setJudgement(judgeRun(bench::runOfHalfHours(halfHours), {.keepTrace = true}));
    view.resize(1560, 1000);
    view.show();
    QCoreApplication::processEvents();
    auto plots = view.findChildren<PlotWidget*>();
    plots.removeIf([](const PlotWidget* plot) { return plot->isHidden(); });
    double slowestMs = 0;
    for (int spanS = 1800 * halfHours; spanS >= 2; spanS /= 2) {
        const std::clock_t began = std::clock();
        for (int frame = 0; frame < kFrames; ++frame) {
            plots.front()->setXRange({600.0 + frame, 600.0 + frame + spanS});
            for (PlotWidget* plot : plots)
                plot->repaint();
        }
        const double ms = 1e3 * double(std::clock() - began) / CLOCKS_PER_SEC / kFrames;
        std::printf("%5d of %5d s in view: %.1f ms a frame\n", spanS, 1800 * halfHours, ms);
        slowestMs = std::max(slowestMs, ms);
    }
    return slowestMs;
}

const bench::Measurement kZoom([] {
    theme::apply();
    const double shiftMs = slowestZoomMs(16);
    bench::report("zooming 8 hours, slowest depth, frames a second", 1e3 / shiftMs, {.least = 60});
    bench::report("zooming 8 hours, over 30 minutes", shiftMs / slowestZoomMs(1), {.most = 2});
});

} // namespace
} // namespace dynoaid
