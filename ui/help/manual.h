// The manual that is built into the program: its pages, their sections and links, the contents, and the search.
#pragma once

#include <QHash>
#include <QStringList>

namespace dynoaid {

/// A page is named by its path in the source tree, such as "docs/runs.md". A place is a page, and perhaps "#anchor".
inline constexpr auto kContentsPage = "docs/README.md";
inline constexpr auto kKeysPage = "docs/reference/keys.md";
inline constexpr auto kLicencePage = "LICENSE";

QString pageOfPlace(const QString& place);
QString anchorOfPlace(const QString& place);

QStringList manualPages();
/// Empty if the program has no such file. One that is no Markdown, such as an example bench, comes as a block of code.
QString markdownOf(const QString& page);
/// Where a link on that page leads. Empty if it has a scheme or a host.
QString placeOfLink(const QString& page, const QString& link);

/// Gives the headings of one page the anchors that GitHub does.
class HeadingAnchors {
public:
    QString next(const QString& heading);

private:
    QHash<QString, int> uses_;
};

struct ManualSection {
    int level = 0;
    QString title;
    QString place;
    QString text; ///< Down to the next heading of any level, without marks.
};

QList<ManualSection> sectionsOf(const QString& page);

struct ManualEntry {
    QString title;
    QString place; ///< Empty for the heading of a group.
    QString detail;
};

/// The headings of the contents page, and under each the pages to which it links.
QList<ManualEntry> manualContents();
/// The sections that hold every one of the words, the best first. The detail is the title of the page.
QList<ManualEntry> searchManual(const QStringList& words);

} // namespace dynoaid
