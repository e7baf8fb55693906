#include "core/table/header.h"

#include <QRegularExpression>
#include <QStringList>

#include <array>
#include <cmath>
#include <vector>

namespace dynoaid {
namespace {

/// Alternatives to look for in the output of `plainWords`.
class Words {
public:
    /// `whole` must stand as words of their own. `parts` may be inside a word, for compounds and for scripts without
    /// spaces.
    explicit Words(const QString& whole, const QString& parts = {})
        : pattern_("(?<![^ ])(?:" + whole + ")(?![^ ])" + (parts.isEmpty() ? "" : "|" + parts)) {}

    bool in(const QString& words) const { return pattern_.match(words).hasMatch(); }
    QString removedFrom(QString words) const { return words.remove(pattern_).simplified(); }

private:
    QRegularExpression pattern_;
};

struct UnitWords {
    Words kmh{"km ?(?:p|per|pro|par)? ?(?:h|hr|hrs|hour|hora|hod|std|sa|saat|u|t)(?: 1)?|k ?p ?h|"
              "kilomet(?:er|re)s? ?(?:per|pro|par)? ?(?:hour|h|stunde|heure)|км ?(?:ч|час|год)",
              "(?:公里|千米) ?每? ?小?[时時]|kmh|kmph"};
    Words mph{"m ?p ?h|mi ?(?:per )?(?:h|hr|hour)|miles? ?(?:per)? ?(?:h|hr|hour)", "(?<!k)mph(?![^ ])"};
    Words mps{"m (?:per )?(?:s|sec|sek)(?: 1)?|mps|ms 1|met(?:er|re)s? ?(?:per|pro|par)? ?(?:s|sec|second|sekunde)|м с",
              "米 ?每? ?秒|(?<=cyc|speed)mps"};
    Words foreignSpeed{"(?:ft|feet|cm|mm|km) (?:per )?(?:s|sec|second)|fps|knots?|kn|kts?|m min|"
                       "0 0?1 (?:km|kmh|kph|mph|m s)|x 10+"};
    Words acceleration{"m s 2|m sec 2|m s s|ms 2|mps 2|(?:mph|km h|kph|kmh|m s) (?:per )?(?:s|sec)"};
    Words other{"pct|percent|deg|degrees?|rpm|1 min|min 1|u min|rad s|rad|nm|kw|kg|bar|kpa|hz"};
    Words length{"m|km|mi|miles?|met(?:er|re)s?|ft"};
    Words foreignTime{"(?:0 0?1|1 10+) (?:s|sec)|10+ ms|ticks?|day"};

    struct Time {
        Words words;
        double seconds;
    };
    std::array<Time, 7> times{
        {{Words("ms|msecs?|millis|milli ?se[ck]\\w*|мс", "毫秒"), 1e-3},
         {Words("us|μs|[uμ]secs?|micros|micro ?se[ck]\\w*"), 1e-6},
         {Words("ns|nsecs?|nanos|nano ?se[ck]\\w*"), 1e-9},
         {Words("s|secs?|sek|seg|sn|se[ckg][ou]nd[a-z]{0,2}|с|сек|초", "秒|(?<=cyc|time)secs?"), 1},
         {Words("mins?|minut[a-z]{1,2}|мин", "分钟"), 60},
         {Words("h|hrs?|hours?|std|stunden", "小时"), 3600},
         {Words("days|tagen?|(?<=time |zeit |^t )d"), 86'400}}};
};

struct NameWords {
    Words speed{"^v|^v(?:soll|ist|ref|act|set|veh|x|fzg)|vel|spd|vss|geschw|fart|hız|hiz",
                "speed|spd|veloci|geschwindigkeit|vitesse|snelheid|hastighe|nopeus|predkosc|rychlost|sebesseg|viteza|"
                "скорост|швидк|速度|车速|車速|時速|时速|속도|차속"};
    /// These are the vehicle's speed after all if they come with its unit.
    Words turning{"eng|motor|mot|shaft|turbo|pump|input|output|angular|rpm|rad|1 min|min 1|batt?|volts?|pct",
                  "engine|battery|voltage|转速"};
    Words otherSpeed{"fan|air|vert|vertical|lateral|err|error|dev|deviation|diff|difference|delta",
                     "(?<![^ ])(?:head|cross|fahrt)?wind|airspeed|blower|风速|abweichung"};
    Words target{"set|sp|ref|cmd|req|dem|trace|cycle|nominal|sched|tgt",
                 "target|soll|setpoint|reference|desired|demand|command|request|schedule|consigne|cible|objetivo|"
                 "vorgabe|目标|目標|목표"};
    Words limit{"min|max|upper|lower|tol", "limit|tolerance|toleranz|grenze|maximum|minimum|bound"};
    Words start{"from|begin|initial|von|v 0", "start|anfang"};
    Words end{"to|end|final|bis|ende|v 1", "^end"};
    Words time{"times?|temps|tiempo|tempo|tid|aika|czas|cas|ido|timp|zaman|elapsed|x value|час|clock|datetime",
               "^time|time(?![^ ])|timestamp|zeit|tijd|время|时间|時間|時刻|时刻|시간"};
    Words duration{"dt|δt|delta t|time step|timestep|step time|duree|durata|duracion|duracao", "duration|dauer"};
    Words ofAPart{"laps?|sector|split|stint|phase|segment|section|trip|engine|eng|motor|run time|runtime|uptime|"
                  "since (?:engine|journey|codes?|dtcs?|trouble)|tour|vuelta|giro",
                  "laptime|runden|laufzeit|phasen"};
    Words noClock{"predicted|best|remaining|inj|injection|injector|ignition", "einspritz"};
    Words standing{"^stop(?: s| sec)?$|(?:stop|dwell|idle|wait|soak) time", "haltezeit|standzeit"};
    Words distance{"dist|weg|position|pos|odo|afstand|путь", "distan|strecke|odometer|mileage|距离|距離|里程"};
    Words grade{"grad|pente|pendiente|pendenza|helling", "grade|gradient|slope|incline|steigung|уклон|坡度|勾配"};
    Words gear{"gears?|gang|rapport|marcha|marcia|versnelling|передача", "档位|挡位|ギア"};
    Words phase{"^phase|^fase|^phase name|^cycle phase|^test phase"};
    Words throttle{"accelerator|acc pedal|accel pedal|pedal accel|^pedal", "throttle|fahrpedal|gaspedal|drossel|油门"};
    Words brake{"frein|freno", "brake|brems|制动"};
    Words index{"^(?:index|idx|no|nr|n|row|line|samples?|points?|step|id|count|counter|unnamed 0)(?: no| number)?$"};
    Words unrelated{"a|acc|temp|road type|ratio|alt|lat|lon|lambda|λ|afr|heading|sats|satellites",
                    "accel|beschleunigung|acelera|加速度|torque|moment|power|leistung|force|temperat|pressure|drehzahl|"
                    "altitude|elevation|current|voltage"};
    Words acceleration{"acc", "accel|beschleunigung|acelera|加速度"};
    Words hoursAndMinutes{"hh? mm(?! ss)"};
    Words packedClock{"hhmmss\\w*"};
};

const UnitWords& unitWords() {
    static const UnitWords kWords;
    return kWords;
}

const NameWords& nameWords() {
    static const NameWords kWords;
    return kWords;
}

/// Empty if the words name none, or several.
std::optional<SpeedUnit> speedUnitIn(const QString& words) {
    const UnitWords& units = unitWords();
    const bool kmh = units.kmh.in(words), mph = units.mph.in(words), mps = units.mps.in(words);
    if (int(kmh) + int(mph) + int(mps) != 1)
        return {};
    return kmh ? SpeedUnit::Kmh : mph ? SpeedUnit::Mph : SpeedUnit::Mps;
}

QString withoutTimeUnits(QString words) {
    for (const auto& time : unitWords().times)
        words = time.words.removedFrom(words);
    return words;
}

std::vector<double> timeUnitsIn(const QString& words) {
    std::vector<double> found;
    for (const auto& time : unitWords().times)
        if (time.words.in(words))
            found.push_back(time.seconds);
    return found;
}

/// Of several units the one in brackets counts, as in "Time of 10 min cycle (s)". Without such a one, it is open.
void readTimeUnit(Header& header, const QString& text, const QString& words) {
    static const QRegularExpression kBrackets(R"([([]([^([]*)$)");
    header.foreignUnit = unitWords().foreignTime.in(words);
    std::vector<double> found = header.foreignUnit ? std::vector<double>() : timeUnitsIn(words);
    if (found.size() > 1 && header.quantity == Quantity::Time) {
        found = timeUnitsIn(plainWords(kBrackets.match(text).captured(1)));
        header.foreignUnit = found.size() != 1;
    }
    if (!found.empty() && !header.foreignUnit)
        header.secondsPerUnit = found.front();
}

/// "sec.ms" shows how the seconds are written, and is not a second unit.
QString withoutFractionOfSeconds(QString text) {
    static const QRegularExpression kFraction(R"((?<!\p{L})(s+|se[ck]\w*)[.,](?:[muµμn]s(?:ec)?s?|milli\w*|f+|s+)\b)",
                                              QRegularExpression::CaseInsensitiveOption);
    return text.replace(kFraction, "s");
}

Header::Role roleIn(const QString& words) {
    const NameWords& names = nameWords();
    if (names.limit.in(words))
        return Header::Role::Limit;
    if (names.start.in(words))
        return Header::Role::Start;
    if (names.end.in(words))
        return Header::Role::End;
    return names.target.in(words) ? Header::Role::Target : Header::Role::Plain;
}

/// As in "km/h * 100" and "1/10 mph".
bool hasFactor(const QString& text) {
    static const QRegularExpression kFactor(R"([*×/] ?10+(?!\d| ?Hz))", QRegularExpression::CaseInsensitiveOption);
    return text.contains(kFactor);
}

Header speedHeader(const QString& text, const QString& words) {
    if (nameWords().otherSpeed.in(words) || (nameWords().turning.in(words) && !speedUnitIn(words)))
        return {.quantity = Quantity::Unrelated, .speedUnit = speedUnitIn(words)};
    Header header{.quantity = Quantity::Speed, .role = roleIn(words), .speedUnit = speedUnitIn(words)};
    if (!header.speedUnit && words.endsWith(" ms"))
        header.speedUnit = SpeedUnit::Mps;
    header.foreignUnit = unitWords().foreignSpeed.in(words) || hasFactor(text);
    if (header.foreignUnit)
        header.speedUnit.reset();
    return header;
}

/// Empty if the words name no unit of length, or several.
std::optional<double> metresPerUnitIn(const QString& words) {
    static const std::array<std::pair<Words, double>, 4> kLengths{{{Words("m|met(?:er|re)s?|м"), 1},
                                                                   {Words("km|kilomet(?:er|re)s?|км"), 1000},
                                                                   {Words("mi|miles?"), 1000 * kKmhPerMph},
                                                                   {Words("ft|feet"), 0.3048}}};
    const auto named = [&](const auto& length) { return length.first.in(words); };
    if (std::ranges::count_if(kLengths, named) != 1)
        return {};
    return std::ranges::find_if(kLengths, named)->second;
}

Quantity quantityIn(const QString& words) {
    const NameWords& names = nameWords();
    const QString bare = withoutTimeUnits(words);
    if (names.standing.in(words))
        return Quantity::Unrelated;
    if (names.duration.in(words))
        return Quantity::Duration;
    // "T_oil" is a temperature, but "t_end [s]" is a time.
    const bool timeByUnit = bare != words && (bare.isEmpty() || bare == "cyc" || bare.startsWith("t "));
    if (names.time.in(words) || bare == "t" || timeByUnit || names.packedClock.in(words))
        return names.noClock.in(words) ? Quantity::Unrelated : Quantity::Time;
    if (names.brake.in(words))
        return Quantity::Brake;
    if (names.throttle.in(words))
        return Quantity::Throttle;
    if (names.unrelated.in(words))
        return Quantity::Unrelated;
    if (names.grade.in(words))
        return Quantity::Grade;
    if (names.gear.in(words))
        return Quantity::Gear;
    // After the pedals and the gear, which also have a position.
    if (names.distance.in(words) || (unitWords().length.in(words) && unitWords().length.removedFrom(bare).size() < 2))
        return Quantity::Distance;
    if (names.phase.in(words))
        return Quantity::Phase;
    if (names.index.in(words))
        return Quantity::Index;
    return unitWords().other.in(words) ? Quantity::Unrelated : Quantity::Unknown;
}

} // namespace

QString plainWords(const QString& text) {
    constexpr int kLongestHeader = 200;
    QString words;
    QChar last = ' ';
    for (const QChar c : text.left(kLongestHeader).normalized(QString::NormalizationForm_KD)) {
        if (c.unicode() >= 0x300 && c.unicode() < 0x370) // Accents.
            continue;
        if ((last.isLower() && c.isUpper()) || last.isDigit() != c.isDigit())
            words += ' ';
        if (c == '%' || c == QChar(0xb0))
            words += c == '%' ? " pct " : " deg ";
        else
            words += c.isLetterOrNumber() || c.isMark() ? c.toLower() : QChar(' ');
        last = c;
    }
    return words.simplified().normalized(QString::NormalizationForm_C);
}

bool sameName(const QString& a, const QString& b) {
    // Digits keep their spaces, so that "WLTC 3.1" is not "WLTC 31".
    static const QRegularExpression kSpace("(?<!\\d) | (?!\\d)");
    const QString plain = plainWords(a).remove(kSpace);
    return !plain.isEmpty() && plain == plainWords(b).remove(kSpace);
}

bool namesText(const QString& name) {
    static const QStringList kNames{"phase", "cue",     "hold",  "title",  "source", "rules",
                                    "role",  "profile", "until", "breaks", "segment"};
    return kNames.contains(name, Qt::CaseInsensitive);
}

Header understandHeader(const QString& text) {
    const UnitWords& units = unitWords();
    const QString words = plainWords(withoutFractionOfSeconds(text));
    // VECTO's columns have fixed units, and its <s> is a distance.
    if (text.startsWith("<s>", Qt::CaseInsensitive))
        return {.quantity = Quantity::Distance, .metresPerUnit = metresPerUnitIn(words).value_or(1)};
    if (text.toLower() == "<v>")
        return {.quantity = Quantity::Speed, .speedUnit = SpeedUnit::Kmh};
    if (text.toLower() == "<grad>")
        return {.quantity = Quantity::Grade, .percent = true};
    if (text == "#")
        return {.quantity = Quantity::Index};

    const bool speedUnit = units.kmh.in(words) || units.mph.in(words) || units.mps.in(words);
    if (units.acceleration.in(words) || (nameWords().acceleration.in(words) && !nameWords().throttle.in(words)))
        return {.quantity = Quantity::Unrelated};
    if (speedUnit || (nameWords().speed.in(words) && !nameWords().time.in(words)))
        return speedHeader(text, words);

    Header header{.quantity = quantityIn(words), .role = roleIn(withoutTimeUnits(words))};
    if (header.quantity == Quantity::Unknown && text.startsWith('<'))
        header.quantity = Quantity::Unrelated;
    readTimeUnit(header, withoutFractionOfSeconds(text), words);
    if (header.quantity == Quantity::Distance && !hasFactor(text))
        header.metresPerUnit = metresPerUnitIn(words).value_or(kNoValue);
    const QStringList each = words.split(' ');
    header.percent = each.contains("pct") || each.contains("percent") || each.contains("perc") || each.last() == "per";
    header.degrees = each.contains("deg") || each.contains("degrees");
    header.hoursAndMinutes = nameWords().hoursAndMinutes.in(words);
    header.packedClock = nameWords().packedClock.in(words);
    header.timesAPart = nameWords().ofAPart.in(words);
    return header;
}

bool isUnit(const QString& text) {
    const UnitWords& units = unitWords();
    QString words = plainWords(withoutFractionOfSeconds(text));
    if (words.startsWith("in "))
        words.remove(0, 3);
    if (words.isEmpty())
        return false;
    for (const Words* unit : {&units.acceleration, &units.kmh, &units.mph, &units.mps, &units.foreignSpeed,
                              &units.other, &units.length, &nameWords().packedClock})
        words = unit->removedFrom(words);
    return withoutTimeUnits(words).isEmpty();
}

std::optional<SpeedUnit> speedUnitInNote(const QString& note) {
    // The unit must follow the word directly: "55 mph cruise" and "converted from mph" say nothing about the table.
    static const QRegularExpression kStatement(
        "(?<![^ ])(?:speeds?|velocity|geschwindigkeit|vitesse|units?|einheit) "
        "(?:(?:is|are|in|en) )*((?:km|k ?ph|kilomet|mph|mile|m s|mps|met[er]).*)");
    static const Words kOfOthers("max|maximum|top|average|mean|avg|source|not", "origin|conver|umgerechnet");
    const QString words = plainWords(note);
    if (!speedUnitIn(words) || kOfOthers.in(words) || nameWords().otherSpeed.in(words))
        return {};
    return speedUnitIn(kStatement.match(words).captured(1));
}

bool noteSpeaksOfOtherTimeUnit(const QString& note) {
    static const Words kStatement(
        "(?:times?|zeit|temps) (?:(?:is|are|in|en) )*(?:ms|msecs?|milli\\w+|mins?|minut\\w+|h|hours|stunden|days)");
    return kStatement.in(plainWords(note));
}

bool noteImpliesPackedClock(const QString& note) {
    // VBOX's files have this section.
    static const QStringList kMarks{"[column names]"};
    return kMarks.contains(note, Qt::CaseInsensitive) || nameWords().packedClock.in(plainWords(note));
}

} // namespace dynoaid
