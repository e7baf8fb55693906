#include "core/base/toml_table.h"

#include <QDate>
#include <QRegularExpression>

namespace dynoaid {
namespace {

QVariant variantOf(const toml::node& node) {
    if (const auto* text = node.as_string())
        return fromToml(text->get());
    if (const auto* integer = node.as_integer())
        return qlonglong(integer->get());
    if (const auto* number = node.as_floating_point())
        return number->get();
    if (const auto* flag = node.as_boolean())
        return flag->get();
    if (const auto* date = node.as_date())
        return QDate(date->get().year, date->get().month, date->get().day);
    if (!node.is_array())
        return {}; // No key takes a time or a table, so every getter refuses this.
    QVariantList list;
    for (const toml::node& item : *node.as_array())
        list.push_back(variantOf(item));
    return list;
}

InputError syntaxError(const toml::parse_error& error, const QString& text, const QString& file,
                       const QString& headingMend) {
    static const QRegularExpression decimalComma("=\\s*[-+]?[0-9]+,[0-9]");
    static const QRegularExpression bareWord("=\\s*[^\"'\\[{\\s][^\"'#]*[A-Za-z%/.][^\"']*$");
    const int number = int(error.source().begin.line);
    const QString line = text.section('\n', number - 1, number - 1);
    if (line.contains("password", Qt::CaseInsensitive))
        return {file, number, QObject::tr("this line is not valid TOML. Write it once, as password = '...'.")};
    if (line.contains(decimalComma))
        return {file, number, QObject::tr("a number has a decimal comma. Write a point, as in 0.5.")};
    const QString mend = line.contains(bareWord)          ? QObject::tr(" Text goes in double quotes.")
                         : line.trimmed().startsWith('[') ? headingMend
                                                          : QString();
    return {file, number, QObject::tr("this is not valid TOML. %1.").arg(fromToml(error.description())) + mend};
}

} // namespace

QString fromToml(std::string_view text) {
    return QString::fromUtf8(text.data(), qsizetype(text.size()));
}

toml::table parseToml(const QString& text, const QString& file, const QString& headingMend) {
    try {
        return toml::parse(text.toStdString());
    } catch (const toml::parse_error& error) {
        throw syntaxError(error, text, file, headingMend);
    }
}

Section sectionOf(const toml::table& table, const QString& file, const QString& title, int line) {
    Section section{file, title, line};
    for (const auto& [key, value] : table) {
        section.values[fromToml(key.str())] = variantOf(value);
        section.lines[fromToml(key.str())] = int(key.source().begin.line);
    }
    return section;
}

} // namespace dynoaid
