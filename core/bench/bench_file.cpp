#include "core/bench/bench_file.h"

#include "core/base/suggest.h"
#include "core/base/toml_text.h"

#include <QDate>
#include <QObject>
#include <QRegularExpression>

#include <toml++/toml.h>

#include <algorithm>

namespace dynoaid {
namespace {

QString fromToml(std::string_view text) {
    return QString::fromUtf8(text.data(), qsizetype(text.size()));
}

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

InputError syntaxError(const toml::parse_error& error, const QString& text, const QString& file) {
    static const QRegularExpression decimalComma("=\\s*[-+]?[0-9]+,[0-9]");
    static const QRegularExpression bareWord("=\\s*[^\"'\\[{\\s][^\"'#]*[A-Za-z%/.][^\"']*$");
    const int number = int(error.source().begin.line);
    const QString line = text.section('\n', number - 1, number - 1);
    if (line.contains("password", Qt::CaseInsensitive))
        return {file, number, QObject::tr("this line is not valid TOML. Write it once, as password = '...'.")};
    if (line.contains(decimalComma))
        return {file, number, QObject::tr("a number has a decimal comma. Write a point, as in 0.5.")};
    const QString mend = line.contains(bareWord) ? QObject::tr(" Text goes in double quotes.")
                         : line.trimmed().startsWith('[')
                             ? QObject::tr(" Write [channel.NAME], with a name of a to z, digits and underscores.")
                             : QString();
    return {file, number, QObject::tr("this is not valid TOML. %1.").arg(fromToml(error.description())) + mend};
}

toml::table parseToml(const QString& text, const QString& file) {
    try {
        return toml::parse(text.toStdString());
    } catch (const toml::parse_error& error) {
        throw syntaxError(error, text, file);
    }
}

std::vector<NamedSection> sectionsOf(const toml::table& group, const QString& groupName, const QString& file) {
    std::vector<std::pair<toml::source_position, NamedSection>> found;
    for (const auto& [key, node] : group) {
        const QString name = fromToml(key.str());
        Section section{file, groupName + '.' + name, int(key.source().begin.line)};
        if (!node.is_table())
            throw InputError(file, section.line,
                             QObject::tr("%1 must stand under a heading with a name and single brackets: [%2.NAME].")
                                 .arg(inQuotes(name), groupName));
        for (const auto& [entry, value] : *node.as_table()) {
            section.values[fromToml(entry.str())] = variantOf(value);
            section.lines[fromToml(entry.str())] = int(entry.source().begin.line);
        }
        found.push_back({key.source().begin, {name, section}});
    }
    std::ranges::sort(found, [](const auto& a, const auto& b) { return a.first < b.first; });
    std::vector<NamedSection> sections;
    sections.reserve(found.size());
    for (auto& entry : found)
        sections.push_back(std::move(entry.second));
    return sections;
}

void findPasswords(const toml::table& table, std::vector<toml::source_region>& found) {
    for (const auto& [key, node] : table) {
        if (node.is_table())
            findPasswords(*node.as_table(), found);
        else if (fromToml(key.str()).contains("password", Qt::CaseInsensitive))
            found.push_back(node.source());
    }
}

/// Goes by where the parser found them, so that no way of quoting key or value hides one. Lines keep their numbers.
QString withoutPasswords(const QString& text, const toml::table& root) {
    std::vector<toml::source_region> passwords;
    findPasswords(root, passwords);
    std::ranges::sort(passwords, [](const auto& a, const auto& b) { return a.begin < b.begin; });
    std::u32string kept;
    toml::source_position at{1, 1};
    auto next = passwords.begin();
    for (const char32_t c : text.toStdU32String()) {
        while (next != passwords.end() && next->end <= at)
            ++next;
        if (next != passwords.end() && next->begin == at)
            kept += U"\"\"";
        else if (next == passwords.end() || at < next->begin || c == '\n')
            kept += c;
        at = c == '\n' ? toml::source_position{at.line + 1, 1} : toml::source_position{at.line, at.column + 1};
    }
    static const QRegularExpression inComment("(#[^\n#]*?password[\"']?[ \t]*[=:])[^\n]*",
                                              QRegularExpression::CaseInsensitiveOption);
    return QString::fromStdU32String(kept).replace(inComment, "\\1");
}

} // namespace

BenchFile readBenchFile(const QByteArray& bytes, const QString& file) {
    if (bytes.size() > kLargestBenchBytes)
        throw InputError(file, QObject::tr("a bench file may have at most %1 MB.").arg(kLargestBenchBytes / 1'000'000));
    const QString notText = QObject::tr("this is not a bench file, which is plain text. Write it in a text editor.");
    const QString text = decodeToml(bytes, file, notText).replace("\r\n", "\n");
    const toml::table root = parseToml(text, file);
    BenchFile bench{withoutPasswords(text, root)};
    const QMap<QString, std::vector<NamedSection>*> groups{
        {"device", &bench.devices}, {"channel", &bench.channels}, {"publish", &bench.publishers}};
    for (const auto& [key, node] : root) {
        const QString name = fromToml(key.str());
        if (!node.is_table())
            throw InputError(file, key.source().begin.line,
                             QObject::tr("%1 must stand under a heading such as [device.NAME] or [channel.NAME].")
                                 .arg(inQuotes(name)));
        if (!groups.contains(name))
            throw InputError(file, key.source().begin.line,
                             QObject::tr("unknown heading %1.").arg(inQuotes(name)) + didYouMean(name, groups.keys()));
        *groups[name] = sectionsOf(*node.as_table(), name, file);
    }
    return bench;
}

} // namespace dynoaid
