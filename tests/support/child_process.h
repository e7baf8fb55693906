// Another program, started with posix_spawn. ThreadSanitizer mistakes QProcess for a fork, and then allows no new
// thread.
#pragma once

#include <QTemporaryFile>

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

namespace dynoaid::test {

class ChildProcess {
public:
    /// It is killed with this object, or with this process.
    explicit ChildProcess(const QStringList& command) {
        QByteArrayList words{"setpriv", "--pdeathsig", "KILL"};
        for (const QString& word : command)
            words << word.toLocal8Bit();
        std::vector<char*> argv(words.size() + 1);
        std::ranges::transform(words, argv.begin(), [](QByteArray& word) { return word.data(); });
        output_.open();
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
            posix_spawn_file_actions_adddup2(&actions, output_.handle(), stream);
        if (posix_spawnp(&pid_, argv[0], &actions, nullptr, argv.data(), environ) != 0)
            qFatal("setpriv does not start");
        posix_spawn_file_actions_destroy(&actions);
    }
    ~ChildProcess() { kill(); }

    bool running() { return !ended(WNOHANG); }
    /// Waits for its end. -1 if a signal ended it.
    int exitCode() { return ended(0) && WIFEXITED(status_) ? WEXITSTATUS(status_) : -1; }
    void signal(int number) {
        if (running())
            ::kill(pid_, number);
    }
    void kill() {
        signal(SIGKILL);
        ended(0);
    }
    /// Standard output and standard error so far.
    QByteArray output() const {
        QFile file(output_.fileName());
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

private:
    bool ended(int options) {
        ended_ = ended_ || waitpid(pid_, &status_, options) == pid_;
        return ended_;
    }

    QTemporaryFile output_;
    pid_t pid_ = 0;
    int status_ = 0;
    bool ended_ = false;
};

} // namespace dynoaid::test
