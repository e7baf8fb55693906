#include "app/engine/log_file.h"

#include <QCoreApplication>
#include <QDateTime>
#include <QDir>
#include <QStandardPaths>

#include <condition_variable>
#include <memory>
#include <mutex>
#include <thread>

namespace dynoaid {
namespace {

/// While the disk stalls, lines beyond this are dropped.
constexpr qsizetype kMostUnwrittenLogBytes = 200'000;
constexpr qsizetype kLongestLogLine = 2000;
constexpr std::chrono::milliseconds kLogWaitsForDisk{500};

QString olderLogOf(const QString& file) {
    return file + ".1";
}

/// Opened anew each time, since several programs share the log and any of them may begin a new file.
void appendToLog(const QString& file, const QByteArray& lines) {
    QDir().mkpath(QFileInfo(file).absolutePath());
    if (QFileInfo(file).size() + lines.size() > LogFile::kLargestBytes) {
        QFile::remove(olderLogOf(file));
        QFile::rename(file, olderLogOf(file));
    }
    if (QFile log(file); log.open(QIODevice::Append))
        log.write(lines);
}

class LogQueue {
public:
    /// Never deleted: a writer that is stuck on the disk may outlive the program's end.
    static LogQueue& instance() {
        static auto* const queue = new LogQueue;
        return *queue;
    }

    void setFile(const QString& file) {
        const std::scoped_lock lock(mutex_);
        file_ = file;
    }

    void add(const QByteArray& line) {
        const std::scoped_lock lock(mutex_);
        if (unwritten_.size() < kMostUnwrittenLogBytes)
            unwritten_ += line;
        if (!writing_)
            std::thread([this] { write(); }).detach();
        writing_ = true;
    }

    /// Returns the file.
    QString flush() {
        std::unique_lock lock(mutex_);
        written_.wait_for(lock, kLogWaitsForDisk, [this] { return !writing_; });
        return file_;
    }

    QtMessageHandler console = nullptr;

private:
    void write() {
        std::unique_lock lock(mutex_);
        while (!unwritten_.isEmpty()) {
            const QByteArray lines = std::exchange(unwritten_, {});
            const QString file = file_;
            lock.unlock();
            appendToLog(file, lines);
            lock.lock();
        }
        writing_ = false;
        written_.notify_all();
    }

    std::mutex mutex_;
    std::condition_variable written_;
    QString file_;
    QByteArray unwritten_;
    bool writing_ = false;
};

void logMessage(QtMsgType type, const QMessageLogContext& context, const QString& message) {
    LogQueue& queue = LogQueue::instance();
    const QByteArray category(context.category);
    queue.add(QString("%1 [%2] %3: %4\n")
                  .arg(QDateTime::currentDateTimeUtc().toString(Qt::ISODateWithMs),
                       QString::number(QCoreApplication::applicationPid()), QString::fromUtf8(category),
                       message.left(kLongestLogLine).simplified())
                  .toUtf8());
    if (type == QtFatalMsg)
        queue.flush();
    // The commands say in their own words what matters, so ours reach the terminal only if they were asked for.
    static const bool askedFor = qEnvironmentVariable("QT_LOGGING_RULES").contains("dynoaid");
    if (queue.console && (askedFor || !category.startsWith("dynoaid.")))
        queue.console(type, context, message);
}

} // namespace

LogFile::LogFile(const QString& file) {
    LogQueue::instance().setFile(file);
    LogQueue::instance().console = qInstallMessageHandler(logMessage);
}

LogFile::~LogFile() {
    qInstallMessageHandler(LogQueue::instance().console);
    LogQueue::instance().flush();
}

QString LogFile::usualPath() {
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/dynoaid/dynoaid.log";
}

QByteArray LogFile::contents() {
    const QString file = LogQueue::instance().flush();
    QByteArray lines;
    for (const QString& part : {olderLogOf(file), file})
        if (QFile log(part); !file.isEmpty() && log.open(QIODevice::ReadOnly))
            lines += log.read(2 * kLargestBytes);
    return lines;
}

} // namespace dynoaid
