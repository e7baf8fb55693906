#include "core/profile/gear_cues.h"

#include "core/base/error.h"
#include "core/profile/events.h"
#include "core/table/csv_writer.h"

#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

GearSecond cuedGearAt(const Profile& profile, double timeS) {
    const Round& round = profile.rounds[profile.roundAt(timeS)];
    const std::vector<Cue>& cues = round.cycle->cues;
    const auto last =
        std::find_if(std::make_reverse_iterator(std::ranges::upper_bound(cues, timeS - round.startS, {}, &Cue::timeS)),
                     cues.rend(), [](const Cue& cue) { return cue.kind == Cue::Kind::Gear; });
    const int gear = profile.gearAt(timeS);
    const bool pressed = (last != cues.rend() && last->text == u"Clutch") || (gear != 0 && profile.speedAt(timeS) == 0);
    return {gear, pressed ? Clutch::Disengaged : Clutch::Engaged};
}

} // namespace

void cueGears(Cycle& cycle, bool withClutch) {
    constexpr double kStandingKmh = 1;
    const std::vector<GearSecond> gears = cycle.tailoring.value_or(Tailoring()).gears;
    QString shown = "N";
    for (size_t t = 0; t < gears.size(); ++t) {
        const auto [gear, clutch] = gears[t];
        // At rest a gear goes in with the clutch anyway.
        const bool pressed = clutch == Clutch::Disengaged && (gear == 0 || cycle.speedAt(double(t)) >= kStandingKmh);
        if (pressed && !withClutch && gear == 0)
            continue;
        const QString text = pressed && withClutch ? "Clutch" : gear == 0 ? "N" : QString::number(gear);
        if (text != shown)
            cycle.cues.push_back({double(t), Cue::Kind::Gear, text});
        shown = text;
    }
    tidyEvents(cycle);
}

bool cuesGears(const Outline& outline) {
    return std::ranges::find(outline.cues, Cue::Kind::Gear, &Cue::kind) != outline.cues.end();
}

std::vector<GearSecond> gearsBySecond(const Profile& profile) {
    std::vector<GearSecond> gears;
    const bool prescribed = cuesGears(profile);
    for (int second = 0; prescribed && second <= profile.durationS(); ++second) {
        const Round& round = profile.rounds[profile.roundAt(second)];
        const std::optional<Tailoring>& made = round.cycle->tailoring;
        const auto own = size_t(second - round.startS);
        gears.push_back(made && own < made->gears.size() ? made->gears[own] : cuedGearAt(profile, second));
    }
    return gears;
}

void writeGearsCsv(const Profile& profile, const QString& file) {
    const std::vector<GearSecond> gears = gearsBySecond(profile);
    if (gears.empty())
        throw InputError(profile.name, QObject::tr("it prescribes no gears; wltc and the WMTC's classes do for a "
                                                   "--vehicle with a [gearbox] and a combustion engine alone"));
    const QStringList clutches{"engaged", "disengaged", "slipping"};
    CsvWriter out(file);
    out.header({"time_s", "speed_kmh", "gear", "clutch"});
    for (size_t t = 0; t < gears.size(); ++t) {
        out.number(double(t));
        out.number(profile.speedAt(double(t)));
        out.number(gears[t].gear);
        out.text(clutches[int(gears[t].clutch)]);
        out.endRow();
    }
    out.commit();
}

} // namespace dynoaid
