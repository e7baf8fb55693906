// A vehicle's whole WLTC, alone and as the vehicle dialog shows it after each key, beside a frame at 60 Hz.
#include "core/profile/wltc.h"
#include "tests/benchmarks/ratio.h"
#include "tests/support/vehicles.h"
#include "ui/vehicles/vehicles_dialog.h"
#include "ui/widgets/theme.h"

#include <QCoreApplication>
#include <QLineEdit>

#include <ctime>
#include <functional>

namespace dynoaid {
namespace {

double framesPerCall(const std::function<void(int)>& call) {
    constexpr int kCalls = 100, kFramesPerS = 60;
    const std::clock_t began = std::clock();
    for (int i = 0; i < kCalls; ++i)
        call(i);
    return double(std::clock() - began) / CLOCKS_PER_SEC / kCalls * kFramesPerS;
}

const bench::Measurement kVehiclePreview([] {
    theme::apply();
    const Vehicle van = test::van("cap_kmh = 110");
    VehiclesDialog dialog(van);
    dialog.show();
    QCoreApplication::processEvents();
    bench::report("a downscaled, capped WLTC with its gears, in frames",
                  framesPerCall([&](int) { benchmark::DoNotOptimize(wltcFor(van)); }), {.most = 1});
    auto* mass = dialog.findChild<QLineEdit*>("test_mass_kg");
    bench::report("from a key in the vehicle dialog to its painted preview, in frames", framesPerCall([&](int i) {
                      mass->setText(QString::number(2100 + i));
                      QCoreApplication::processEvents();
                  }),
                  {.most = 1});
});

} // namespace
} // namespace dynoaid
