// An slcan adapter on a pseudo-terminal, under a name that stays when it is unplugged and plugged in again.
#pragma once

#include "hardware/os/pseudo_terminal.h"
#include "tests/support/test.h"

#include <QFile>
#include <QTimer>

#include <optional>

namespace dynoaid::test {

/// It works while its thread's event loop runs.
class MockSlcan {
public:
    MockSlcan() {
        plugIn();
        timer_.callOnTimeout([this] { turn(); });
        timer_.start(5);
    }

    void plugIn() {
        QFile::remove(path);
        QFile::link(port_.emplace().path(), path);
    }

    void unplug() {
        QFile::remove(path);
        port_.reset();
        open = false;
    }

    qint64 send(const QByteArray& lines) { return port_ ? port_->write(lines) : 0; }

    QByteArray deviceTable(const QString& dbc, int bitRate = 500'000) const {
        return QString("[device.car]\ndriver = 'can'\nadapter = 'slcan'\ninterface = '%1'\nbit_rate = %2\ndbc = '%3'\n")
            .arg(path, QString::number(bitRate), dbc)
            .toUtf8();
    }

    const QString path = scratchPath("adapter");
    QByteArray repeated; ///< Sent over and over while the bus is open.
    QByteArray refused = "nothing";
    bool answers = true;
    bool open = false;
    QByteArrayList commands;

private:
    void turn() {
        QByteArrayList lines = (unread_ + (port_ ? port_->read() : QByteArray())).split('\r');
        unread_ = lines.takeLast();
        for (const QByteArray& command : lines) {
            commands << command;
            open = command != refused && (command == "L" || command == "O");
            if (answers)
                send(command == refused ? "\a" : "\r");
        }
        if (open)
            send(repeated);
    }

    std::optional<PseudoTerminal> port_;
    QByteArray unread_;
    QTimer timer_;
};

} // namespace dynoaid::test
