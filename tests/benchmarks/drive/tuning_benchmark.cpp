// Frames a second of the Tuning screen at 1920x1080 while Q is dragged, by the CPU time of the window's thread.
#include "tests/benchmarks/ratio.h"
#include "tests/ui/tuning/played_cell.h"
#include "ui/tuning/tuning_screen.h"
#include "ui/widgets/theme.h"

#include <QCoreApplication>
#include <QPushButton>
#include <QSlider>

#include <ctime>

namespace dynoaid {
namespace {

double ownThreadS() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return double(now.tv_sec) + double(now.tv_nsec) / 1e9;
}

double draggedFramesPerS(bool frozen) {
    constexpr int kFrames = 240;
    theme::apply();
    PlayedCell cell(0.01, 70);
    TuningScreen screen(cell);
    screen.setFixedSize(1920, 1030);
    screen.show();
    cell.play(62);
    QCoreApplication::processEvents();
    if (frozen)
        screen.findChild<QPushButton*>("freeze")->click();
    auto* slider = screen.findChild<QSlider*>("qSlider");
    slider->setSliderDown(true);
    const double beganS = ownThreadS();
    for (int frame = 0; frame < kFrames; ++frame) {
        slider->setValue(frame * slider->maximum() / kFrames + frame % 2 * 2);
        cell.play(62 + frame / kScreenFramesPerS);
        // The scene, then Qt Charts' own update, then the paint.
        for (int turn = 0; turn < 3; ++turn)
            QCoreApplication::processEvents();
    }
    return kFrames / (ownThreadS() - beganS);
}

const bench::Measurement kTuningFrames([] {
    bench::report("Tuning with a slider dragged, live: frames a second", draggedFramesPerS(false), {.least = 60});
    bench::report("Tuning with a slider dragged, frozen: frames a second", draggedFramesPerS(true), {.least = 60});
});

} // namespace
} // namespace dynoaid
