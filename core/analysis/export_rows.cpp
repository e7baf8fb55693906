#include "core/analysis/export_rows.h"

#include "core/analysis/verdict_text.h"
#include "core/base/error.h"
#include "core/base/unit.h"
#include "core/profile/free_drive.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

constexpr qint64 kRowsPerProgress = 4096;
constexpr size_t kRawSpeedColumn = 1;
constexpr double kJudgingShare = 0.4;

ExportColumn exportColumn(const Channel& named, std::optional<ChannelId> channel = {}, double factor = 1) {
    using enum ExportColumn::Resampling;
    const QString& name = named.name;
    const bool ofPlan = name == "target" || name == "profile_time" || name == "grade";
    const bool isState = name == "phase" || name == "running" || (name == "gear" && named.unit.isEmpty());
    return {columnName(named), channel, factor, ofPlan ? Instant : isState ? Latest : Mean, name, named.unit};
}

std::vector<ExportColumn> recordedColumns(const RunReader& run) {
    const std::vector<Channel>& channels = run.info().channels;
    std::vector<ExportColumn> columns;
    for (const Channel& fixed : std::initializer_list<Channel>{
             {"target", "km/h"}, {"raw_speed", "km/h"}, {"speed", "km/h"}, {"throttle", "%"}, {"brake", "%"}}) {
        const auto channel = run.find(fixed.name);
        columns.push_back(
            exportColumn(fixed, channel, channel ? conversionFactor(channels[*channel].unit, fixed.unit) : 1));
    }
    for (ChannelId id = 0; id < channels.size(); ++id)
        if (std::ranges::none_of(columns, [&](const ExportColumn& column) { return column.channel == id; }))
            columns.push_back(exportColumn(channels[id], id));
    // So that the built-in simulator's other columns have the same places with any car.
    if (run.info().simulated && run.info().benchName == QObject::tr("simulator"))
        std::stable_partition(columns.begin(), columns.end(),
                              [](const ExportColumn& column) { return !column.header.startsWith("battery_"); });
    return columns;
}

/// A channel of the bench that has this name or header keeps its column.
void addOwnColumn(std::vector<ExportColumn>& columns, Channel channel) {
    const auto taken = [&](const ExportColumn& column) {
        return column.name == channel.name || column.header == columnName(channel);
    };
    while (std::ranges::any_of(columns, taken))
        channel.name.prepend("test_");
    columns.push_back(exportColumn(channel));
}

/// As a run's own `distance`: the trapezoid rule over the good polls of the tacho.
class Odometer {
public:
    double kmAt(double timeS, double kmh) {
        if (std::isfinite(kmh)) {
            km_ += std::isnan(kmh_) ? 0 : (kmh_ + kmh) / 2 * (timeS - timeS_) / kSecondsPerHour;
            timeS_ = timeS;
            kmh_ = kmh;
        }
        return km_;
    }

private:
    double km_ = 0;
    double timeS_ = 0;
    double kmh_ = kNoValue;
};

} // namespace

ExportRows::ExportRows(const QString& runFile, ExportOptions options)
    : options_(std::move(options)), judgement_(judge(runFile)), run_(runFile), columns_(recordedColumns(run_)),
      addsDistance_(!run_.find("distance")), addsGear_(!run_.find("gear")) {
    if (run_.info().profileName == kFreeDriveName)
        columns_.front().factor = kNoValue; // It had no target.
    if (addsDistance_)
        addOwnColumn(columns_, {"distance", "km"});
    measured_ = columns_.size();
    addPlanColumns();
}

std::optional<Judgement> ExportRows::judge(const QString& runFile) const {
    try {
        Judgement judgement =
            judgeRun(runFile, {.progress = [this](double share) { report(share * kJudgingShare); }, .coach = false});
        judgement.run.reset();
        return judgement;
    } catch (const InputError&) {
        // Damage shows again when the run is opened, or its samples are written.
        return {};
    }
}

void ExportRows::addPlanColumns() {
    const auto add = [this](const Channel& channel) { addOwnColumn(columns_, channel); };
    if (addsGear_)
        add({"gear"});
    add({"cycle"});
    add({"band_low", "km/h"});
    add({"band_high", "km/h"});
    add({"outside_band"});
    if (options_.rateHz)
        add({kBridgedColumn});
}

void ExportRows::report(double share) const {
    if (options_.progress)
        options_.progress(share);
}

QList<std::pair<QString, QString>> ExportRows::details() const {
    const RunInfo& info = run_.info();
    QList<std::pair<QString, QString>> details;
    const auto add = [&](const QString& key, const QString& value) {
        if (!value.isEmpty())
            details.emplace_back(key, value.simplified());
    };
    add("started", info.startedAt.toString(Qt::ISODate));
    add("test", info.profileTitle.isEmpty() ? info.profileName : info.profileTitle);
    add("rule_set", info.rulesName);
    add("marks", marksOf(info).join(", "));
    if (judgement_) {
        add("verdict", verdictWord(judgement_->verdict.valid()));
        add("reasons", reasonsOf(judgement_->verdict).join(' '));
        add("seal", nameOf(judgement_->seal.state));
        add("digest", judgement_->seal.digest);
    }
    const QMap<QString, QString> own = detailsOf(info);
    for (const Detail& detail : knownDetails())
        add(detail.key, own.value(detail.key));
    for (size_t i = 0; i < run_.corrections().size(); ++i)
        add(QString("correction_%1").arg(i + 1), sentenceOf(run_.corrections()[i]));
    add("bench", info.benchName);
    add("recorded_by", "dynoaid " + info.programVersion);
    return details;
}

double ExportRows::outsideBand(double profileTimeS, double reachS) const {
    const Verdict& verdict = judgement_->verdict;
    // An excursion or a gap holds whole ticks, and a tick stands for the time around it.
    const auto meets = [&](const auto& stretches) {
        constexpr double kEdgeS = 1e-6;
        const auto next = std::ranges::partition_point(stretches, [&](const auto& one) {
            return one.startS + one.durationS - kHalfTickS <= profileTimeS - reachS + kEdgeS;
        });
        return next != stretches.end() && next->startS - kHalfTickS <= profileTimeS + reachS + kEdgeS;
    };
    if (meets(verdict.excursions))
        return 1;
    const auto pastList = [&](const auto& stretches) {
        return stretches.size() >= Verdict::kMostListed && profileTimeS > stretches.back().startS;
    };
    const bool unknown = profileTimeS > verdict.judgedS + kTickS || meets(verdict.gaps) ||
                         pastList(verdict.excursions) || pastList(verdict.gaps);
    return unknown ? kNoValue : 0;
}

void ExportRows::appendPlan(std::vector<double>& values, double profileTimeS, bool running, double reachS) const {
    constexpr size_t kPlanColumns = 4;
    if (!judgement_ || isFree(judgement_->profile) || std::isnan(profileTimeS))
        return values.resize(values.size() + kPlanColumns + (addsGear_ ? 1 : 0), kNoValue);
    const Profile& profile = judgement_->profile;
    const Band band = bandAt(profile, judgement_->rules, profileTimeS);
    if (addsGear_)
        values.push_back(profile.gearAt(profileTimeS));
    values.insert(values.end(), {double(profile.roundAt(profileTimeS) + 1), band.lowKmh, band.highKmh,
                                 running ? outsideBand(profileTimeS, reachS) : kNoValue});
}

void ExportRows::forEach(const std::function<void(const Row&)>& visit) const {
    const std::vector<ExportColumn> measured(columns_.begin(), columns_.begin() + qsizetype(measured_));
    const auto placeOf = [&](const char* name) {
        return size_t(std::ranges::find(measured, name, &ExportColumn::name) - measured.begin());
    };
    const size_t profileTime = placeOf("profile_time"), running = placeOf("running");
    const double reachS = options_.rateHz ? std::max(0.5 / *options_.rateHz - kHalfTickS, 0.0) : 0;

    std::vector<double> whole;
    const auto complete = [&](double timeS, bool tachoPolled, std::span<const double> values) {
        whole.assign(values.begin(), values.begin() + qsizetype(measured_));
        appendPlan(whole, profileTime < measured_ ? values[profileTime] : timeS,
                   running == measured_ || values[running] != 0, reachS);
        whole.insert(whole.end(), values.begin() + qsizetype(measured_), values.end());
        visit({timeS, tachoPolled, whole});
    };
    FixedRateRows atRate(measured, kRawSpeedColumn, options_.rateHz.value_or(1),
                         [&](double timeS, std::span<const double> values) { complete(timeS, true, values); });

    const double durationS = run_.durationS();
    std::vector<double> values(measured_);
    Odometer odometer;
    qint64 rows = 0;
    run_.forEachRow([&](const Row& row) {
        if (rows++ % kRowsPerProgress == 0)
            report(std::lerp(kJudgingShare, 1, durationS > 0 ? row.timeS / durationS : 0));
        for (size_t i = 0; i < measured_; ++i) {
            const double value = measured[i].channel ? row.values[*measured[i].channel] : kNoValue;
            values[i] = std::isnan(value) ? value : value * measured[i].factor;
        }
        if (addsDistance_)
            values.back() = odometer.kmAt(row.timeS, values[kRawSpeedColumn]);
        if (options_.rateHz)
            atRate.add(row.timeS, row.tachoPolled, values);
        else
            complete(row.timeS, row.tachoPolled, values);
    });
    atRate.finish();
}

} // namespace dynoaid
