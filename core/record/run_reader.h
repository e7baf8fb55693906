// Reads a run file. A file that is no run, is damaged or is from a newer version gets an InputError and stays
// untouched.
#pragma once

#include "core/record/details.h"
#include "core/signal/rows.h"
#include "core/signal/speed_log.h"

#include <QMap>

#include <functional>
#include <memory>
#include <optional>
#include <span>

namespace dynoaid {

/// Use it in the thread that made it.
class RunReader {
public:
    explicit RunReader(const QString& file);
    ~RunReader();

    /// With its details as they were last corrected.
    const RunInfo& info() const { return info_; }
    const std::vector<Correction>& corrections() const { return corrections_; }
    /// By this program or another. A run whose program died is not.
    bool isBeingRecorded() const { return beingRecorded_; }
    std::optional<ChannelId> find(const QString& channel) const;
    /// The time of the last row. The first is at 0.
    double durationS() const;
    qint64 rowCount() const;
    std::vector<RunEvent> events() const;
    /// In the order in which they were made.
    std::vector<Amendment> amendments() const;
    /// As `summaryJsonOf` gave it at the finish. Empty in format 1, and for a run that never ended.
    QJsonObject storedVerdict() const;

    /// These two go through the run in order and in constant memory. To stop early, throw.
    void forEachRow(const std::function<void(const Row&)>& visit) const;
    void forEachPoint(const std::function<void(const DrivePoint&)>& visit) const;
    SpeedLog speedLog() const;

private:
    std::unique_ptr<class RunDatabase> database_;
    RunInfo info_;
    std::vector<Correction> corrections_;
    bool beingRecorded_ = false;
};

/// Whether the file is meant to be a run, by its ending or its first bytes.
bool looksLikeRun(const QString& file);
/// Appends it with the present time. The recording itself never changes. An InputError if the run's seal is broken.
void amendRun(const QString& file, const Amendment& amendment);
/// All or none.
void amendRun(const QString& file, std::span<const Amendment> amendments);

} // namespace dynoaid
