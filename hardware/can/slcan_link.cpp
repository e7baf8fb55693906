#include "hardware/can/slcan_link.h"

#include "core/can/slcan.h"
#include "hardware/can/frame_clock.h"
#include "hardware/os/clock.h"

#include <QDir>
#include <QFileInfo>
#include <QSerialPort>
#include <QStandardPaths>
#include <QTimer>

#include <algorithm>
#include <cmath>
#include <vector>

namespace dynoaid {
namespace {

/// Adapters on USB ignore it. Most of those behind a real serial line begin with it.
constexpr int kSlcanBaud = 115200;
/// Some adapters answer no command.
constexpr int kSlcanAnswerWithinMs = 100;
/// The bits of a frame besides its data, without stuffing.
constexpr int kFrameOverheadBits = 47;

class SlcanLink final : public CanLink {
public:
    SlcanLink(const CanAdapter& adapter, CanLinkListener& listener) : adapter_(adapter), listener_(listener) {
        const bool simulated = adapter.interface == kCanSimulator;
        const QString path = simulated ? simulatorCanPort() : QDir("/dev").filePath(adapter.interface);
        // Whatever the link that names it, the port's lock is under its real name.
        const QString realPath = QFileInfo(path).canonicalFilePath();
        port_.setPortName(realPath);
        port_.setBaudRate(kSlcanBaud);
        if (realPath.isEmpty())
            listener.lost(simulated ? QObject::tr("\"dynoaid simulate --can\" is not running")
                                    : QObject::tr("there is no such port. Is the adapter plugged in?"));
        else if (!port_.open(QIODevice::ReadWrite))
            listener.lost(whyNotOpen(realPath));
        else
            begin();
    }

    ~SlcanLink() override {
        port_.disconnect();
        if (port_.isOpen() && port_.error() == QSerialPort::NoError && port_.write("C\r") > 0)
            port_.flush();
    }

    bool mayBeDeaf() const override { return false; }

private:
    QString whyNotOpen(const QString& path) const {
        if (port_.error() != QSerialPort::PermissionError)
            return port_.errorString();
        return QFileInfo(path).isWritable()
                   ? QObject::tr("the port is in use by another program or device")
                   : QObject::tr("this user may not open the port. Join the group \"%1\"").arg(QFileInfo(path).group());
    }

    void begin() {
        port_.clear(QSerialPort::Input);
        port_.clearError();
        QObject::connect(&port_, &QSerialPort::readyRead, &port_, [this] { receive(); });
        QObject::connect(&port_, &QSerialPort::errorOccurred, &port_, [this](QSerialPort::SerialPortError error) {
            if (error != QSerialPort::NoError)
                giveUp(QObject::tr("the adapter is gone"));
        });
        timer_.setSingleShot(true);
        timer_.callOnTimeout([this] { sendNextCommand(); });
        sendNextCommand();
    }

    void giveUp(const QString& cause) {
        timer_.stop();
        port_.disconnect();
        listener_.lost(cause);
    }

    /// One at a time, since a small adapter has room for no more.
    void sendNextCommand() {
        const QByteArrayList commands{"", "C", slcanRateCommand(adapter_.bitRate), "Z1",
                                      adapter_.acknowledge ? "O" : "L"};
        if (step_ == Open) {
            step_ = Done;
            // An adapter that restarts when its port is opened has missed the commands.
            return timer_.start(kRepeatAfterMs);
        }
        if (step_ == Done && answered_)
            return;
        step_ = step_ == Done ? Flush : Step(step_ + 1);
        port_.write(commands[step_] + '\r');
        timer_.start(kSlcanAnswerWithinMs);
    }

    void onAnswer(bool yes) {
        if (step_ == Done || !timer_.isActive())
            return;
        answered_ = answered_ || step_ == Open;
        if (!yes && step_ == Rate)
            giveUp(QObject::tr("the adapter refuses the bit rate"));
        else if (!yes && step_ == Open)
            giveUp(adapter_.acknowledge ? QObject::tr("the adapter refuses to open the bus")
                                        : QObject::tr("the adapter refuses to listen only. Let it acknowledge frames"));
        else
            timer_.start(0);
    }

    void receive() {
        const double arrivedS = monotonicS();
        frames_.clear();
        reader_.add(port_.readAll(), [this](SlcanReader::Line line, const CanFrame& frame) {
            if (line == SlcanReader::Line::Yes || line == SlcanReader::Line::No)
                onAnswer(line == SlcanReader::Line::Yes);
            else if (step_ < Open)
                return; // It is left from before, and may be old.
            else if (line == SlcanReader::Line::Frame)
                frames_.push_back(frame);
            else
                listener_.remarked(QObject::tr("Garbled lines come from the adapter, and are ignored."));
        });
        if (frames_.empty())
            return;
        answered_ = true;
        if (std::isnan(frames_.back().timeS))
            spreadBackFrom(arrivedS);
        else
            clock_.place(frames_, arrivedS);
        listener_.heard(frames_);
    }

    /// Without stamps, each frame gets the latest time at which it can have been on the bus.
    void spreadBackFrom(double timeS) {
        for (auto frame = frames_.end(); frame != frames_.begin();) {
            --frame;
            frame->timeS = timeS;
            timeS -=
                double(kFrameOverheadBits + 8 * std::min<size_t>(frame->size, kClassicFrameBytes)) / adapter_.bitRate;
        }
    }

    /// The command that was sent last. An empty line ends whatever the adapter had begun to read.
    enum Step { Flush, Close, Rate, Stamps, Open, Done };
    static constexpr int kRepeatAfterMs = 2000;

    const CanAdapter adapter_;
    CanLinkListener& listener_;
    QSerialPort port_;
    QTimer timer_;
    SlcanReader reader_;
    FrameClock clock_{kSlcanWrapS};
    std::vector<CanFrame> frames_;
    Step step_ = Done;
    bool answered_ = false; ///< It has confirmed that the bus is open, or given a frame.
};

} // namespace

std::unique_ptr<CanLink> openSlcanLink(const CanAdapter& adapter, CanLinkListener& listener) {
    return std::make_unique<SlcanLink>(adapter, listener);
}

QString simulatorCanPort() {
    return QDir(QStandardPaths::writableLocation(QStandardPaths::RuntimeLocation)).filePath("dynoaid-simulator-can");
}

} // namespace dynoaid
