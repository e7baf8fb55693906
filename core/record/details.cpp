#include "core/record/details.h"

#include "core/base/error.h"
#include "core/base/suggest.h"
#include "core/base/typed_number.h"
#include "core/record/run_reader.h"

#include <QObject>
#include <QRegularExpression>

#include <algorithm>

namespace dynoaid {
namespace {

/// Far more than anyone types, and little enough for a report and a table's cell.
constexpr qsizetype kLongestDetail = 10'000;

const Detail& requireDetail(const QString& key) {
    if (const Detail* detail = findDetail(key))
        return *detail;
    QStringList keys;
    for (const Detail& detail : knownDetails())
        keys << detail.key;
    const QString nearest = nearestWord(key, keys);
    throw InputError(
        nearest.isEmpty()
            ? QObject::tr("%1 is not among the details, which are %2").arg(inQuotes(key), keys.join(", "))
            : QObject::tr("%1 is not among the details. Did you mean %2?").arg(inQuotes(key), inQuotes(nearest)));
}

/// "T-0099/b" becomes "T-0100/b". Empty without a number.
QString countedOn(QString number) {
    static const QRegularExpression kLastDigits(R"((\d{1,15})\D*$)");
    const QRegularExpressionMatch match = kLastDigits.match(number);
    if (!match.hasMatch())
        return {};
    const QString next =
        QString::number(match.captured(1).toLongLong() + 1).rightJustified(match.capturedLength(1), '0');
    return number.replace(match.capturedStart(1), match.capturedLength(1), next);
}

} // namespace

const std::vector<Detail>& knownDetails() {
    using enum Detail::Type;
    static const std::vector<Detail> kDetails{{"vehicle", QObject::tr("Vehicle")},
                                              {"driver", QObject::tr("Driver")},
                                              {"notes", QObject::tr("Notes"), Paragraph},
                                              {"test_number", QObject::tr("Test number")},
                                              {"vin", QObject::tr("VIN")},
                                              {"operator", QObject::tr("Operator")},
                                              {"lab", QObject::tr("Lab")},
                                              {"cell", QObject::tr("Cell")},
                                              {"calibrated", QObject::tr("Calibrated on"), Date},
                                              {"temperature_c", QObject::tr("Temperature, °C"), Number, -60, 70},
                                              {"pressure_kpa", QObject::tr("Pressure, kPa"), Number, 40, 120},
                                              {"humidity_pct", QObject::tr("Humidity, %"), Number, 0, 100},
                                              {"recharged_kwh", QObject::tr("Recharged, kWh"), Number, 0.1, 5000}};
    return kDetails;
}

const Detail* findDetail(const QString& key) {
    const auto found = std::ranges::find(knownDetails(), key, &Detail::key);
    return found == knownDetails().end() ? nullptr : &*found;
}

QString checkedDetail(const QString& key, const QString& typed) {
    const Detail& detail = requireDetail(key);
    QString text = detail.type == Detail::Type::Paragraph ? typed.trimmed() : typed.simplified();
    if (text.size() > kLongestDetail)
        throw InputError(
            QObject::tr("%1 may have %2 characters at most").arg(inQuotes(detail.label)).arg(kLongestDetail));
    if (detail.type == Detail::Type::Number && !text.isEmpty()) {
        const double value = typedNumber(text, inQuotes(detail.label));
        if (value < detail.least || value > detail.most)
            throw InputError(QObject::tr("%1 must be from %2 to %3, not %4")
                                 .arg(inQuotes(detail.label), numberText(detail.least), numberText(detail.most), text));
        return numberText(value);
    }
    if (detail.type == Detail::Type::Date && !text.isEmpty() && !QDate::fromString(text, "yyyy-MM-dd").isValid())
        throw InputError(QObject::tr("%1 must be a date with the year first, such as 2026-03-31, not %2")
                             .arg(inQuotes(detail.label), inQuotes(text)));
    return text;
}

QMap<QString, QString> checkedDetails(const QStringList& settings) {
    QMap<QString, QString> details;
    for (const QString& setting : settings) {
        const QString key = setting.section('=', 0, 0).trimmed();
        if (!setting.contains('='))
            throw InputError(QObject::tr("%1 must be KEY=VALUE, such as test_number=T-12").arg(inQuotes(setting)));
        if (details.contains(key))
            throw InputError(QObject::tr("%1 is given twice").arg(inQuotes(key)));
        details[key] = checkedDetail(key, setting.section('=', 1));
    }
    return details;
}

QMap<QString, QString> detailsOf(const RunInfo& run) {
    QMap<QString, QString> details{
        {"vehicle", run.vehicle.name}, {"driver", run.driver}, {"notes", run.notes}, {"vin", run.vehicle.vin}};
    details.insert(run.details);
    details.removeIf([](const auto& detail) { return detail.value().isEmpty(); });
    return details;
}

void setDetail(RunInfo& run, const QString& key, const QString& value) {
    (key == "vehicle"  ? run.vehicle.name
     : key == "driver" ? run.driver
     : key == "notes"  ? run.notes
                       : run.details[key]) = value;
}

QMap<QString, QString> detailsForNextRun(const QMap<QString, QString>& details) {
    QMap<QString, QString> next;
    for (const auto& [key, value] : details.asKeyValueRange()) {
        const Detail* detail = findDetail(key);
        const QString kept = key == "test_number" ? countedOn(value) : value;
        if (!kept.isEmpty() && (!detail || detail->type != Detail::Type::Number))
            next[key] = kept;
    }
    return next;
}

std::vector<Correction> applyCorrections(RunInfo& run, const std::vector<Amendment>& amendments) {
    std::vector<Correction> corrections;
    for (const Amendment& amendment : amendments) {
        if (!findDetail(amendment.key))
            continue;
        corrections.push_back({amendment, detailsOf(run).value(amendment.key)});
        setDetail(run, amendment.key, amendment.value);
    }
    return corrections;
}

QString sentenceOf(const Correction& correction) {
    const auto quoted = [](const QString& text) { return text.isEmpty() ? QObject::tr("nothing") : '"' + text + '"'; };
    return QObject::tr("%1: from %2 to %3, on %4. Reason: %5")
        .arg(requireDetail(correction.key).label, quoted(correction.was), quoted(correction.value),
             correction.madeAt.toString("yyyy-MM-dd HH:mm"), correction.reason);
}

void correctRun(const QString& file, const QMap<QString, QString>& typed, const QString& reason) {
    std::vector<Amendment> amendments;
    {
        const RunReader run(file);
        if (run.isBeingRecorded())
            throw InputError(file, QObject::tr("it is still being recorded; correct it once it has ended"));
        const QMap<QString, QString> present = detailsOf(run.info());
        for (const auto& [key, text] : typed.asKeyValueRange())
            if (const QString value = checkedDetail(key, text); value != present.value(key))
                amendments.push_back({key, value, reason.simplified()});
    }
    if (amendments.empty())
        throw InputError(QObject::tr("The run says that already, so there is nothing to correct."));
    if (reason.trimmed().isEmpty())
        throw InputError(QObject::tr("A correction needs a reason."));
    amendRun(file, amendments);
}

} // namespace dynoaid
