#include "app/engine/recorder.h"

#include "app/engine/backlog.h"
#include "core/base/error.h"
#include "core/base/output_file.h"
#include "hardware/os/clock.h"

#include <QDir>
#include <QFile>
#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

using namespace std::chrono_literals;

/// With the write itself, this is what a killed program loses.
constexpr auto kWriteEvery = 100ms;
constexpr auto kRetryEvery = 500ms;
constexpr double kStalledAfterS = 2;

} // namespace

/// One thread's try at getting the run into a file.
class Recorder::Writing {
public:
    struct State {
        QString file;
        QString fault;
        QString remark;
        /// Other files that hold the run up to a place, and are yet to be copied.
        std::deque<std::pair<QString, RunPlace>> earlier;
        double busySinceS = kNoValue; ///< Of the step on the disk that is under way.
        qint64 rounds = 0;
        bool complete = false;

        bool stalled() const { return monotonicS() - busySinceS > kStalledAfterS; }
        QString trouble() const {
            return fault.isEmpty() && stalled()
                       ? QObject::tr("%1 cannot be written: the disk does not answer").arg(file)
                       : fault;
        }
    };

    Writing(std::shared_ptr<Backlog> backlog, State state)
        : backlog_(std::move(backlog)), turn_(backlog_->nextTurn()), state_(std::move(state)) {}

    State state() const {
        const std::scoped_lock lock(mutex_);
        return state_;
    }

    bool flush() const {
        std::unique_lock lock(mutex_);
        // A round that is under way may have begun before this call.
        const qint64 enough = state_.rounds + (std::isnan(state_.busySinceS) ? 1 : 2);
        while (!state_.complete && state_.trouble().isEmpty() && (state_.rounds < enough || backlog_->ended()))
            changed_.wait_for(lock, kWriteEvery);
        return state_.trouble().isEmpty();
    }

    /// Until the run is complete or the turn is over.
    void run() {
        bool complete = false;
        QString fault;
        do {
            beat();
            fault.clear();
            try {
                complete = catchUp();
            } catch (const Error& error) {
                fault = error.message();
            }
            change([&](State& state) {
                state.fault = fault;
                state.busySinceS = kNoValue;
                state.complete = complete;
                ++state.rounds;
            });
        } while (!complete && backlog_->rest(turn_, fault.isEmpty() ? kWriteEvery : kRetryEvery, fault.isEmpty()));
        writer_.reset();
    }

private:
    void change(const std::function<void(State&)>& edit) {
        const std::scoped_lock lock(mutex_);
        edit(state_);
        changed_.notify_all();
    }

    /// The disk has answered.
    void beat() {
        change([](State& state) { state.busySinceS = monotonicS(); });
    }

    /// True once the whole run is in a closed file.
    bool catchUp() {
        Backlog::Work work = backlog_->pending();
        RunInfo unended = work.info;
        unended.ending = Ending::Incomplete;
        unended.startedAt = work.info.startedAt = work.info.startedAt.toLocalTime();
        if (!writer_)
            writer_ = std::make_unique<RunWriter>(state().file, unended);
        else if (!QFileInfo::exists(state().file))
            moveFromLostFile(unended, work.written);
        else if (work.written.row == 0 && !work.batches.empty())
            writer_->update(unended);
        for (const auto& batch : work.batches) {
            writer_->append(*batch);
            if (!backlog_->confirm(turn_))
                return false;
            beat();
        }
        // Last, because the old disk may hang, and what exists only in memory is in most danger.
        copyEarlierFiles();
        return work.verdict && close(work);
    }

    /// The file is gone from its place, but still open, and so can be read.
    void moveFromLostFile(const RunInfo& info, RunPlace written) {
        const QString lost = state().file;
        for (const QString& file : rescueFiles(lost)) {
            try {
                auto next = std::make_unique<RunWriter>(file, info);
                next->copyEarlier(*writer_, written);
                writer_ = std::move(next);
            } catch (const DeviceError&) {
                QFile::remove(file);
                continue;
            }
            return change([&](State& state) {
                state.file = file;
                state.remark = QObject::tr("%1 was deleted or moved during the run. The whole run is in %2 instead.")
                                   .arg(lost, file);
            });
        }
        throw DeviceError(
            QObject::tr("%1 was deleted or moved during the run, and no other folder takes it").arg(lost));
    }

    void copyEarlierFiles() {
        for (const auto& [file, before] : state().earlier) {
            QString lost;
            try {
                writer_->copyEarlier(file, before);
            } catch (const InputError& error) {
                lost = QObject::tr("The start of the run could not be copied. %1").arg(error.message());
            }
            change([&](State& state) {
                state.earlier.pop_front();
                state.remark = lost.isEmpty() ? state.remark : lost;
            });
            beat();
        }
    }

    bool close(const Backlog::Work& work) {
        const QString file = state().file;
        writer_->finish(work.info, *work.verdict, [this] { beat(); });
        writer_->sync();
        if (!QFileInfo::exists(file))
            return false;
        beat();
        writer_.reset();
        if (backlog_->pending().written.row == 0)
            QFile::remove(file);
        return true;
    }

    const std::shared_ptr<Backlog> backlog_;
    const int turn_;
    std::unique_ptr<RunWriter> writer_; ///< Touched on the thread only.
    mutable std::mutex mutex_;
    mutable std::condition_variable changed_;
    State state_;
};

Recorder::Recorder(const QString& file, const RunInfo& info)
    : backlog_(std::make_shared<Backlog>(info)), writing_(std::make_shared<Writing>(backlog_, Writing::State{file})),
      thread_(&Writing::run, writing_) {}

Recorder::~Recorder() {
    backlog_->end(Ending::Incomplete);
    flush();
    endWriting();
}

void Recorder::endWriting() {
    backlog_->nextTurn();
    // Nothing can end a thread that hangs in a write. It owns all that it touches, and ends by itself if that returns.
    const Writing::State state = writing_->state();
    const bool restsAfterFault = !state.fault.isEmpty() && !state.stalled() && backlog_->ended();
    if (state.complete || restsAfterFault)
        thread_.join();
    else
        thread_.detach();
}

std::shared_ptr<RunSink> Recorder::sink() const {
    return backlog_;
}

QString Recorder::file() const {
    return writing_->state().file;
}

QString Recorder::fault() const {
    return writing_->state().trouble();
}

QString Recorder::remark() const {
    return writing_->state().remark;
}

bool Recorder::complete() const {
    return writing_->state().complete;
}

bool Recorder::flush() const {
    return writing_->flush();
}

void Recorder::saveElsewhere(const QString& file) {
    refuseExisting(file);
    if (complete())
        return;
    endWriting();
    const Writing::State old = writing_->state();
    Writing::State next{.file = file, .earlier = old.earlier, .busySinceS = monotonicS()};
    if (const RunPlace written = backlog_->pending().written;
        written.row > (old.earlier.empty() ? 0 : old.earlier.back().second.row))
        next.earlier.emplace_back(old.file, written);
    writing_ = std::make_shared<Writing>(backlog_, next);
    thread_ = std::thread(&Writing::run, writing_);
}

QStringList rescueFiles(const QString& file) {
    QStringList files;
    // The last is memory, for when every disk has failed. It lasts until the machine is switched off.
    for (const QString& folder : {QDir::homePath(), QDir::tempPath(), QString("/dev/shm")})
        files << freeFileIn(folder, QFileInfo(file).completeBaseName().section("-rescued", 0, 0).left(60) + "-rescued",
                            "dynorun");
    return files;
}

} // namespace dynoaid
