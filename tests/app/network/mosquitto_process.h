// A Mosquitto of one's own, on a free loopback port. The benchmark uses it too.
#pragma once

#include <QProcess>
#include <QStandardPaths>
#include <QTcpServer>
#include <QTemporaryFile>

#include <sys/prctl.h>

#include <csignal>

namespace dynoaid::test {

inline int freeLoopbackPort() {
    QTcpServer server;
    server.listen(QHostAddress::LocalHost);
    return server.serverPort();
}

class MosquittoProcess {
public:
    explicit MosquittoProcess(const QByteArray& settings = "allow_anonymous true") {
        // Started by root, it would otherwise become a user who cannot read the test's files.
        config_.open();
        config_.write("user root\nset_tcp_nodelay true\nconnection_messages false\nlistener " +
                      QByteArray::number(port_) + " 127.0.0.1\n" + settings + "\n");
        config_.flush();
        process_.setProcessChannelMode(QProcess::MergedChannels);
        process_.setChildProcessModifier([] { prctl(PR_SET_PDEATHSIG, SIGKILL); });
        start();
    }
    ~MosquittoProcess() { kill(); }

    int port() const { return port_; }

    /// Returns when it listens.
    void start() {
        const QString program = QStandardPaths::findExecutable("mosquitto", {"/usr/sbin", "/usr/local/sbin"});
        process_.start(program.isEmpty() ? "mosquitto" : program, {"-c", config_.fileName()});
        QByteArray log;
        while (!log.contains(" running")) {
            if (!process_.waitForReadyRead(60'000))
                qFatal("Mosquitto does not start: %s %s", qPrintable(process_.errorString()), log.constData());
            log += process_.readAll();
        }
    }
    void kill() {
        process_.kill();
        process_.waitForFinished();
    }
    /// A frozen broker keeps its connections, but reads and sends nothing.
    void setFrozen(bool frozen) {
        if (process_.state() == QProcess::Running)
            ::kill(pid_t(process_.processId()), frozen ? SIGSTOP : SIGCONT);
    }

private:
    int port_ = freeLoopbackPort();
    QTemporaryFile config_;
    QProcess process_;
};

} // namespace dynoaid::test
