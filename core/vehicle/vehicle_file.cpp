#include "core/vehicle/vehicle_file.h"

#include "core/base/toml_table.h"
#include "core/base/toml_text.h"
#include "core/vehicle/gearing.h"
#include "core/vehicle/vehicle_needs.h"

#include <QLocale>
#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <cmath>

namespace dynoaid {
namespace {

constexpr qint64 kMostVehicleBytes = 256 << 10;
constexpr size_t kMostGears = 24;

constexpr double kMostRpm = 30'000;
constexpr double kMostPowerKw = 5000;
constexpr double kMostMarginPct = 50;

template <typename Owner>
struct Figure {
    const char* key;
    double Owner::*member;
    double least;
    double most;
};

constexpr std::array<Figure<Vehicle>, 5> kVehicleFigures{{
    {"test_mass_kg", &Vehicle::massKg, kLeastMassKg, kMostMassKg},
    {"running_order_mass_kg", &Vehicle::runningOrderMassKg, kLeastMassKg, kMostMassKg},
    {"rated_power_kw", &Vehicle::ratedPowerKw, 0.1, kMostPowerKw},
    {"top_speed_kmh", &Vehicle::topSpeedKmh, 5, 600},
    {"battery_kwh", &Vehicle::batteryKwh, 0.01, 5000},
}};
constexpr std::array<Figure<Gearbox>, 3> kGearboxFigures{{
    {"idle_rpm", &Gearbox::idleRpm, 100, kMostRpm},
    {"rated_rpm", &Gearbox::ratedRpm, 100, kMostRpm},
    {"axle_ratio", &Gearbox::axleRatio, 0.1, 100},
}};
constexpr std::array<Figure<WltpOptions>, 9> kWltpFigures{{
    {"downscale", &WltpOptions::downscale, 0, 0.999},
    {"cap_kmh", &WltpOptions::capKmh, 5, 600},
    {"limiter_rpm", &WltpOptions::limiterRpm, 100, kMostRpm},
    {"min_drive_rpm", &WltpOptions::minDriveRpm, 100, kMostRpm},
    {"min_up_rpm", &WltpOptions::minUpRpm, 100, kMostRpm},
    {"min_down_rpm", &WltpOptions::minDownRpm, 100, kMostRpm},
    {"start_up_rpm", &WltpOptions::startUpRpm, 100, kMostRpm},
    {"start_down_rpm", &WltpOptions::startDownRpm, 100, kMostRpm},
    {"start_until_s", &WltpOptions::startUntilS, 0, 1800},
}};

QStringList powertrainNames() {
    return {"combustion", "hybrid", "electric"};
}

/// Also refuses any key that is neither a figure's nor one of `otherKeys`.
template <typename Owner, size_t Count>
void readFigures(const Section& keys, Owner& owner, const std::array<Figure<Owner>, Count>& figures,
                 QStringList otherKeys) {
    for (const Figure<Owner>& figure : figures)
        otherKeys << figure.key;
    keys.allowOnly(otherKeys);
    for (const Figure<Owner>& figure : figures)
        owner.*figure.member = keys.within(figure.key, figure.least, figure.most, owner.*figure.member);
}

void readRoadLoad(const Section& keys, Vehicle& vehicle) {
    const bool us = keys.has("road_load_us");
    const QString key = us ? "road_load_us" : "road_load";
    if (us && keys.has("road_load"))
        throw keys.error(key, QObject::tr("\"road_load_us\" cannot stand beside \"road_load\". Keep one of them."));
    if (!keys.has(key))
        return;
    const std::vector<double> load = numbersIn(keys.values[key]);
    if (load.size() != 3 || std::ranges::any_of(load, [](double f) { return std::abs(f) > kMostRoadLoad; }))
        throw keys.error(key, QObject::tr("%1 must be three numbers, such as [200, 0.35, 0.032].").arg(inQuotes(key)));
    giveRoadLoad(vehicle, {load[0], load[1], load[2]}, us);
}

std::vector<FullLoadPoint> readFullLoad(const Section& keys) {
    const QVariantList points = keys.values.value("full_load").toList();
    if (keys.has("full_load") && (points.size() < 2 || points.size() > kMostCurvePoints))
        throw keys.error("full_load",
                         QObject::tr("\"full_load\" must list 2 to %1 points, such as [[800, 9.4], [4000, 110]].")
                             .arg(kMostCurvePoints));
    std::vector<FullLoadPoint> curve;
    for (const QVariant& point : points) {
        std::vector<double> cells = numbersIn(point);
        if (cells.size() == 2)
            cells.push_back(0);
        if (cells.size() != 3 || cells[0] <= 0 || cells[0] > kMostRpm || cells[1] < 0 || cells[1] > kMostPowerKw ||
            cells[2] < 0 || cells[2] > kMostMarginPct)
            throw keys.error("full_load", QObject::tr("point %1 of \"full_load\" must be rpm, kW, and perhaps a margin "
                                                      "of up to %2 %, such as [2000, 67].")
                                              .arg(curve.size() + 1)
                                              .arg(kMostMarginPct));
        if (!curve.empty() && cells[0] <= curve.back().rpm)
            throw keys.error(
                "full_load",
                QObject::tr("in \"full_load\", %1 rpm follows %2 rpm. Sort the points by rising engine speed.")
                    .arg(cells[0])
                    .arg(curve.back().rpm));
        curve.push_back({cells[0], cells[1], cells[2]});
    }
    return curve;
}

std::vector<double> readGears(const Section& keys, const QString& key, const char* example) {
    std::vector<double> gears = numbersIn(keys.values.value(key));
    if (keys.has(key) && (gears.empty() || gears.size() > kMostGears || std::ranges::min(gears) <= 0 ||
                          std::ranges::max(gears) > kMostRpm))
        throw keys.error(key, QObject::tr("%1 must list 1 to %2 numbers above 0, such as %3.")
                                  .arg(inQuotes(key), QString::number(kMostGears), example));
    if (const auto wrong = std::ranges::adjacent_find(gears, std::less_equal()); wrong != gears.end())
        throw keys.error(
            key, QObject::tr("in %1, %2 follows %3. List the gears from the first up, so that the numbers fall.")
                     .arg(inQuotes(key))
                     .arg(wrong[1])
                     .arg(wrong[0]));
    return gears;
}

void readRatios(const Section& keys, Gearbox& gearbox) {
    if (keys.has("rpm_per_kmh"))
        throw keys.error("rpm_per_kmh", QObject::tr("\"rpm_per_kmh\" cannot stand beside \"ratios\", \"axle_ratio\" or "
                                                    "\"tyre\". Give the gears in one way."));
    if (!keys.has("ratios") || !keys.has("axle_ratio") || !keys.has("tyre"))
        throw keys.error("ratios", QObject::tr("\"ratios\", \"axle_ratio\" and \"tyre\" go together. Give all three."));
    gearbox.ratios = readGears(keys, "ratios", "[3.8, 2.1, 1.3]");
    gearbox.tyre = keys.text("tyre");
    if (!(rollingCircumferenceMm(gearbox.tyre) > 0))
        throw keys.error("tyre", QObject::tr("\"tyre\" must be a size as on its wall, such as 225/45 R17."));
    gearbox.rpmPerKmh = rpmPerKmhOf(gearbox);
}

Gearbox readGearbox(const Section& keys) {
    Gearbox gearbox;
    readFigures(keys, gearbox, kGearboxFigures, {"rpm_per_kmh", "ratios", "tyre", "full_load"});
    if (keys.has("ratios") || keys.has("axle_ratio") || keys.has("tyre"))
        readRatios(keys, gearbox);
    else
        gearbox.rpmPerKmh = readGears(keys, "rpm_per_kmh", "[107.5, 56.6, 37.1]");
    gearbox.fullLoad = readFullLoad(keys);
    return gearbox;
}

WltpOptions readWltpOptions(const Section& keys) {
    WltpOptions options;
    readFigures(keys, options, kWltpFigures, {"class", "suppress_gear_0", "skip_crawler_gear", "automatic_clutch"});
    options.cycleClass = wltcClasses().value(keys.choice("class", wltcClasses(), -1));
    options.suppressGear0 = keys.flag("suppress_gear_0", false);
    options.skipCrawlerGear = keys.flag("skip_crawler_gear", false);
    options.automaticClutch = keys.flag("automatic_clutch", false);
    return options;
}

QString tomlString(const QString& text) {
    QString escaped;
    for (const QChar c : text)
        escaped += c == '"' || c == '\\'                  ? "\\" + QString(c)
                   : c.category() == QChar::Other_Control ? QString("\\u%1").arg(int(c.unicode()), 4, 16, QChar('0'))
                                                          : QString(c);
    return '"' + escaped + '"';
}

QString tomlNumbers(const std::vector<double>& numbers) {
    QStringList texts;
    for (const double number : numbers)
        texts << QString::number(number, 'f', QLocale::FloatingPointShortest);
    return texts.join(", ");
}

template <typename Owner, size_t Count>
QString tomlFigures(const Owner& owner, const std::array<Figure<Owner>, Count>& figures) {
    QString text;
    for (const Figure<Owner>& figure : figures)
        if (const double value = owner.*figure.member; !std::isnan(value) && (value != 0 || figure.least == 0))
            text += QString("%1 = %2\n").arg(figure.key, tomlNumbers({value}));
    return text;
}

QString gearboxToToml(const Gearbox& gearbox) {
    QString text = "\n[gearbox]\n" + tomlFigures(gearbox, kGearboxFigures);
    if (!gearbox.tyre.isEmpty())
        text += "tyre = " + tomlString(gearbox.tyre) + '\n';
    if (!gearbox.ratios.empty())
        text += "ratios = [" + tomlNumbers(gearbox.ratios) + "]\n";
    else if (!gearbox.rpmPerKmh.empty())
        text += "rpm_per_kmh = [" + tomlNumbers(gearbox.rpmPerKmh) + "]\n";
    QString points;
    for (const FullLoadPoint& point : gearbox.fullLoad)
        points += "    [" + tomlNumbers({point.rpm, point.powerKw, point.marginPct}) + "],\n";
    return points.isEmpty() ? text : text + "full_load = [\n" + points + "]\n";
}

} // namespace

Vehicle loadVehicle(const QString& file) {
    return parseVehicle(readSmallFile(file, kMostVehicleBytes), file);
}

Vehicle parseVehicle(const QByteArray& bytes, const QString& file) {
    const QString notText = QObject::tr("it is not a vehicle file, which is plain text; write it in a text editor");
    const toml::table root = parseToml(decodeToml(bytes, file, notText), file);
    const Section keys = sectionOf(root, file);
    const auto table = [&](const char* name) {
        if (!root[name].is_table())
            throw keys.error(name,
                             QObject::tr("%1 must be a heading in single brackets: [%2].").arg(inQuotes(name), name));
        return sectionOf(*root[name].as_table(), file, name, keys.lines[name]);
    };
    Vehicle vehicle{.file = file};
    readFigures(keys, vehicle, kVehicleFigures,
                {"name", "vin", "powertrain", "road_load", "road_load_us", "gearbox", "wltp"});
    vehicle.name = keys.text("name").trimmed();
    vehicle.vin = keys.text("vin", "");
    vehicle.powertrain = Powertrain(keys.choice("powertrain", powertrainNames(), 0));
    readRoadLoad(keys, vehicle);
    if (keys.has("gearbox"))
        vehicle.gearbox = readGearbox(table("gearbox"));
    if (keys.has("wltp"))
        vehicle.wltp = readWltpOptions(table("wltp"));
    return vehicle;
}

QByteArray vehicleToToml(const Vehicle& vehicle) {
    QString text = "name = " + tomlString(vehicle.name) + '\n';
    if (!vehicle.vin.isEmpty())
        text += "vin = " + tomlString(vehicle.vin) + '\n';
    text += "powertrain = " + tomlString(powertrainNames()[int(vehicle.powertrain)]) + '\n' +
            tomlFigures(vehicle, kVehicleFigures);
    if (const auto [f0, f1, f2] = givenRoadLoad(vehicle); f0 != 0 || f1 != 0 || f2 != 0)
        text += (vehicle.usRoadLoad ? "road_load_us = [" : "road_load = [") + tomlNumbers({f0, f1, f2}) + "]\n";
    if (vehicle.gearbox)
        text += gearboxToToml(*vehicle.gearbox);
    const WltpOptions& wltp = vehicle.wltp;
    const QString options = (wltp.cycleClass.isEmpty() ? QString() : "class = " + tomlString(wltp.cycleClass) + '\n') +
                            tomlFigures(wltp, kWltpFigures) + (wltp.suppressGear0 ? "suppress_gear_0 = true\n" : "") +
                            (wltp.skipCrawlerGear ? "skip_crawler_gear = true\n" : "") +
                            (wltp.automaticClutch ? "automatic_clutch = true\n" : "");
    return (options.isEmpty() ? text : text + "\n[wltp]\n" + options).toUtf8();
}

Vehicle checkedVehicle(const Vehicle& vehicle) {
    try {
        Vehicle read = parseVehicle(vehicleToToml(vehicle), {});
        read.file = vehicle.file;
        return read;
    } catch (const InputError& error) {
        static const QRegularExpression kPlace(R"(^(, line \d+)?: (\[\w+\]:? )?)");
        throw InputError(error.message().remove(kPlace));
    }
}

} // namespace dynoaid
