#include "core/bench/can_bench.h"

#include "core/bench/bench_file.h"

#include <algorithm>

namespace dynoaid {
namespace {

constexpr QLatin1String kCanPartBegins("\n# From here on, the CAN form of the Bench screen writes this file.\n");
constexpr QLatin1String kCanPartEnds("\n# Up to here.\n");

/// Empty if there is none. One that has lost its last line runs to the end.
QString canPartOf(const QString& text) {
    const qsizetype begins = text.indexOf(kCanPartBegins), ends = text.indexOf(kCanPartEnds, begins);
    return begins < 0 ? QString() : text.mid(begins, ends < 0 ? -1 : ends + kCanPartEnds.size() - begins);
}

bool isCanDevice(const NamedSection& device) {
    return device.keys.values.value("driver") == "can";
}

QString canDeviceText(const QString& name, const CanSetup& setup) {
    QString text = QString("\n[device.%1]\ndriver = \"can\"\nadapter = %2\ninterface = %3\n")
                       .arg(name, tomlText(setup.adapter.kind), tomlText(setup.adapter.interface));
    if (setup.adapter.bitRate > 0)
        text += QString("bit_rate = %1\n").arg(setup.adapter.bitRate);
    if (setup.adapter.acknowledge)
        text += "acknowledge = true\n";
    // The cursor bridges three polls, and must not blink between the frames of a slow speed.
    if (const double staleAfterS = setup.picks.front().staleAfterS; staleAfterS > 0)
        text += QString("poll = \"%1 ms\"\n").arg(qRound(std::min(1000 * staleAfterS / 3, 1000.0)));
    text += "dbc = " + tomlText(setup.dbc) + '\n';
    if (setup.adapter.interface == kCanSimulator)
        text += "simulator = true # marks every run as simulated\n";
    return text;
}

QString canChannelText(const QString& name, const QString& device, const CanRole& role, const CanPick& pick) {
    QString text = QString("\n[channel.%1]\ndevice = %2\nsignal = %3\nunit = \"%4\"\n")
                       .arg(name, tomlText(device), tomlText(pick.signal), role.unit);
    if (!pick.signalUnit.isEmpty())
        text += "signal_unit = " + tomlText(pick.signalUnit) + '\n';
    if (pick.scale != 1)
        text += QString("scale = %1\n").arg(pick.scale, 0, 'g', 9);
    if (pick.staleAfterS > 0)
        text += QString("stale_after = \"%1 s\"\n").arg(pick.staleAfterS);
    if (pick.source)
        text += QString("source = %1\n").arg(*pick.source);
    if (pick.ofRoller)
        text += "speed_of = \"roller\"\n";
    return text;
}

CanPick canPickOf(const Section& keys) {
    return {keys.text("signal"),
            keys.text("signal_unit", ""),
            keys.number("scale", 1),
            keys.seconds("stale_after", 0),
            keys.has("source") ? std::optional(int(keys.integer("source", 0, 0xFF))) : std::nullopt,
            keys.text("speed_of", "") == "roller"};
}

} // namespace

QString withCanPart(const QString& text, const CanSetup& setup, const QString& file) {
    const BenchFile rest = readBenchFile(withoutCanPart(text).toUtf8(), file);
    const auto shared = std::ranges::find_if(rest.devices, [&](const NamedSection& device) {
        return isCanDevice(device) && device.keys.values.value("interface") == setup.adapter.interface;
    });
    QString device = shared == rest.devices.end() ? "car" : shared->name;
    while (shared == rest.devices.end() && sectionNamed(rest.devices, device))
        device += "_bus";
    QString part = kCanPartBegins + (shared == rest.devices.end() ? canDeviceText(device, setup) : QString());
    for (size_t i = 0; i < kCanRoles.size(); ++i)
        if (const CanRole& role = kCanRoles[i]; !setup.picks[i].signal.isEmpty())
            part += canChannelText(sectionNamed(rest.channels, role.channel) ? role.spareName : role.channel, device,
                                   role, setup.picks[i]);
    part += kCanPartEnds;
    const QString old = canPartOf(text);
    if (!old.isEmpty())
        return QString(text).replace(text.indexOf(old), old.size(), part);
    return text + (text.isEmpty() || text.endsWith('\n') ? "" : "\n") + part;
}

std::optional<CanSetup> canSetupIn(const QString& text, const QString& file) {
    const BenchFile whole = readBenchFile(text.toUtf8(), file), part = readBenchFile(canPartOf(text).toUtf8(), file);
    const QVariant used = part.channels.empty() ? QVariant() : part.channels.front().keys.values.value("device");
    const auto device = std::ranges::find_if(whole.devices, [&](const NamedSection& one) {
        return isCanDevice(one) && (used.isNull() || used == one.name);
    });
    if (device == whole.devices.end())
        return {};
    const Section& keys = device->keys;
    CanSetup setup{{keys.text("adapter"), keys.text("interface"), int(keys.values.value("bit_rate").toUInt()),
                    keys.flag("acknowledge", false)},
                   keys.text("dbc")};
    for (size_t i = 0; i < kCanRoles.size(); ++i)
        for (const char* name : {kCanRoles[i].channel, kCanRoles[i].spareName})
            if (const NamedSection* channel = sectionNamed(part.channels, name))
                setup.picks[i] = canPickOf(channel->keys);
    return setup;
}

bool isFilledElsewhere(const CanRole& role, const QString& text, const QString& file) {
    return sectionNamed(readBenchFile(withoutCanPart(text).toUtf8(), file).channels, role.channel) != nullptr;
}

QString withoutCanPart(const QString& text) {
    const QString part = canPartOf(text);
    return part.isEmpty() ? text : QString(text).remove(text.indexOf(part), part.size());
}

bool canPartWasEdited(const QString& text) {
    if (canPartOf(text).isEmpty())
        return false;
    try {
        const std::optional<CanSetup> setup = canSetupIn(text, {});
        return !setup || withCanPart(text, *setup, {}) != text;
    } catch (const InputError&) {
        return true;
    }
}

} // namespace dynoaid
