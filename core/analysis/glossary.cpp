#include "core/analysis/glossary.h"

#include <QObject>
#include <QRegularExpression>

#include <vector>

namespace dynoaid {
namespace {

struct GlossaryEntry {
    GlossaryEntry(const QString& ownTerm, QString ownMeaning, const QString& otherSpellings = {})
        : term(ownTerm), meaning(std::move(ownMeaning)),
          spellings("\\b(" + ownTerm + (otherSpellings.isEmpty() ? QString() : '|' + otherSpellings) + ")\\b") {}

    QString term;
    QString meaning;
    QRegularExpression spellings;
};

const std::vector<GlossaryEntry>& glossary() {
    static const std::vector<GlossaryEntry> kEntries{
        {"RMSSE", QObject::tr("Root mean square speed error: the typical distance from the trace. Less is better.")},
        {"IWR", QObject::tr("Inertial work rating: the work of speeding up, against the trace's. Above 0 is rougher.")},
        {"ASCR",
         QObject::tr("Absolute speed change rating: all ups and downs, against the trace's. Above 0 is busier.")},
        {"DR", QObject::tr("Distance rating: the distance driven, against the trace's. Above 0 is farther.")},
        {"ER", QObject::tr("Energy rating: the energy at the wheels, against the trace's. Above 0 took more.")},
        {"EER", QObject::tr("Energy economy rating: the energy for each km, against the trace's. Above 0 took more.")},
        {"J2951", QObject::tr("The SAE's recommended practice for rating how well a trace was driven.")},
        {"F0, F1, F2",
         QObject::tr("The road load: its constant part, and those that grow with the speed and its square."), "F0"},
        {"VIN", QObject::tr("Vehicle identification number.")},
        {"CSV", QObject::tr("Comma-separated values: a table as plain text, which any spreadsheet opens.")},
        {"MDF", QObject::tr("Measurement Data Format, of the ASAM. Files of its version 4 end in .mf4."), "MF4|mf4"},
        {"Modbus TCP", QObject::tr("Modbus over a network. A coupler answers requests for its registers."),
         "modbus-tcp"},
        {"RTU", QObject::tr("Remote terminal unit: the form of Modbus that runs on a serial line."), "modbus-rtu"},
        {"CAN", QObject::tr("Controller area network: the bus on which a car's controllers talk.")},
        {"DBC", QObject::tr("CAN database: the file that says which bits of which message are which signal."), "dbc"},
        {"slcan", QObject::tr("Serial-line CAN: an adapter that shows up as a serial port.")}};
    return kEntries;
}

} // namespace

QString meaningOfTerm(const QString& term) {
    for (const GlossaryEntry& entry : glossary())
        if (entry.term == term)
            return entry.meaning;
    return {};
}

QStringList explanationsIn(const QString& text) {
    QStringList lines;
    for (const GlossaryEntry& entry : glossary())
        if (text.contains(entry.spellings))
            lines << entry.term + " – " + entry.meaning;
    return lines;
}

} // namespace dynoaid
