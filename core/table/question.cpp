#include "core/table/question.h"

#include "core/table/table.h"

#include <QObject>

namespace dynoaid {
namespace {

QString optionThatAnswers(Question::About about, const QStringList& choices) {
    switch (about) {
    case Question::About::Sheet:
        return QObject::tr("give --sheet with one of %1").arg(quotedCells(choices));
    case Question::About::Column:
        return QObject::tr("give --column with one of %1").arg(quotedCells(choices));
    case Question::About::TimeColumn:
        return QObject::tr("give --time-column with one of %1").arg(quotedCells(choices));
    case Question::About::Unit:
        return QObject::tr("give --unit kmh, mph or mps, or put the unit in the header");
    case Question::About::TimeUnit:
        return QObject::tr("give --time-unit s, ms, us, ns, min, h, d or hhmmss, or put the unit in the header");
    case Question::About::Step:
        return QObject::tr("give --step with the seconds from row to row, or add a column time_s");
    }
    return {};
}

} // namespace

Question::Question(const QString& file, About about, const QString& cause, const QStringList& choices)
    : InputError(file, cause + "; " + optionThatAnswers(about, choices)), about(about), cause(cause), choices(choices) {
}

} // namespace dynoaid
