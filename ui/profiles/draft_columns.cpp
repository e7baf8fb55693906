#include "ui/profiles/draft_columns.h"

#include "core/procedure/rules_library.h"
#include "core/profile/library.h"

#include <QDir>
#include <QMap>
#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

QString roundedNumber(double value) {
    return draftNumber(std::round(value * 100) / 100);
}

std::vector<DraftColumn> traceColumns(SpeedUnit unit) {
    return {{QObject::tr("Segment"), QObject::tr("What the trace does in this row"), 150},
            {symbolOf(unit), QObject::tr("The speed at the end of the row"), 66, true},
            {QObject::tr("Length"),
             QObject::tr("Such as 90, 1:30 or 2 min. For a repeat, how many times. For a wait, the least time, or a "
                         "window such as 60 to 120."),
             96, true},
            {QObject::tr("m/s²"), QObject::tr("The acceleration. Type one, and the ramp goes by it."), 62, true},
            {QObject::tr("Phase"), QObject::tr("The phase that begins here. Each gets its own figures in the verdict."),
             84},
            {QObject::tr("Gear"), QObject::tr("Cued at the start of the row. N is neutral."), 56},
            {QObject::tr("Grade, %"), QObject::tr("The gradient from this row on, reached within a second"), 78, true},
            {QObject::tr("Cue"), QObject::tr("Text for the driver, at the start of the row"), 90}};
}

std::vector<DraftColumn> testColumns(const QStringList& names) {
    const QMap<QString, DraftColumn> known{
        {"profile",
         {QObject::tr("Cycle or speed"),
          QObject::tr("A built-in cycle, a file, or a constant speed such as 100 km/h. Empty for a hold alone."), 190,
          false, builtInProfileNames() + builtInTestNames()}},
        {"repeat",
         {QObject::tr("Times"), QObject::tr("How often it is driven. Each round is judged alone."), 64, true}},
        {"until",
         {QObject::tr("Until"),
          QObject::tr(
              "A time such as 10 min, or a distance such as 50 km\nbreak-off: until the vehicle can no longer follow, "
              "in the last row\n"
              "driver: until the driver ends this speed\nbattery: until just enough is left for the rows below"),
          110,
          false,
          {"10 min", "50 km", "driver", "battery", "break-off"}}},
        {"role", {QObject::tr("Role"), QObject::tr("A test, unless it is preconditioning"), 150, false, roleNames()}},
        {"rules",
         {QObject::tr("Rules"), QObject::tr("For this row, instead of the test's or the cycle's own"), 110, false,
          builtInRuleNames()}},
        {"hold",
         {QObject::tr("Then hold, saying"), QObject::tr("The trace stops after each round, and shows this text"), 170}},
        {"hold_min_s",
         {QObject::tr("At least"),
          QObject::tr("The hold cannot end sooner. With no other limit, the trace then goes on by itself."), 90, true}},
        {"hold_max_s",
         {QObject::tr("At most"), QObject::tr("The driver ends the hold, and going on later makes the run not valid"),
          90, true}},
        {"breaks",
         {QObject::tr("Breaks"),
          QObject::tr("How long the driver may rest in all: at this speed, or between these cycles"),
          110,
          false,
          {"10 min", "by distance"}}},
        {"segment",
         {QObject::tr("Segment"), QObject::tr("Cycles in a row that share this name are rated together"), 90}},
        {"range_test",
         {QObject::tr("Range test"),
          QObject::tr("Adds the WLTP's checks of that test, in the last row"),
          120,
          false,
          {"consecutive", "shortened"}}},
        {"first_phases",
         {QObject::tr("First phases"), QObject::tr("Takes only so many phases of the cycle"), 110, true}},
        {"phase_names", {QObject::tr("Phase names"), QObject::tr("A word for each of its phases"), 140}},
        {"cue", {QObject::tr("Cue"), QObject::tr("Text for the driver"), 140}},
        {"cue_s", {QObject::tr("Cue at"), QObject::tr("The second of the cycle at which the cue comes"), 80, true}}};
    std::vector<DraftColumn> columns;
    for (const QString& name : names)
        columns.push_back(known.value(name, {name, {}, 120}));
    return columns;
}

} // namespace

std::vector<DraftColumn> columnsOf(const Draft& draft) {
    return draft.kind == Draft::Kind::Trace ? traceColumns(draft.unit) : testColumns(draft.columns);
}

QString labelOf(Segment::Kind kind) {
    return QStringList{QObject::tr("Hold the speed"), QObject::tr("Ramp by time"),  QObject::tr("Ramp by m/s²"),
                       QObject::tr("Repeat"),         QObject::tr("End of repeat"), QObject::tr("Wait for the driver"),
                       QObject::tr("Wait a time"),    QObject::tr("Start at")}
        .at(int(kind));
}

QString workedOutCell(const Draft& draft, qsizetype row, qsizetype column, const RowPlace& place) {
    const auto kind = kindOf(draft.rows[row]);
    if (kind == Segment::Kind::Steady && column == kSpeedCell)
        return roundedNumber(place.toKmh / kmhPer(draft.unit));
    if (kind == Segment::Kind::Ramp && column == kAccelCell)
        return roundedNumber(place.accelMps2());
    return kind == Segment::Kind::Accelerate && column == kLengthCell ? roundedNumber(place.endS - place.startS)
                                                                      : QString();
}

QString shownCell(const Draft& draft, qsizetype row, qsizetype column, const QString& text) {
    bool bare = false;
    const double number = text.toDouble(&bare);
    if (draft.kind == Draft::Kind::Test) {
        const QString name = draft.columns.value(column);
        if (name == "profile" || name == "rules")
            return QDir::isAbsolutePath(text) ? QFileInfo(text).fileName() : text;
        return bare && name.endsWith("_s") ? text + " s" : text;
    }
    const auto kind = kindOf(draft.rows[row]);
    if (column == kKindCell)
        return kind ? labelOf(*kind) : text;
    if (column == kLengthCell && !text.isEmpty() && text.back().isDigit() && !text.contains(':'))
        return text + (kind == Segment::Kind::Repeat ? " ×" : " s");
    return bare && (column == kSpeedCell || column == kGradeCell) ? roundedNumber(number) : text;
}

} // namespace dynoaid
