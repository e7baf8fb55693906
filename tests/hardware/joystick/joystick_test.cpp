#include "core/bench/load_bench.h"
#include "hardware/simulator/simulator.h"
#include "hardware/worker/worker.h"
#include "tests/support/test.h"

#include <SDL.h>

namespace dynoaid {
namespace {

constexpr auto kStickName = "dynoaid test pedals";

/// Two axes, a button and a hat.
class VirtualStick {
public:
    VirtualStick() {
        SDL_VirtualJoystickDesc description{
            .version = SDL_VIRTUAL_JOYSTICK_DESC_VERSION, .naxes = 2, .nbuttons = 1, .nhats = 1, .name = kStickName};
        joystick_ = SDL_JoystickOpen(SDL_JoystickAttachVirtualEx(&description));
    }
    VirtualStick(const VirtualStick&) = delete;
    VirtualStick& operator=(const VirtualStick&) = delete;
    ~VirtualStick() {
        for (int i = 0; i < SDL_NumJoysticks(); ++i)
            if (SDL_JoystickGetDeviceInstanceID(i) == SDL_JoystickInstanceID(joystick_))
                SDL_JoystickDetachVirtual(i);
        SDL_JoystickClose(joystick_);
    }

    operator SDL_Joystick*() const { return joystick_; }

private:
    SDL_Joystick* joystick_;
};

Bench stickBench(const QByteArray& more) {
    return parseBench(QByteArray("[device.stick]\ndriver = 'joystick'\nname = 'TEST Pedals'\n") + more, "stick.toml");
}

} // namespace

class JoystickTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() {
        qputenv("DYNOAID_PLUGIN_PATH", test::builtPath("plugins").toUtf8());
        SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
        QCOMPARE(SDL_Init(SDL_INIT_JOYSTICK), 0);
    }

    void cleanupTestCase() { SDL_Quit(); }

    void axesButtonsAndHatsAreChannels() {
        const VirtualStick stick;
        Worker worker(
            stickBench("[channel.pedal]\ndevice = 'stick'\naxis = 1\n[channel.key]\ndevice = 'stick'\nbutton = 0\n"
                       "[channel.pad]\ndevice = 'stick'\nhat = 0\n"));
        worker.start();
        QTRY_COMPARE(worker.get(0).value, 32768);
        SDL_JoystickSetVirtualAxis(stick, 1, SDL_JOYSTICK_AXIS_MAX);
        SDL_JoystickSetVirtualButton(stick, 0, 1);
        SDL_JoystickSetVirtualHat(stick, 0, SDL_HAT_LEFT);
        QTRY_COMPARE(worker.get(2).value, SDL_HAT_LEFT);
        QCOMPARE(worker.get(1).value, 1);
        QCOMPARE(worker.get(0).value, 65535);
        SDL_JoystickSetVirtualAxis(stick, 1, SDL_JOYSTICK_AXIS_MIN);
        QTRY_COMPARE(worker.get(0).value, 0);
    }

    void anUnpluggedStickFailsAndIsFoundAgain() {
        auto stick = std::make_unique<VirtualStick>();
        Worker worker(stickBench("[channel.pedal]\ndevice = 'stick'\naxis = 0\n"));
        worker.start();
        QTRY_VERIFY(worker.get(0).good());
        stick.reset();
        QTRY_COMPARE(nameOf(worker.get(0).quality), "failed");
        stick = std::make_unique<VirtualStick>();
        QTRY_VERIFY(worker.get(0).good());
    }

    void aMissingAxisIsAFaultAndNoZero() {
        const VirtualStick stick;
        Worker worker(stickBench("[channel.pedal]\ndevice = 'stick'\naxis = 2\n"));
        worker.start();
        QTRY_COMPARE(nameOf(worker.get(0).quality), "failed");
        VERIFY_CONTAINS(worker.status().devices[0].fault, "no axis 2");
    }

    void amongSeveralItDoesNotGuess() {
        const VirtualStick first, second;
        SDL_JoystickSetVirtualButton(second, 0, 1);
        const QByteArray channel = "[channel.key]\ndevice = 'stick'\nbutton = 0\n";
        Worker unsure(stickBench(channel)), sure(stickBench("index = 1\n" + channel));
        unsure.start();
        sure.start();
        QTRY_COMPARE(sure.get(0).value, 1);
        QTRY_COMPARE(nameOf(unsure.get(0).quality), "failed");
        VERIFY_CONTAINS(unsure.status().devices[0].fault, "several");
    }

    void wrongKeysAreRefusedOnLoading() {
        for (const auto& entry : {std::pair{"", "give one of"},
                                  {"axis = 0\nhat = 0", "give one of"},
                                  {"axsi = 0", "Did you mean \"axis\""},
                                  {"axis = 0\nsend = '1'\nsafe = 0", "no outputs"}}) {
            const QByteArray channel = QByteArray("[channel.x]\ndevice = 'stick'\n") + entry.first;
            VERIFY_CONTAINS(test::errorOf([&] { const Worker worker(stickBench(channel)); }), entry.second);
        }
    }

    void thePublishedRigRunsFromJoystickToMotorAndTachoToSpeed() {
        const VirtualStick stick;
        Simulator coupler;
        QByteArray text = test::readFile(test::sourcePath("resources/benches/published.toml"));
        text.replace("port = 502", "port = " + QByteArray::number(coupler.address().port));
        text.replace("watchdog = \"200 ms\"", "timeout = \"5 s\"")
            .replace("\"joystick\"\n", "\"joystick\"\nname = 'test pedals'\n");
        Worker worker(parseBench(text, "published.toml"));
        worker.start();
        QTRY_VERIFY(worker.get(worker.bench().find("joystick").value()).good());
        SDL_JoystickSetVirtualAxis(stick, 1, 16383);
        QTRY_COMPARE(worker.get(worker.bench().find("joystick").value()).value, 49151);
        QTRY_VERIFY(worker.get(worker.bench().find("speed").value()).good());
        QCOMPARE(coupler.truth().motorCounts, 0);
        worker.command([](Station& station, double) { station.armWhenReady(); });
        QTRY_VERIFY(std::abs(coupler.truth().motorCounts - 16383.5) < 1);
    }
};

DYNOAID_TEST(JoystickTest)

} // namespace dynoaid

#include "joystick_test.moc"
