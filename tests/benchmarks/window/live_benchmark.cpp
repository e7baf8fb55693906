// The real window at 1920x1080 in real time: polls kept, delay to the painted cursor, start-up, CPU and memory.
#include "app/window/main_window.h"
#include "tests/benchmarks/ratio.h"
#include "tests/benchmarks/window/process.h"
#include "tests/hardware/modbus/peer.h"
#include "tests/support/benches.h"
#include "ui/drive/drive_screen.h"
#include "ui/widgets/theme.h"

#include <QEventLoop>
#include <QProcess>

#include <random>

namespace dynoaid {
namespace {

constexpr double kPollMs = 10;

void runEventsFor(double seconds) {
    QEventLoop loop;
    QTimer::singleShot(qRound(seconds * 1000), &loop, &QEventLoop::quit);
    loop.exec();
}

double quantileOf(std::vector<double> values, double share) {
    std::ranges::sort(values);
    return values.at(static_cast<size_t>(share * double(values.size() - 1)));
}

void showAtFullHd(MainWindow& window) {
    window.setWindowState(Qt::WindowNoState);
    window.setFixedSize(1920, 1080);
    window.show();
}

/// At the same pace as the window polls, since a server that has just slept answers later than a busy one.
double libmodbusRoundTripMs() {
    test::ModbusPeer peer(test::ModbusPeer::Line::Tcp);
    modbus_t* client = modbus_new_tcp("127.0.0.1", peer.device().split('=').back().trimmed().toInt());
    modbus_connect(client);
    std::vector<double> tripsMs;
    for (std::array<uint16_t, 3> words{}; tripsMs.size() < 500;) {
        const double sentS = monotonicS();
        const bool read = modbus_read_input_registers(client, 0, words.size(), words.data()) > 0;
        tripsMs.push_back(read ? (monotonicS() - sentS) * 1000 : std::numeric_limits<double>::infinity());
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    modbus_close(client);
    modbus_free(client);
    return quantileOf(tripsMs, 0.5);
}

/// A register counts up at random instants. The filter is told to trust it wholly, so the cursor shows each count.
const bench::Measurement kRegisterToPixel([] {
    constexpr size_t kChanges = 1500;
    theme::apply();
    test::ModbusPeer peer(test::ModbusPeer::Line::Tcp);
    const QString bench = test::writeFile(
        "bench.toml", peer.device() +
                          test::inputChannel("raw_speed", 0, "type = 'int16'\nscale = 0.01\nunit = 'km/h'") +
                          test::inputChannel("throttle", 1, "type = 'int16'\nunit = '%'") +
                          test::inputChannel("brake", 2, "type = 'int16'\nunit = '%'") +
                          "[channel.speed]\nfilter = 'classic'\ninput = 'raw_speed'\nq = 1\nr = 1e-9\n");
    MainWindow window({.benchFile = bench, .profile = "wltc-3b", .start = true});
    showAtFullHd(window);
    runEventsFor(15);

    std::vector<double> shownS;
    std::vector<double> tripsMs;
    int frames = 0;
    const DriveView& view = window.findChild<DriveScreen*>()->view();
    // Queued, so that the frame has been handed to the window system by then.
    QObject::connect(
        &view, &DriveView::painted, &window,
        [&] {
            ++frames;
            tripsMs.push_back(window.cell().status().devices.front().roundTripS * 1000);
            while (double(shownS.size()) + 0.5 < view.frame().cursorKmh * 100)
                shownS.push_back(monotonicS());
        },
        Qt::QueuedConnection);
    const auto polls = [&] { return double(window.cell().engine()->worker().status().devices.front().polls); };
    const double pollsBefore = polls();
    const double beganS = monotonicS();
    std::vector<double> changedS;
    std::thread changer([&] {
        std::mt19937 random(1);
        while (changedS.size() < kChanges) {
            std::this_thread::sleep_for(std::chrono::microseconds(random() % 40'000));
            peer.withRegisters([&](modbus_mapping_t& map) {
                ++map.tab_input_registers[0];
                changedS.push_back(monotonicS());
            });
        }
    });
    runEventsFor(0.021 * kChanges + 2);
    changer.join();
    const double spanS = monotonicS() - beganS;

    std::vector<double> delaysMs;
    for (size_t i = 0; i < kChanges; ++i)
        delaysMs.push_back(i < shownS.size() ? (shownS[i] - changedS[i]) * 1000 : spanS * 1000);
    bench::report("polls that happened, %", (polls() - pollsBefore) * kPollMs / 10 / spanS, {.least = 99});
    bench::report("frames a second", frames / spanS, {.least = 59});
    bench::report("register to painted cursor, median, ms", quantileOf(delaysMs, 0.5));
    bench::report("register to painted cursor, 99th percentile, ms", quantileOf(delaysMs, 0.99),
                  {.most = kPollMs + 1000.0 / 60});
    bench::report("a poll's round trip with filter and record, median, ms", quantileOf(tripsMs, 0.5));
    bench::report("libmodbus's round trip to the same server, median, ms", libmodbusRoundTripMs());
});

const bench::Measurement kFirstFrame([] {
    const double beganS = monotonicS();
    QProcess::execute(test::builtPath("dynoaid"), {"--version"});
    const double loadedS = monotonicS();
    MainWindow window({.benchFile = QString()});
    showAtFullHd(window);
    QEventLoop loop;
    const DriveView& view = window.findChild<DriveScreen*>()->view();
    QObject::connect(&view, &DriveView::painted, &loop, [&] {
        if (std::isfinite(view.frame().cursorKmh))
            loop.quit();
    });
    loop.exec();
    bench::report("loading the program, ms", (loadedS - beganS) * 1000);
    bench::report("from there to the first frame with a cursor, ms", (monotonicS() - loadedS) * 1000);
});

/// The program itself, with the built-in dyno inside it.
std::unique_ptr<QProcess> startWindow(const QString& executable, const QStringList& arguments, const QString& name) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    if (environment.value("QT_QPA_PLATFORM") == "offscreen")
        environment.insert("QT_QPA_PLATFORM",
                           "offscreen:configfile=" +
                               test::writeFile("screen.json", R"({"screens": [{"width": 1920, "height": 1080}]})"));
    environment.insert("XDG_CONFIG_HOME", test::scratchPath(name));
    auto program = std::make_unique<QProcess>();
    program->setProcessEnvironment(environment);
    program->start(executable, arguments);
    return program;
}

/// DYNOAID_PEER names another build of the program, which then runs beside this one.
void reportLoad(const std::string& doing, const QStringList& arguments, bench::Bar overPeer = {}) {
    constexpr double kWatchS = 30;
    std::vector<std::unique_ptr<QProcess>> programs;
    programs.push_back(startWindow(test::builtPath("dynoaid"), arguments, "own"));
    if (const QString peer = qEnvironmentVariable("DYNOAID_PEER"); !peer.isEmpty())
        programs.push_back(startWindow(peer, arguments, "peer"));
    runEventsFor(15);
    std::vector<double> cpuS;
    cpuS.reserve(programs.size());
    for (const auto& program : programs)
        cpuS.push_back(-bench::cpuS(program->processId()));
    runEventsFor(kWatchS);
    for (size_t i = 0; i < programs.size(); ++i) {
        cpuS[i] += bench::cpuS(programs[i]->processId());
        const std::string whose = doing + (i == 0 ? "" : ", of the peer");
        bench::report("CPU while " + whose + ", % of a core", cpuS[i] / kWatchS * 100);
        bench::report("memory while " + whose + ", MB", bench::residentMb(programs[i]->processId()), {.least = 1});
        programs[i]->terminate();
        programs[i]->waitForFinished();
    }
    if (programs.size() > 1)
        bench::report("CPU while " + doing + ", over the peer's", cpuS[0] / cpuS[1], overPeer);
}

const bench::Measurement kLoad([] {
    reportLoad("driving", {"--robot", "--start", "--profile", "us06"}, {.most = 1});
    reportLoad("idle", {});
});

} // namespace
} // namespace dynoaid
