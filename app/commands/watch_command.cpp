// dynoaid watch: runs a bench alone, and shows or writes its channels.
#include "app/commands/live.h"
#include "app/engine/diagnostics.h"
#include "core/table/csv_writer.h"

#include <cmath>

namespace dynoaid {
namespace {

constexpr double kWatchPrintsEveryS = 0.5;
constexpr int kWatchLeastColumnWidth = 12;

/// A row per poll, from the first poll that a device answers.
class WatchLog {
public:
    WatchLog(const Bench& bench, const QString& file, double seconds) : seconds_(seconds) {
        QStringList header{"time_s"};
        for (ChannelId id = 0; id < bench.channels.size(); ++id) {
            header << columnName(bench.channels[id]);
            if (bench.channels[id].kind == ChannelKind::Input)
                inputs_.push_back(id);
        }
        if (!file.isEmpty())
            csv_.emplace(file).header(header);
    }

    /// Returns whether the time is not up yet.
    bool add(const Rows& rows, const CellStatus& status) {
        for (size_t i = 0; i < rows.size(); ++i) {
            const Row row = rows[i];
            if (!beganS_ && std::ranges::any_of(inputs_, [&](ChannelId id) { return std::isfinite(row.values[id]); }))
                beganS_ = row.timeS;
            if (csv_ && beganS_ && row.timeS - *beganS_ <= seconds_) {
                csv_->number(row.timeS - *beganS_);
                csv_->row(row.values);
            }
        }
        if (csv_)
            csv_->flush();
        if (!answeredS_ &&
            std::ranges::all_of(status.devices, [](const DeviceStatus& device) { return device.polls > 0; }))
            answeredS_ = monotonicS();
        return !answeredS_ || elapsedS() < seconds_;
    }

    double elapsedS() const { return monotonicS() - beganS_.value_or(answeredS_.value_or(monotonicS())); }

    void commit() {
        if (csv_)
            csv_->commit();
    }

private:
    double seconds_;
    std::vector<ChannelId> inputs_;
    std::optional<double> beganS_;
    std::optional<double> answeredS_;
    std::optional<CsvWriter> csv_;
};

QString watchLine(const Bench& bench, const QString& first, const std::function<QString(ChannelId)>& cell) {
    QString line = first.rightJustified(8);
    for (ChannelId id = 0; id < bench.channels.size(); ++id)
        if (bench.channels[id].kind != ChannelKind::Run)
            line += "  " + cell(id).rightJustified(
                               std::max<qsizetype>(columnName(bench.channels[id]).size(), kWatchLeastColumnWidth));
    return line;
}

QJsonObject channelsAsJson(const Bench& bench, const CellStatus& status) {
    QJsonObject channels;
    for (ChannelId id = 0; id < bench.channels.size(); ++id) {
        const Sample& sample = status.samples[id];
        channels[bench.channels[id].name] =
            QJsonObject{{"value", sample.good() ? QJsonValue(sample.value) : QJsonValue()},
                        {"unit", bench.channels[id].unit},
                        {"quality", nameOf(sample.quality)}};
    }
    return {{"channels", channels}};
}

int watchCommand(const Arguments& arguments) {
    const double seconds = arguments.positive("seconds").value_or(std::numeric_limits<double>::infinity());
    const QString file = arguments.has("csv") ? arguments.output("csv") : QString();
    const QString diagnostics = arguments.optionalOutput("diagnostics");
    const bool forPeople = file.isEmpty() && !arguments.has("json");
    auto engine = std::make_unique<Engine>(arguments.required("bench"));
    const Bench bench = engine->bench();
    applyBusOptions(arguments, *engine);
    const auto feed = engine->worker().subscribe();
    WatchLog log(bench, file, seconds);
    if (forPeople)
        print(watchLine(bench, "time_s", [&](ChannelId id) { return columnName(bench.channels[id]); }));

    CellStatus last = engine->worker().status();
    qint64 dropped = 0;
    double printAtS = kWatchPrintsEveryS;
    const auto turn = [&](const CellStatus& status) {
        last = status;
        const bool goOn = log.add(feed->take().rows, status);
        if (const qint64 before = std::exchange(dropped, feed->dropped()); dropped > before)
            warn(QObject::tr("%1 polls are missing, because the output did not take them in time")
                     .arg(dropped - before));
        if (forPeople && (log.elapsedS() >= printAtS || !goOn)) {
            printAtS = log.elapsedS() + kWatchPrintsEveryS;
            print(watchLine(bench, QString::number(log.elapsedS(), 'f', 1), [&](ChannelId id) {
                return status.samples[id].good() ? QString::number(status.samples[id].value)
                                                 : nameOf(status.samples[id].quality);
            }));
        }
        return goOn;
    };
    const auto end = [&] {
        engine.reset(); // The outputs are made safe before the disk is waited for.
        if (!diagnostics.isEmpty())
            saveDiagnostics(diagnostics, &bench, last);
    };
    try {
        runLive(*engine, turn);
    } catch (const DeviceError&) {
        end();
        throw;
    }
    end();
    log.add(feed->take().rows, last);
    log.commit();
    if (arguments.has("json"))
        print(channelsAsJson(bench, last));
    return kExitDone;
}

const CommandEntry kWatchEntry([] {
    return Command{
        "watch",
        {},
        QObject::tr("Runs a bench without a run, and shows every channel."),
        "dynoaid watch --bench cell1.toml --seconds 10 --csv channels.csv",
        QList<QCommandLineOption>{
            {"bench", QObject::tr("The bench file."), "F"},
            {"seconds", QObject::tr("Stops after this long. Otherwise Ctrl+C stops it."), "N"},
            {"csv", QObject::tr("Writes a row per poll. \"-\" is standard output."), "OUT"},
            {"json", QObject::tr("Prints the last sample of each channel as JSON.")},
            {"diagnostics", QObject::tr("At the end, writes the version, bench, log and last requests."), "OUT"},
        } + busOptions(),
        watchCommand};
});

} // namespace
} // namespace dynoaid
