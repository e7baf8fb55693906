// A sample's way from cell to viewer against a bare libmosquitto message's, and how many cells one broker carries.
#include "app/engine/engine.h"
#include "core/bench/load_bench.h"
#include "hardware/remote/mqtt_publisher.h"
#include "hardware/remote/subscriber.h"
#include "hardware/remote/view_frame.h"
#include "tests/benchmarks/ratio.h"
#include "tests/support/mosquitto_process.h"

#include <mosquitto.h>
#include <sys/resource.h>

#include <cmath>
#include <deque>

namespace dynoaid {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr auto kPoll = 10ms;
/// After this a viewer shows no cursor, so a later sample is as good as lost.
constexpr double kTooLateS = 0.25;

class Delays {
public:
    void add(double sentS) {
        const double delayS = monotonicS() - sentS;
        const std::scoped_lock lock(mutex_);
        all_.push_back(delayS);
    }
    int count() const {
        const std::scoped_lock lock(mutex_);
        return int(all_.size());
    }
    double quantileS(double share) {
        const std::scoped_lock lock(mutex_);
        std::ranges::sort(all_);
        return all_.empty() ? kNoValue : all_[size_t(share * double(all_.size() - 1))];
    }

private:
    mutable std::mutex mutex_;
    std::vector<double> all_;
};

bool comesTrue(const std::function<bool()>& condition, std::chrono::seconds within) {
    for (const auto end = Clock::now() + within; !condition(); std::this_thread::sleep_for(kPoll))
        if (Clock::now() > end)
            return false;
    return true;
}

int unansweredPort() {
    static const int port = test::reservePort();
    return port;
}

/// The simulator's bench with its publisher and a viewer. It is fed by hand, so that Modbus is no part of the figures.
class ViewedCell {
public:
    ViewedCell(int port, const QString& prefix, Delays& delays)
        : bench_(parseBench(simulatorBench(unansweredPort()).text.toUtf8() +
                                QString("[publish.mqtt]\nhost = '127.0.0.1'\nport = %1\nprefix = '%2'")
                                    .arg(port)
                                    .arg(prefix)
                                    .toUtf8(),
                            "cell.toml")),
          publisher_(bench_, bench_.publishers["mqtt"], true), worker_(bench_),
          viewer_({{{"127.0.0.1", port}}, prefix}, [&delays](const ViewFrame& frame) {
              for (const DriveSample& sample : frame.update.drive)
                  delays.add(sample.timeS);
          }) {
        publisher_.start(worker_);
    }
    ~ViewedCell() { publisher_.letGo(); }

    bool viewed() { return viewer_.take().fault.isEmpty(); }
    bool dropped() const { return !publisher_.warnings().isEmpty(); }
    void poll() {
        worker_.command([](Station& station, double nowS) {
            const Reading counts{std::round(5000 + 1000 * std::sin(nowS)), Quality::Good};
            station.deliver(0, nowS, std::array{counts, counts, counts});
        });
    }

private:
    Bench bench_;
    MqttPublisher publisher_;
    Worker worker_;
    CellSubscriber viewer_;
};

/// libmosquitto as its manual shows it, with its own thread.
class BareClient {
public:
    using Heard = std::function<void(const mosquitto_message&)>;

    explicit BareClient(int port, const char* filter = nullptr, Heard heard = {}) : heard_(std::move(heard)) {
        mosquitto_lib_init();
        handle_ = mosquitto_new(nullptr, true, this);
        mosquitto_int_option(handle_, MOSQ_OPT_TCP_NODELAY, 1);
        mosquitto_message_callback_set(handle_, [](mosquitto*, void* self, const mosquitto_message* message) {
            static_cast<BareClient*>(self)->heard_(*message);
        });
        mosquitto_connect(handle_, "127.0.0.1", port, 60);
        if (filter)
            mosquitto_subscribe(handle_, nullptr, filter, 0);
        mosquitto_loop_start(handle_);
    }
    ~BareClient() {
        mosquitto_disconnect(handle_);
        mosquitto_loop_stop(handle_, false);
        mosquitto_destroy(handle_);
    }

    void sendTime() {
        const double nowS = monotonicS();
        mosquitto_publish(handle_, nullptr, "bare", sizeof nowS, &nowS, 0, false);
    }

private:
    Heard heard_;
    mosquitto* handle_ = nullptr;
};

const bench::Measurement kDelay([] {
    constexpr int kPolls = 1000;
    const test::MosquittoProcess broker;
    Delays ours, bare;
    BareClient sender(broker.port());
    const BareClient receiver(broker.port(), "bare", [&bare](const mosquitto_message& message) {
        bare.add(*static_cast<const double*>(message.payload));
    });
    ViewedCell cell(broker.port(), "cell", ours);
    comesTrue([&] { return cell.viewed(); }, 10s);
    // In turns, so that both meet the same machine.
    auto due = Clock::now();
    for (int i = 0; i < kPolls; ++i) {
        cell.poll();
        std::this_thread::sleep_until(due += kPoll / 2);
        sender.sendTime();
        std::this_thread::sleep_until(due += kPoll / 2);
    }
    comesTrue([&] { return ours.count() == kPolls; }, 1s);
    bench::report("polls that the viewer missed", kPolls - ours.count(), {.most = 0});
    bench::report("median delay of a bare message, ms", bare.quantileS(0.5) * 1000);
    bench::report("median delay from a poll to its viewer, ms", ours.quantileS(0.5) * 1000);
    bench::report("99th percentile of that, ms", ours.quantileS(0.99) * 1000);
    bench::report("delay from cell to viewer against bare libmosquitto", ours.quantileS(0.5) / bare.quantileS(0.5),
                  {.most = 2});
});

/// Each cell has a viewer, and one logger hears every topic of all. All of them share this machine with the broker.
bool brokerCarries(int count) {
    constexpr int kPolls = 300;
    const test::MosquittoProcess broker;
    std::atomic<int> logged = 0;
    const BareClient logger(broker.port(), "#", [&logged](const mosquitto_message& message) {
        logged += std::string_view(message.topic).ends_with("/raw_speed") &&
                  std::string_view(static_cast<const char*>(message.payload)).ends_with("\"good\"}");
    });
    Delays delays;
    std::deque<ViewedCell> cells;
    for (int i = 0; i < count; ++i)
        cells.emplace_back(broker.port(), QString("cell%1").arg(i), delays);
    if (!comesTrue([&] { return std::ranges::all_of(cells, &ViewedCell::viewed); }, 5s))
        return false;
    const auto began = Clock::now();
    {
        std::vector<std::jthread> clocks(count);
        for (int i = 0; i < count; ++i)
            clocks[i] = std::jthread([&, i] {
                for (int poll = 0; poll < kPolls; ++poll) {
                    std::this_thread::sleep_until(began + poll * kPoll + std::chrono::microseconds(kPoll) * i / count);
                    cells[i].poll();
                }
            });
    }
    const bool keptPace = std::chrono::duration<double>(Clock::now() - began - kPolls * kPoll).count() < kTooLateS;
    return keptPace && comesTrue([&] { return delays.count() == count * kPolls && logged == count * kPolls; }, 1s) &&
           delays.quantileS(1) < kTooLateS && std::ranges::none_of(cells, &ViewedCell::dropped);
}

const bench::Measurement kCells([] {
    constexpr int kMostCells = 256;
    rlimit files{};
    getrlimit(RLIMIT_NOFILE, &files);
    files.rlim_cur = files.rlim_max;
    setrlimit(RLIMIT_NOFILE, &files);
    int carried = 0;
    int step = 4;
    for (; carried + step <= kMostCells && brokerCarries(carried + step); step = carried)
        carried += step;
    for (step = carried < kMostCells ? step / 2 : 0; step >= 1; step /= 2)
        if (brokerCarries(carried + step))
            carried += step;
    bench::report("cells at 100 Hz that one broker carries without loss, up to 256", carried, {.least = 1});
});

} // namespace
} // namespace dynoaid
