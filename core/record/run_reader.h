// Reads a run file. A file that is no run, is damaged or is from a newer version gets an InputError and stays
// untouched.
#pragma once

#include "core/record/run_info.h"
#include "core/signal/rows.h"
#include "core/signal/speed_log.h"

#include <QMap>

#include <functional>
#include <memory>
#include <optional>

namespace dynoaid {

/// One poll of the tacho, in the screens' units. The pedals are the latest that were read.
struct DrivenPoint {
    double timeS = 0;
    double profileTimeS = 0;
    bool running = false; ///< False in a pause or a hold.
    double rawKmh = kNoValue;
    double speedKmh = kNoValue;
    double throttlePct = kNoValue;
    double brakePct = kNoValue;
};

/// Use it in the thread that made it.
class RunReader {
public:
    explicit RunReader(const QString& file);
    ~RunReader();

    const RunInfo& info() const { return info_; }
    std::optional<ChannelId> find(const QString& channel) const;
    /// The time of the last row. The first is at 0.
    double durationS() const;
    std::vector<RunEvent> events() const;
    /// What was added after the run with `annotateRun`.
    QMap<QString, QString> annotations() const;

    /// These two go through the run in order and in constant memory. To stop early, throw.
    void forEachRow(const std::function<void(const Row&)>& visit) const;
    void forEachPoint(const std::function<void(const DrivenPoint&)>& visit) const;
    SpeedLog speedLog() const;

private:
    std::unique_ptr<class RunDatabase> database_;
    RunInfo info_;
};

/// Whether the file is meant to be a run, by its ending or its first bytes.
bool looksLikeRun(const QString& file);
/// Keeps a remark with a run, such as the operator's reason for an excursion. The recording itself never changes.
void annotateRun(const QString& file, const QString& key, const QString& value);

} // namespace dynoaid
