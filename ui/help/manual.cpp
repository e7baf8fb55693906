#include "ui/help/manual.h"

#include <QDir>
#include <QDirIterator>
#include <QFile>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextDocument>
#include <QUrl>

#include <map>
#include <utility>

namespace dynoaid {
namespace {

/// A word in a heading counts as so many in the text below it.
constexpr int kHeadingWeight = 20;

QString withoutMarks(QString line) {
    static const QRegularExpression kLink(R"(!?\[([^\]]*)\]\([^)]*\))");
    return line.replace(kLink, "\\1").remove('`').remove('*');
}

/// 0 unless every word is there.
qsizetype scoreOf(const ManualSection& section, const QStringList& words) {
    qsizetype score = 0;
    for (const QString& word : words) {
        const qsizetype found = kHeadingWeight * section.title.count(word, Qt::CaseInsensitive) +
                                section.text.count(word, Qt::CaseInsensitive);
        if (found == 0)
            return 0;
        score += found;
    }
    return score;
}

} // namespace

QString pageOfPlace(const QString& place) {
    return place.section('#', 0, 0);
}

QString anchorOfPlace(const QString& place) {
    return place.section('#', 1);
}

QStringList manualPages() {
    QStringList pages;
    for (QDirIterator files(":/docs", {"*.md"}, QDir::Files, QDirIterator::Subdirectories); files.hasNext();)
        pages << files.next().mid(2);
    pages.sort();
    return pages;
}

QString markdownOf(const QString& page) {
    QFile file(":/" + page);
    if (!QFileInfo(file).isFile() || !file.open(QIODevice::ReadOnly | QIODevice::Text))
        return {};
    const QByteArray bytes = file.readAll();
    if (bytes.contains('\0'))
        return {};
    const QString text = QString::fromUtf8(bytes);
    return page.endsWith(".md") ? text : QString("# `%1`\n\n````\n%2\n````\n").arg(page.section('/', -1), text);
}

QString placeOfLink(const QString& page, const QString& link) {
    const QUrl url(link);
    if (!url.isRelative() || !url.host().isEmpty())
        return {};
    const QString path = url.path().isEmpty() ? page : QDir::cleanPath(page + "/../" + url.path());
    return url.hasFragment() ? path + '#' + url.fragment(QUrl::FullyDecoded) : path;
}

QString HeadingAnchors::next(const QString& heading) {
    static const QRegularExpression kDropped(R"([^\p{L}\p{M}\p{Nd}_ -])");
    const QString slug = heading.trimmed().toLower().remove(kDropped).replace(' ', '-');
    const int earlier = uses_[slug]++;
    return earlier == 0 ? slug : slug + '-' + QString::number(earlier);
}

// By lines, since setting every page as a document would hold up the window at each letter of a search.
QList<ManualSection> sectionsOf(const QString& page) {
    static const QRegularExpression kHeading("^(#{1,6}) +(.*)");
    QList<ManualSection> sections;
    HeadingAnchors anchors;
    bool inCode = false;
    for (const QString& line : markdownOf(page).split('\n')) {
        inCode ^= line.trimmed().startsWith("```");
        if (!inCode && line.startsWith('#')) {
            if (const QRegularExpressionMatch heading = kHeading.match(line); heading.hasMatch()) {
                const QString title = withoutMarks(heading.captured(2));
                sections.append({int(heading.capturedLength(1)), title, page + '#' + anchors.next(title)});
                continue;
            }
        }
        if (!sections.isEmpty())
            sections.back().text += (inCode ? line : withoutMarks(line)) + ' ';
    }
    return sections;
}

QList<ManualEntry> manualContents() {
    QTextDocument document;
    document.setMarkdown(markdownOf(kContentsPage));
    QList<ManualEntry> entries;
    QStringList listed{kContentsPage};
    QString heading;
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        if (block.blockFormat().headingLevel() > 1)
            heading = block.text();
        // Only a link that opens its cell or item is an entry. One within a sentence is a remark.
        const QString link = block.begin().atEnd() ? QString() : block.begin().fragment().charFormat().anchorHref();
        const QString page = link.isEmpty() ? link : pageOfPlace(placeOfLink(kContentsPage, link));
        if (!page.endsWith(".md") || listed.contains(page))
            continue;
        if (!heading.isEmpty())
            entries.append({std::exchange(heading, {})});
        QString title;
        for (auto part = block.begin(); !part.atEnd() && part.fragment().charFormat().anchorHref() == link; ++part)
            title += part.fragment().text();
        entries.append({title, page});
        listed << page;
    }
    return entries;
}

QList<ManualEntry> searchManual(const QStringList& words) {
    static const QList<QList<ManualSection>> kPages = [] {
        QList<QList<ManualSection>> pages;
        for (const QString& page : manualPages())
            pages << sectionsOf(page);
        return pages;
    }();
    std::multimap<qsizetype, ManualEntry, std::greater<>> byScore;
    for (const QList<ManualSection>& sections : kPages)
        for (const ManualSection& section : sections)
            if (const qsizetype score = scoreOf(section, words); score > 0)
                byScore.emplace(score, ManualEntry{section.title, section.place, sections.front().title});
    QList<ManualEntry> found;
    for (const auto& [score, entry] : byScore)
        found << entry;
    return found;
}

} // namespace dynoaid
