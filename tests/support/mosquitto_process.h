// A Mosquitto of one's own, on a free loopback port. The benchmark uses it too.
#pragma once

#include "tests/support/child_process.h"
#include "tests/support/test.h"

#include <QStandardPaths>

#include <thread>

namespace dynoaid::test {

class MosquittoProcess {
public:
    explicit MosquittoProcess(const QByteArray& settings = "allow_anonymous true") {
        // Started by root, it would otherwise become a user who cannot read the test's files.
        config_.open();
        config_.write("user root\nset_tcp_nodelay true\nconnection_messages false\nlistener " +
                      QByteArray::number(port_) + " 127.0.0.1\n" + settings + "\n");
        config_.flush();
        start();
    }

    int port() const { return port_; }

    /// Returns when it listens.
    void start() {
        const QString program = QStandardPaths::findExecutable("mosquitto", {"/usr/sbin", "/usr/local/sbin"});
        ChildProcess& process =
            process_.emplace(QStringList{program.isEmpty() ? "mosquitto" : program, "-c", config_.fileName()});
        for (; !process.output().contains(" running"); std::this_thread::sleep_for(std::chrono::milliseconds(2)))
            if (!process.running())
                qFatal("Mosquitto does not start: %s", process.output().constData());
    }
    void kill() { process_.reset(); }
    /// A frozen broker keeps its connections, but reads and sends nothing.
    void setFrozen(bool frozen) {
        if (process_)
            process_->signal(frozen ? SIGSTOP : SIGCONT);
    }

private:
    int port_ = reservePort();
    QTemporaryFile config_;
    std::optional<ChildProcess> process_;
};

} // namespace dynoaid::test
