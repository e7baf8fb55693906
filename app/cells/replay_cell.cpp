#include "app/cells/replay_cell.h"

#include "core/analysis/judge_file.h"
#include "core/analysis/open_placement.h"
#include "core/base/error.h"
#include "core/record/run_reader.h"
#include "ui/widgets/long_work.h"

#include <QFileInfo>
#include <QPointer>

#include <cmath>

namespace dynoaid {
namespace {

/// As live: the cursor bridges so much without a good sample.
constexpr double kReplayBridgesS = 0.25;
/// More than the Drive screen shows behind the cursor.
constexpr double kReplayBehindS = 12;
constexpr double kStandingEveryS = 0.5;
/// The channels are kept as often, or less often if a run is so long and wide that it would take more values than this.
constexpr double kMostReplayValues = 4e6;

} // namespace

struct ReplayCell::Recording {
    void load(const QString& file, const ReportProgress& progress) {
        constexpr size_t kPointsPerReport = 8192;
        const RunReader run(file);
        info = run.info();
        // The built-in channels come last, which tells the run's distance from a bench's own.
        if (const auto id = findChannel(info.channels, "distance"); id && id > findChannel(info.channels, "running")) {
            info.channels[*id].kind = ChannelKind::Run;
            distance = id;
        }
        plan = planOf(info, file);
        retimeToRun(plan.profile, run.events());
        // The test is over.
        plan.rules.hideBand = false;
        for (auto& own : plan.rules.ofSteps)
            own.second.hideBand = false;

        Judge judge(plan.profile, plan.rules, plan.vehicle);
        PointMaker pointMaker(info.channels);
        std::vector<float> latest(info.channels.size(), float(kNoValue));
        valuesEveryS = std::max(kStandingEveryS, plan.profile.durationS() * double(latest.size()) / kMostReplayValues);
        run.forEachRow([&](const Row& row) {
            for (size_t i = 0; i < latest.size(); ++i)
                latest[i] = row.quality(i) == Quality::Missing ? latest[i] : float(row.values[i]);
            const std::optional<DrivePoint> made = pointMaker.add(row);
            if (!made)
                return;
            const DrivePoint& point = *made;
            judge.add(point);
            if (!point.running || !(point.profileTimeS > (points.empty() ? -1 : points.back().profileTimeS)))
                return;
            if (points.size() % kPointsPerReport == 0)
                progress(point.profileTimeS / plan.profile.durationS());
            points.push_back(point);
            while (double(standings.size()) * kStandingEveryS <= std::min(point.profileTimeS, plan.profile.durationS()))
                standings.push_back(judge.standing());
            while (double(values.size()) * valuesEveryS <= std::min(point.profileTimeS, plan.profile.durationS()))
                values.push_back(latest);
        });
        if (points.empty())
            throw InputError(file, tr("it holds no driving to replay"));
        judge.finish(info.ending);
        standings.push_back(judge.standing());
    }

    /// The first point after that time.
    size_t after(double timeS) const {
        return size_t(std::ranges::upper_bound(points, timeS, {}, &DrivePoint::profileTimeS) - points.begin());
    }

    /// NaN where the driver had no signal.
    double cursorAt(double timeS) const {
        const size_t next = std::max<size_t>(after(timeS), 1);
        size_t good = next - 1;
        while (good > 0 && std::isnan(points[good].rawKmh) && points[good - 1].profileTimeS >= timeS - kReplayBridgesS)
            --good;
        const DrivePoint& from = points[good];
        if (std::isnan(from.rawKmh))
            return kNoValue;
        if (next == points.size() || std::isnan(points[next].speedKmh))
            return from.speedKmh;
        return std::lerp(from.speedKmh, points[next].speedKmh,
                         std::max(timeS - from.profileTimeS, 0.0) / (points[next].profileTimeS - from.profileTimeS));
    }

    /// The distance moves the hill on the screen, so it goes on between the values that are kept.
    std::vector<float> valuesAt(double timeS) const {
        const size_t index = std::min(size_t(timeS / valuesEveryS), values.size() - 1);
        std::vector<float> now = values[index];
        if (distance && index + 1 < values.size())
            now[*distance] =
                std::lerp(now[*distance], values[index + 1][*distance], float(timeS / valuesEveryS - double(index)));
        return now;
    }

    RunInfo info;
    std::optional<ChannelId> distance;     ///< The built-in one.
    std::deque<std::vector<float>> values; ///< Of every channel.
    double valuesEveryS = 0;
    TestPlan plan;
    std::deque<DrivePoint> points;  ///< While the trace moved.
    std::deque<Standing> standings; ///< One for each `kStandingEveryS`, and the final one.
};

ReplayCell::ReplayCell() {
    clock_.start();
}

ReplayCell::~ReplayCell() = default;

void ReplayCell::open(const QString& file, QWidget* parent) {
    const auto recording = std::make_shared<Recording>();
    runLongWork(
        parent, tr("Loading %1").arg(QFileInfo(file).fileName()),
        [recording, file](const ReportProgress& progress) { recording->load(file, progress); },
        [this, alive = QPointer(this), recording, request = ++latestOpen_] {
            if (!alive || request != latestOpen_)
                return;
            // The last run's progress must not be shown on the new profile.
            close();
            refresh();
            adoptPlan(recording->plan);
            recording_ = recording;
            playing_ = true;
            setSpeed(1);
            seek(0);
            emit opened();
        });
}

void ReplayCell::close() {
    ++latestOpen_;
    recording_.reset();
    playing_ = false;
    adoptChannels({});
}

double ReplayCell::durationS() const {
    return recording_ ? std::clamp(recording_->points.back().profileTimeS, 0.0, plan().profile.durationS()) : 0;
}

double ReplayCell::positionAt(double atS) const {
    return std::min(fromS_ + (playing_ ? atS - sinceS_ : 0), durationS());
}

void ReplayCell::seek(double profileTimeS) {
    if (!recording_)
        return;
    fromS_ = std::clamp(profileTimeS, 0.0, durationS());
    sinceS_ = nowS();
    next_ = std::max<size_t>(recording_->after(fromS_ - kReplayBehindS), 1) - 1;
    adoptChannels(recording_->info.channels);
}

double ReplayCell::nowS() const {
    return clockFromS_ + speed_ * double(clock_.nsecsElapsed()) / 1e9;
}

void ReplayCell::setSpeed(double speed) {
    clockFromS_ = nowS();
    clock_.start();
    speed_ = speed;
}

bool ReplayCell::simulated() const {
    return recording_ && recording_->info.simulated;
}

void ReplayCell::startOrPause() {
    const double atS = positionS();
    const bool over = atS >= durationS();
    playing_ = over || !playing_;
    seek(over ? 0 : atS);
}

void ReplayCell::abort() {
    playing_ = false;
    seek(0);
    emit left();
}

void ReplayCell::setTuning(const Tuning& /*tuning*/) {
    throw InputError(tr("A replay shows the run as it was recorded, and cannot be tuned."));
}

void ReplayCell::setChannel(const QString& name, double /*value*/) {
    throw InputError(tr("A replay shows the run as it was recorded, so %1 cannot be set.").arg(name));
}

CellUpdate ReplayCell::take() {
    CellUpdate update{.rows = Rows(channels().size())};
    if (!recording_)
        return update;
    const double now = nowS();
    const double atS = positionAt(now);
    const bool over = atS >= durationS();
    for (const size_t end = std::max<size_t>(recording_->after(atS), 1); next_ < end; ++next_) {
        DrivePoint point = recording_->points[next_];
        point.timeS = sinceS_ + point.profileTimeS - fromS_;
        update.drive.push_back({point, {.value = point.speedKmh}});
    }

    CellStatus& status = update.status;
    const RunState last = recording_->info.ending == Ending::Finished ? RunState::Finished : RunState::Aborted;
    status.progress = {over ? last : playing_ ? RunState::Running : RunState::Paused, now, atS, durationS()};
    status.cursor = {.timeS = now, .value = recording_->cursorAt(atS)};
    status.signalUntilS = std::numeric_limits<double>::infinity();
    if (!recording_->values.empty())
        for (const float value : recording_->valuesAt(atS))
            status.samples.push_back({value, now, std::isnan(value) ? Quality::Missing : Quality::Good});
    const std::deque<Standing>& standings = recording_->standings;
    status.standing =
        over ? standings.back() : standings[std::min(size_t(atS / kStandingEveryS), standings.size() - 1)];
    return update;
}

} // namespace dynoaid
