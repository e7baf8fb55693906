#include "core/bench/coupler_bench.h"

#include "core/base/error.h"
#include "core/bench/bench_file.h"
#include "core/bench/wago.h"

#include <QObject>
#include <QRegularExpression>

#include <cmath>
#include <numbers>

namespace dynoaid {
namespace {

/// Points closer than this are the same reading taken twice, give or take noise.
constexpr double kLeastCalibrationCounts = 20;

QString calibratedChannel(const CouplerChannel& channel, const CouplerSignal& signal) {
    const auto shown = [](double number) { return QString::number(number, 'g', 9); };
    const auto& [a, b] = signal.points;
    const double slope = (b.value - a.value) / (b.counts - a.counts);
    const double offset = a.value - slope * a.counts;
    QString formula =
        QString("%1 * %2[%3] %4 %5[%3]")
            .arg(channel.counts, shown(slope), channel.unit, offset < 0 ? "-" : "+", shown(std::abs(offset)));
    if (QLatin1String(channel.unit) == QLatin1String("%"))
        formula = "clamp(" + formula + ", 0[%], 100[%])";
    QString text =
        QString("\n[channel.%1] # %2 counts are %3 %6, and %4 counts are %5 %6\nformula = \"%7\"\nunit = \"%6\"\n")
            .arg(channel.name, shown(a.counts), shown(a.value), shown(b.counts), shown(b.value), channel.unit, formula);
    if (signal.calibratedOn.isValid())
        text += "calibrated = " + signal.calibratedOn.toString(Qt::ISODate) + '\n';
    if (const double error = signal.checkError(); std::isfinite(error))
        text += QString("# checked: at %1 %3 it reads %2 %3\n")
                    .arg(shown(signal.check.value), QString::number(signal.check.value + error, 'f', 2), channel.unit);
    return text;
}

QString codingOf(const CouplerSignal& signal, bool isTacho) {
    QString text;
    if (signal.lowWordFirst)
        text += "word_order = \"low-first\"\n";
    if (signal.lowByteFirst)
        text += "byte_order = \"low-first\"\n";
    if (signal.statusBits)
        text += QString::asprintf("mask = 0x%04X\nfault_mask = 0x%04X # a broken wire, or beyond the range\n",
                                  0xFFFF & ~wago::kStatusBits, wago::kFaultBits);
    if (signal.counter)
        text += "counter = true # pulses per second\n";
    else if (isTacho)
        text += "rails = true # a value at either end is no speed, and no point to calibrate with\n";
    return text;
}

/// What `calibratedChannel` writes, with any numbers. A formula that someone has added to does not match.
QRegularExpression calibrationPatternOf(const CouplerChannel& channel) {
    return QRegularExpression(
        QString(R"(\n\[channel\.%1\] #.*\nformula = "(clamp\()?%2 \* %3 [+-] %3(, 0\[%\], 100\[%\]\))?"\nunit = .*\n)"
                R"((calibrated = .*\n)?(# checked: .*\n)?)")
            .arg(channel.name, channel.counts, R"([-+.e0-9]+\[[^]]+\])"));
}

/// The keys that the form sets, but for the calibrations. None if the text is no bench file.
QVariantMap readingKeysOf(const QString& benchText) {
    QVariantMap found;
    const auto take = [&](const std::vector<NamedSection>& sections, const QString& name, const QStringList& keys) {
        if (const NamedSection* section = sectionNamed(sections, name))
            for (const QString& key : keys)
                found[name + '.' + key] = section->keys.values.value(key);
    };
    try {
        const BenchFile file = readBenchFile(benchText.toUtf8(), {});
        take(file.devices, "coupler", {"driver", "host", "port", "unit_id", "poll", "simulator"});
        for (const CouplerChannel& channel : kCouplerChannels)
            take(file.channels, channel.counts,
                 {"device", "table", "address", "type", "word_order", "byte_order", "mask", "fault_mask", "counter"});
    } catch (const InputError&) {
        return {};
    }
    return found;
}

} // namespace

bool CouplerSignal::calibrated() const {
    return std::isfinite(points[0].counts + points[0].value + points[1].counts + points[1].value) &&
           calibrationFault().isEmpty();
}

QString CouplerSignal::calibrationFault() const {
    const double apart = std::abs(points[1].counts - points[0].counts);
    // A float comes scaled already, so that even a difference of 1 may be its whole range.
    if (apart == 0 || (apart < kLeastCalibrationCounts && !type.startsWith("float")))
        return QObject::tr("both points have nearly the same counts. Check the address, and take them further apart.");
    if (points[0].value == points[1].value)
        return QObject::tr("both points have the same value. Take them further apart.");
    return {};
}

double CouplerSignal::checkError() const {
    const auto& [a, b] = points;
    return calibrated()
               ? a.value + (check.counts - a.counts) * (b.value - a.value) / (b.counts - a.counts) - check.value
               : kNoValue;
}

double kmhPerPulsePerS(int pulsesPerTurn, double rollerDiameterMm) {
    constexpr double kKmhPerMmPerS = 0.0036;
    return std::numbers::pi * rollerDiameterMm / pulsesPerTurn * kKmhPerMmPerS;
}

QString benchTextOf(const CouplerSetup& setup) {
    QString text =
        QString("# Made on the Bench screen of dynoaid. It can be edited and extended like any bench file.\n\n"
                "[device.coupler]\ndriver = \"modbus-tcp\"\nhost = %1\nport = %2\nunit_id = %3\npoll = \"%4 ms\"\n")
            .arg(tomlText(setup.host), QString::number(setup.port), QString::number(setup.unitId),
                 QString::number(setup.pollMs));
    if (setup.simulator)
        text += "simulator = true # marks every run as simulated\n";
    for (size_t i = 0; i < setup.inputs.size(); ++i) {
        const CouplerSignal& signal = setup.inputs[i];
        if (!signal.used)
            continue;
        text += QString("\n[channel.%1]\ndevice = \"coupler\"\ntable = %2\naddress = %3\ntype = %4\n")
                    .arg(kCouplerChannels[i].counts, tomlText(signal.table), QString::number(signal.address),
                         tomlText(signal.type));
        text += codingOf(signal, i == 0);
        if (signal.calibrated())
            text += calibratedChannel(kCouplerChannels[i], signal);
    }
    return text;
}

bool readsAlike(const QString& benchText, const QString& otherText) {
    return readingKeysOf(benchText) == readingKeysOf(otherText);
}

std::optional<QString> recalibrated(QString benchText, const CouplerSetup& setup) {
    if (!readsAlike(benchText, benchTextOf(setup)))
        return {};
    for (size_t i = 0; i < setup.inputs.size(); ++i) {
        if (!setup.inputs[i].used || !setup.inputs[i].calibrated())
            continue;
        const CouplerChannel& channel = kCouplerChannels[i];
        const QString text = calibratedChannel(channel, setup.inputs[i]);
        const qsizetype countsAt = benchText.indexOf(QString("\n[channel.%1]").arg(channel.counts));
        if (const QRegularExpressionMatch old = calibrationPatternOf(channel).match(benchText); old.hasMatch())
            benchText.replace(old.capturedStart(), old.capturedLength(), text);
        else if (countsAt >= 0 && !benchText.contains(QString("[channel.%1]").arg(channel.name)))
            benchText.insert(countsAt, text);
        else
            return {};
    }
    return benchText;
}

} // namespace dynoaid
