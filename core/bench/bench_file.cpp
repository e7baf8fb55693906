#include "core/bench/bench_file.h"

#include "core/base/suggest.h"
#include "core/base/toml_table.h"
#include "core/base/toml_text.h"

#include <QObject>
#include <QRegularExpression>

#include <algorithm>

namespace dynoaid {
namespace {

std::vector<NamedSection> sectionsOf(const toml::table& group, const QString& groupName, const QString& file) {
    std::vector<std::pair<toml::source_position, NamedSection>> found;
    for (const auto& [key, node] : group) {
        const QString name = fromToml(key.str());
        const int line = int(key.source().begin.line);
        if (!node.is_table())
            throw InputError(file, line,
                             QObject::tr("%1 must stand under a heading with a name and single brackets: [%2.NAME].")
                                 .arg(inQuotes(name), groupName));
        found.push_back({key.source().begin, {name, sectionOf(*node.as_table(), file, groupName + '.' + name, line)}});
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
    const toml::table root =
        parseToml(text, file, QObject::tr(" Write [channel.NAME], with a name of a to z, digits and underscores."));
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

const NamedSection* sectionNamed(const std::vector<NamedSection>& sections, const QString& name) {
    const auto found = std::ranges::find(sections, name, &NamedSection::name);
    return found == sections.end() ? nullptr : &*found;
}

QString tomlText(const QString& text) {
    QString escaped;
    for (const QChar c : text)
        escaped += c == '"' || c == '\\' || !(c.isPrint() || c.isSurrogate())
                       ? QString::asprintf("\\u%04x", c.unicode())
                       : QString(c);
    return '"' + escaped + '"';
}

} // namespace dynoaid
