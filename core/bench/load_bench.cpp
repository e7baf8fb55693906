#include "core/bench/load_bench.h"

#include "core/base/suggest.h"
#include "core/bench/device_channel.h"
#include "core/bus/dependencies.h"

#include <QFile>
#include <QFileInfo>
#include <QObject>
#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

constexpr size_t kMostChannels = 5000;
constexpr size_t kMostDevices = 64;

const std::array<Channel, RunChannelCount>& runChannels() {
    static const std::array<Channel, RunChannelCount> channels{{{"profile_time", "s", ChannelKind::Run},
                                                                {"target", "km/h", ChannelKind::Run},
                                                                {"phase", "", ChannelKind::Run},
                                                                {"grade", "%", ChannelKind::Run},
                                                                {"running", "", ChannelKind::Run},
                                                                {"distance", "km", ChannelKind::Run},
                                                                {"gear", "", ChannelKind::Run}}};
    return channels;
}

void checkChannelName(const NamedSection& table) {
    static const QRegularExpression plainName("\\A[A-Za-z_][A-Za-z0-9_]{0,63}\\z");
    if (!table.name.contains(plainName))
        throw table.keys.error({}, QObject::tr("a channel's name is up to 64 letters (a to z), digits and underscores, "
                                               "and does not begin with a digit."));
    if (QStringList{"and", "or", "not", "pi"}.contains(table.name) ||
        findChannel(std::span(runChannels()).first(Distance), table.name))
        throw table.keys.error({}, QObject::tr("the name %1 is built in. Choose another.").arg(inQuotes(table.name)));
}

ChannelKind kindOfChannel(const Section& keys) {
    static const QMap<QString, ChannelKind> kinds{{"device", ChannelKind::Input},
                                                  {"formula", ChannelKind::Formula},
                                                  {"value", ChannelKind::Setting},
                                                  {"filter", ChannelKind::Sensor},
                                                  {"of", ChannelKind::Sensor}};
    QStringList given = kinds.keys();
    given.removeIf([&](const QString& key) { return !keys.has(key); });
    if (given.size() > 1)
        throw keys.error(given[1], QObject::tr("a channel has one source, but this has both %1 and %2. Make two "
                                               "channels of it. An output's formula is called \"send\".")
                                       .arg(inQuotes(given[0]), inQuotes(given[1])));
    if (given.size() == 1)
        return given[0] == "device" && keys.has("send") ? ChannelKind::Output : kinds[given[0]];
    for (const QString& key : keys.values.keys())
        if (!nearestWord(key, kinds.keys()).isEmpty() && key != "on")
            throw keys.error(key, QObject::tr("unknown key %1.").arg(inQuotes(key)) + didYouMean(key, kinds.keys()));
    throw keys.error(
        {}, QObject::tr("the channel has no source. Give it one of these keys: %1.").arg(kinds.keys().join(", ")));
}

void readRange(const Section& keys, Channel& channel) {
    if (!keys.has("range"))
        return;
    const QVariantList ends = keys.values["range"].toList();
    const auto isNumber = [](const QVariant& end) {
        return (end.typeId() == QMetaType::Double || end.typeId() == QMetaType::LongLong) &&
               std::isfinite(end.toDouble());
    };
    if (ends.size() != 2 || !std::ranges::all_of(ends, isNumber) || ends[0].toDouble() >= ends[1].toDouble())
        throw keys.error("range", QObject::tr("\"range\" must be two numbers, the lower first, such as [0, 10]."));
    channel.minimum = ends[0].toDouble();
    channel.maximum = ends[1].toDouble();
}

QDate calibrationDateOf(const Section& keys) {
    const QVariant value = keys.values.value("calibrated");
    const QDate date =
        value.typeId() == QMetaType::QDate ? value.toDate() : QDate::fromString(value.toString(), "yyyy-MM-dd");
    if (keys.has("calibrated") && !date.isValid())
        throw keys.error("calibrated",
                         QObject::tr("\"calibrated\" must be a date with the year first, such as 2026-03-31."));
    return date;
}

class BenchBuilder {
public:
    BenchBuilder(BenchFile tables, const QString& file) : tables_(std::move(tables)), bench_{file, tables_.text} {}

    Bench build() {
        checkSize();
        for (const NamedSection& table : tables_.devices)
            bench_.devices.push_back(readDevice(table));
        for (const NamedSection& table : tables_.publishers)
            bench_.publishers[table.name] = table.keys;
        declareChannels();
        readSensors();
        for (ChannelId id = 0; id < sections_.size(); ++id)
            readChannel(id);
        wiring_.rawSpeed = driveChannel("raw_speed", "km/h");
        wiring_.speed = driveChannel("speed", "km/h");
        driveChannel("throttle", "%");
        driveChannel("brake", "%");
        checkColumnNames();
        resolveDependencies(bench_, wiring_, sections_);
        dateCalibration();
        bench_.wiring = std::make_shared<const Wiring>(std::move(wiring_));
        return std::move(bench_);
    }

private:
    void checkSize() const {
        if (tables_.channels.empty())
            throw InputError(bench_.file, QObject::tr("the bench is empty of channels. Add a [channel.NAME]."));
        if (tables_.channels.size() > kMostChannels)
            throw tables_.channels[kMostChannels].keys.error(
                {}, QObject::tr("a bench may have at most %1 channels.").arg(kMostChannels));
        if (tables_.devices.size() > kMostDevices)
            throw tables_.devices[kMostDevices].keys.error(
                {}, QObject::tr("a bench may have at most %1 devices.").arg(kMostDevices));
    }

    void declare(const Channel& channel, const Section& keys) {
        scope_.ids[channel.name] = bench_.channels.size();
        scope_.units.push_back(keys.located("unit", [&] { return parseUnit(channel.unit); }));
        bench_.channels.push_back(channel);
        sections_.push_back(keys.without({"calibrated"}));
        calibrated_.push_back(calibrationDateOf(keys));
        wiring_.nodes.emplace_back();
    }

    void declareChannels() {
        for (const NamedSection& table : tables_.channels) {
            checkChannelName(table);
            declare({table.name, table.keys.text("unit", "").trimmed(), kindOfChannel(table.keys)}, table.keys);
        }
        if (scope_.ids.contains("raw_speed") && !scope_.ids.contains("speed")) {
            // Checked before the filter complains of it, at a table that is not in the file.
            if (bench_.channels[scope_.ids["raw_speed"]].kind != ChannelKind::Sensor)
                driveChannel("raw_speed", "km/h");
            const QVariantMap keys{{"filter", "predictive"}, {"input", "raw_speed"}, {"unit", "km/h"}};
            declare({"speed", "km/h", ChannelKind::Sensor},
                    {bench_.file, "channel.speed", sections_[scope_.ids["raw_speed"]].line, keys});
        }
        for (size_t i = 0; i < RunChannelCount; ++i) {
            const Channel& builtIn = runChannels()[i];
            const auto clashes = [&](const Channel& own) {
                return own.name == builtIn.name || columnName(own) == columnName(builtIn);
            };
            if (i >= Distance && std::ranges::any_of(bench_.channels, clashes))
                continue;
            wiring_.run[i] = bench_.channels.size();
            declare(builtIn, {});
        }
    }

    SensorContext contextOf(ChannelId id) const {
        return {sections_[id], bench_.channels[id].name, scope_, bench_.channels};
    }

    /// Before the formulas, and each after those that it names, because a sensor's unit follows from its input's.
    void readSensors() {
        Dependencies named(sections_.size());
        for (ChannelId id = 0; id < sections_.size(); ++id)
            for (const char* key : {"input", "of", "q", "r", "torque", "roller"})
                if (const QString name = sections_[id].values.value(key).toString();
                    bench_.channels[id].kind == ChannelKind::Sensor && scope_.ids.contains(name))
                    named[id].push_back(scope_.ids[name]);
        const QString mend = QObject::tr("A filter cannot feed itself.");
        for (const ChannelId id : evaluationOrder(named, bench_, sections_, mend))
            if (bench_.channels[id].kind == ChannelKind::Sensor)
                readSensorChannel(id);
    }

    void readSensorChannel(ChannelId id) {
        const Section& keys = sections_[id];
        Node& node = wiring_.nodes[id];
        if (keys.has("filter")) {
            node.source = id;
            node.sensor = readSensor(contextOf(id));
            for (const SensorInput& input : node.sensor->inputs)
                if (input.channel)
                    node.needs.push_back(*input.channel);
        } else {
            keys.allowOnly({"of", "output", "unit", "initial"});
            node.source = contextOf(id).channel("of");
            node.needs = {node.source};
            if (!wiring_.nodes[node.source].sensor)
                throw keys.error("of", QObject::tr("\"of\" must name a channel that has a \"filter\" key."));
        }
        chooseOutput(id, wiring_.nodes[node.source].sensor->outputs);
    }

    void chooseOutput(ChannelId id, const std::vector<SensorOutput>& outputs) {
        const Section& keys = sections_[id];
        Node& node = wiring_.nodes[id];
        QStringList names;
        for (const SensorOutput& output : outputs)
            names << output.name;
        const QString wanted = keys.text("output", "");
        if (wanted.startsWith("derivative") && wanted.back().isDigit() && !names.contains(wanted))
            throw keys.error("output", QObject::tr("this filter has no %1. A kinematic filter has as many derivatives "
                                                   "as its \"order\".")
                                           .arg(inQuotes(wanted)));
        node.output = size_t(keys.choice("output", names, keys.has("of") ? std::nullopt : std::optional(0)));
        QString& unit = bench_.channels[id].unit;
        if (!keys.has("unit"))
            unit = outputs[node.output].unit;
        node.outputFactor = keys.located("unit", [&] { return conversionFactor(outputs[node.output].unit, unit); });
        scope_.units[id] = parseUnit(unit);
    }

    void readChannel(ChannelId id) {
        const Section& keys = sections_[id];
        Node& node = wiring_.nodes[id];
        node.initial = keys.number("initial", kNoValue);
        switch (bench_.channels[id].kind) {
        case ChannelKind::Input:
            readDeviceChannel(keys, id, bench_, node);
            break;
        case ChannelKind::Output:
            readDeviceChannel(keys, id, bench_, node);
            readRange(keys, bench_.channels[id]);
            readFormula(id, "send");
            break;
        case ChannelKind::Formula:
            keys.allowOnly({"formula", "unit", "on", "initial"});
            readFormula(id, "formula");
            break;
        case ChannelKind::Setting:
            readSetting(id);
            break;
        case ChannelKind::Sensor:
        case ChannelKind::Run:
            break;
        }
    }

    void readFormula(ChannelId id, const QString& key) {
        const Section& keys = sections_[id];
        Node& node = wiring_.nodes[id];
        const QString text = keys.text(key);
        node.formula = keys.located(key, [&] { return compileFormula(text, scope_, bench_.channels[id].unit); });
        node.needs = node.formula.named;
        if (keys.has("on")) {
            node.on = contextOf(id).channel("on");
            node.needs.push_back(*node.on);
        }
        if (node.needs.empty() && !node.formula.delayed.empty())
            throw keys.error(key,
                             QObject::tr("nothing triggers this formula, since delay() does not. Add on = \"NAME\" "
                                         "with the channel whose samples should."));
    }

    void readSetting(ChannelId id) {
        const Section& keys = sections_[id];
        Channel& channel = bench_.channels[id];
        keys.allowOnly({"value", "range", "unit", "remote_set"});
        channel.remoteSet = keys.flag("remote_set", false);
        readRange(keys, channel);
        const double value = wiring_.nodes[id].initial = keys.number("value");
        if (value < channel.minimum || value > channel.maximum)
            throw keys.error("value", QObject::tr("\"value\" is outside \"range\". Change one of them."));
    }

    DriveChannel driveChannel(const QString& name, const QString& unit) const {
        if (!scope_.ids.contains(name))
            return {};
        const ChannelId id = scope_.ids[name];
        const Unit wanted = parseUnit(unit);
        if (scope_.units[id].dimension != wanted.dimension)
            throw sections_[id].error("unit",
                                      QObject::tr("%1 needs a unit like %2, but is %3. Mend \"unit\", or give "
                                                  "this channel another name.")
                                          .arg(inQuotes(name), inQuotes(unit), describe(scope_.units[id].dimension)));
        return {id, scope_.units[id].factor / wanted.factor};
    }

    /// From the end, so that a clash with a built-in channel is reported at the user's.
    void checkColumnNames() const {
        QSet<QString> taken{"time_s"};
        for (ChannelId id = bench_.channels.size(); id-- > 0;) {
            const QString column = columnName(bench_.channels[id]);
            if (taken.contains(column))
                throw sections_[id].error(
                    {},
                    QObject::tr("its CSV column %1 would be there twice. Choose another name.").arg(inQuotes(column)));
            taken.insert(column);
        }
    }

    void dateCalibration() {
        if (!wiring_.rawSpeed.id)
            return;
        for (const ChannelId id : upstreamOf(*wiring_.rawSpeed.id, wiring_))
            if (calibrated_[id].isValid() && (bench_.calibrated.isNull() || calibrated_[id] < bench_.calibrated))
                bench_.calibrated = calibrated_[id];
    }

    BenchFile tables_;
    Bench bench_;
    Wiring wiring_;
    Scope scope_;
    std::vector<Section> sections_; ///< By channel.
    std::vector<QDate> calibrated_; ///< By channel.
};

} // namespace

Bench loadBench(const QString& file) {
    if (QFileInfo(file).isDir())
        throw InputError(file, QObject::tr("this is a folder. Name a bench file in it."));
    QFile source(file);
    if (!source.open(QIODevice::ReadOnly))
        throw InputError(file, QObject::tr("the bench file cannot be read: %1.").arg(source.errorString()));
    return parseBench(source.read(kLargestBenchBytes + 1), file);
}

Bench parseBench(const QByteArray& text, const QString& file) {
    return BenchBuilder(readBenchFile(text, file), file).build();
}

} // namespace dynoaid
