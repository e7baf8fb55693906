#include "app/engine/recorder.h"

#include "core/base/error.h"
#include "core/record/run_writer.h"
#include "hardware/os/clock.h"

#include <QFile>
#include <QScopeGuard>

#include <condition_variable>
#include <deque>
#include <mutex>

namespace dynoaid {
namespace {

using namespace std::chrono_literals;

/// With the write itself, this is what a killed program loses.
constexpr auto kWriteEvery = 100ms;
constexpr auto kRetryEvery = 500ms;
constexpr double kStalledAfterS = 2;

} // namespace

/// The lock is never held while the disk is touched, so the polling thread never waits for it.
class Recorder::Backlog final : public RunSink {
public:
    Backlog(QString file, const RunInfo& info)
        : file(std::move(file)), info_(info), open_{Rows(info.channels.size())} {}

    void add(const Row& row) override {
        const std::scoped_lock lock(mutex);
        if (open_.firstRow == 0 && open_.rows.empty()) {
            info_.startedAt = QDateTime::currentDateTimeUtc();
            ++infoVersion_;
        }
        open_.rows.append(row);
    }

    void add(const RunEvent& event) override {
        const std::scoped_lock lock(mutex);
        open_.events.push_back(event);
    }

    void end(Ending ending) override {
        const std::scoped_lock lock(mutex);
        ending_ = ending_.value_or(ending);
        changed.notify_all();
    }

    /// The thread that writes to `file`, until the run is complete or `generation` moves on.
    void writeAll(int ownGeneration) {
        std::unique_ptr<RunWriter> writer;
        std::unique_lock lock(mutex);
        const QString ownFile = file;
        int writtenVersion = 0;
        while (generation == ownGeneration) {
            const bool last = ending_.has_value();
            busySinceS = monotonicS();
            try {
                catchUp(lock, writer, ownFile, writtenVersion, ownGeneration);
            } catch (const Error& error) {
                if (generation == ownGeneration)
                    fault = error.message();
            }
            if (generation != ownGeneration)
                break;
            busySinceS.reset();
            ++rounds;
            if (last && fault.isEmpty()) {
                finish(lock, writer, ownFile);
                break;
            }
            changed.notify_all();
            changed.wait_for(lock, fault.isEmpty() ? kWriteEvery : kRetryEvery,
                             [&] { return generation != ownGeneration || (ending_ && !last); });
        }
        lock.unlock();
    }

    void moveTo(const QString& newFile) {
        const RunBatch& next = sealed_.empty() ? open_ : *sealed_.front();
        if (next.firstRow > (earlier_.empty() ? 0 : earlier_.back().second.firstRow))
            earlier_.emplace_back(file, RunBatch{Rows(), {}, next.firstRow, next.firstEvent});
        file = newFile;
        fault.clear();
        busySinceS = monotonicS();
        ++generation;
        changed.notify_all();
    }

    bool ended() const { return ending_.has_value(); }

    QString trouble() const {
        if (fault.isEmpty() && busySinceS && monotonicS() - *busySinceS > kStalledAfterS)
            return QObject::tr("%1 cannot be written: the disk does not answer").arg(file);
        return fault;
    }

    std::mutex mutex;
    std::condition_variable changed;
    QString file;
    QString fault;
    QString leftBehind;
    std::optional<double> busySinceS;
    qint64 rounds = 0;
    int generation = 0;
    bool complete = false;

private:
    template <typename Work>
    static void unlocked(std::unique_lock<std::mutex>& lock, Work work) {
        lock.unlock();
        const auto relock = qScopeGuard([&] { lock.lock(); });
        work();
    }

    void seal() {
        if (open_.rows.empty() && open_.events.empty())
            return;
        RunBatch next{Rows(info_.channels.size()),
                      {},
                      open_.firstRow + qint64(open_.rows.size()),
                      open_.firstEvent + qint64(open_.events.size())};
        sealed_.push_back(std::make_shared<RunBatch>(std::exchange(open_, std::move(next))));
    }

    void catchUp(std::unique_lock<std::mutex>& lock, std::unique_ptr<RunWriter>& writer, const QString& ownFile,
                 int& writtenVersion, int ownGeneration) {
        seal();
        RunInfo info = info_;
        const int version = infoVersion_;
        const auto ending = ending_;
        const auto step = [&](const auto& work) {
            unlocked(lock, work);
            if (generation == ownGeneration)
                busySinceS = monotonicS();
            return generation == ownGeneration;
        };
        if (!step([&] {
                info.startedAt = info.startedAt.toLocalTime();
                if (!writer)
                    writer = std::make_unique<RunWriter>(ownFile, info);
                else if (version != writtenVersion)
                    writer->update(info);
                writtenVersion = version;
            }))
            return;
        for (; !sealed_.empty(); sealed_.pop_front())
            if (!step([&writer, batch = sealed_.front()] { writer->append(*batch); }))
                return;
        // Last, because the old disk may hang, and what exists only in memory is in most danger.
        for (; !earlier_.empty(); earlier_.pop_front()) {
            try {
                if (!step([&writer, part = earlier_.front()] { writer->copyEarlier(part.first, part.second); }))
                    return;
            } catch (const InputError& error) {
                leftBehind = QObject::tr("The start of the run could not be copied. %1").arg(error.message());
            }
        }
        info.ending = ending.value_or(Ending::Incomplete);
        if (!ending || step([&] { writer->update(info); }))
            fault.clear();
    }

    void finish(std::unique_lock<std::mutex>& lock, std::unique_ptr<RunWriter>& writer, const QString& ownFile) {
        unlocked(lock, [&, empty = open_.firstRow == 0] {
            writer.reset();
            if (empty)
                QFile::remove(ownFile);
        });
        complete = true;
        changed.notify_all();
    }

    RunInfo info_;
    int infoVersion_ = 0;
    std::optional<Ending> ending_;
    RunBatch open_;
    std::deque<std::shared_ptr<const RunBatch>> sealed_;
    std::deque<std::pair<QString, RunBatch>> earlier_;
};

Recorder::Recorder(const QString& file, const RunInfo& info)
    : backlog_(std::make_shared<Backlog>(file, info)), thread_([backlog = backlog_] { backlog->writeAll(0); }) {}

Recorder::~Recorder() {
    backlog_->end(Ending::Incomplete);
    flush();
    std::unique_lock lock(backlog_->mutex);
    const bool stuck = backlog_->busySinceS && monotonicS() - *backlog_->busySinceS > kStalledAfterS;
    ++backlog_->generation;
    backlog_->changed.notify_all();
    lock.unlock();
    stuck ? thread_.detach() : thread_.join();
}

std::shared_ptr<RunSink> Recorder::sink() const {
    return backlog_;
}

QString Recorder::file() const {
    const std::scoped_lock lock(backlog_->mutex);
    return backlog_->file;
}

QString Recorder::fault() const {
    const std::scoped_lock lock(backlog_->mutex);
    return backlog_->trouble();
}

QString Recorder::leftBehind() const {
    const std::scoped_lock lock(backlog_->mutex);
    return backlog_->leftBehind;
}

bool Recorder::complete() const {
    const std::scoped_lock lock(backlog_->mutex);
    return backlog_->complete;
}

bool Recorder::flush() const {
    std::unique_lock lock(backlog_->mutex);
    // A round that is under way may have begun before this call.
    const qint64 enough = backlog_->rounds + (backlog_->busySinceS ? 2 : 1);
    while (!backlog_->complete && backlog_->trouble().isEmpty() && (backlog_->rounds < enough || backlog_->ended()))
        backlog_->changed.wait_for(lock, kWriteEvery);
    return backlog_->trouble().isEmpty();
}

void Recorder::saveElsewhere(const QString& file) {
    refuseExisting(file);
    const std::scoped_lock lock(backlog_->mutex);
    if (backlog_->complete)
        return;
    backlog_->moveTo(file);
    // The old thread may be stuck in a write. It ends by itself if that ever returns.
    thread_.detach();
    thread_ = std::thread([backlog = backlog_, generation = backlog_->generation] { backlog->writeAll(generation); });
}

} // namespace dynoaid
