// What a run has that is not on disk yet. Its lock is never held while a disk is touched, so the polls never wait for
// one.
#pragma once

#include "core/record/run_sink.h"
#include "core/record/run_writer.h"

#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>

namespace dynoaid {

/// For any thread. One writer at a time has the turn to take from it.
class Backlog final : public RunSink {
public:
    struct Work {
        RunInfo info;
        std::deque<std::shared_ptr<const RunBatch>> batches;
        std::optional<QJsonObject> verdict; ///< Once the run has ended.
        RunPlace written;                   ///< All before this has been confirmed.
    };

    explicit Backlog(const RunInfo& info) : info_(info), open_{Rows(info.channels.size())} {}

    void add(const Row& row) override;
    void add(const RunEvent& event) override;
    void end(Ending ending, const QJsonObject& verdict = {}) override;

    bool ended() const;
    /// Ends the turn of whoever had it, and gives the number of the next.
    int nextTurn();
    Work pending();
    /// The oldest batch is on disk, and is let go. False if that turn is over.
    bool confirm(int turn);
    /// For so long, or until the run ends. False if that turn is over.
    bool rest(int turn, std::chrono::milliseconds time, bool untilEnd);

private:
    mutable std::mutex mutex_;
    std::condition_variable changed_;
    RunInfo info_;
    std::optional<QJsonObject> verdict_;
    RunBatch open_;
    std::deque<std::shared_ptr<const RunBatch>> closed_;
    int turn_ = 0;
};

} // namespace dynoaid
