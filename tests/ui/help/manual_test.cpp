// The manual as it is built into the program: nothing in it leads nowhere.
#include "tests/support/test.h"
#include "ui/help/manual.h"
#include "ui/help/topics.h"
#include "ui/help/typeset.h"

#include <QDirIterator>
#include <QImage>
#include <QRegularExpression>
#include <QTextDocument>
#include <QTextTable>

#include <map>

namespace dynoaid {

class ManualTest : public QObject {
    Q_OBJECT

    struct Page {
        QTextDocument document;
        QStringList places; ///< To which it links, within the source tree.
        QStringList pictures;
    };
    std::map<QString, Page> pages_;

    bool exists(const QString& place) const {
        const auto page = pages_.find(pageOfPlace(place));
        if (page == pages_.end())
            return !place.contains(".md") && QFileInfo::exists(test::sourcePath(pageOfPlace(place)));
        return anchorOfPlace(place).isEmpty() || headingWith(page->second.document, anchorOfPlace(place)).isValid();
    }

private slots:
    void initTestCase() {
        for (const QString& name : manualPages() + QStringList{"README.md"}) {
            Page& page = pages_[name];
            typeset(page.document, markdownOf(name));
            for (QTextBlock block = page.document.begin(); block.isValid(); block = block.next()) {
                for (const QTextCursor& stretch : stretchesOf(block)) {
                    const QTextCharFormat format = stretch.charFormat();
                    if (format.isImageFormat())
                        page.pictures << placeOfLink(name, format.toImageFormat().name());
                    if (format.isAnchor() && !format.anchorHref().contains(':'))
                        page.places << placeOfLink(name, format.anchorHref());
                }
            }
        }
    }

    void everyPageIsBuiltIn() {
        qsizetype count = 0;
        for (QDirIterator files(test::sourcePath("docs"), {"*.md"}, QDir::Files, QDirIterator::Subdirectories);
             files.hasNext(); ++count) {
            const QString file = files.next();
            QCOMPARE(markdownOf(QDir(test::sourcePath({})).relativeFilePath(file)).toUtf8(), test::readFile(file));
        }
        QCOMPARE(manualPages().size(), count);
    }

    void everyLinkAnchorAndPictureResolves() {
        QStringList broken;
        for (const auto& [name, page] : pages_) {
            for (const QString& place : page.places)
                if (!exists(place))
                    broken << name + " links to " + place;
            for (const QString& picture : page.pictures)
                if (QImage(":/" + picture).isNull())
                    broken << name + " shows " + picture;
        }
        QVERIFY2(broken.isEmpty(), qPrintable(broken.join('\n')));
        QVERIFY(!pages_.at("README.md").pictures.isEmpty() && !pages_.at("README.md").places.isEmpty());
        QVERIFY(!exists("docs/runs.md#no-such-heading") && !exists("docs/no-such-page.md") && !exists("no/such.toml"));
    }

    void everyPageIsReachedFromTheContents() {
        QStringList reached{kContentsPage};
        for (const ManualEntry& entry : manualContents())
            if (!entry.place.isEmpty())
                reached << entry.place;
        QVERIFY(reached.contains("docs/driving.md"));
        for (qsizetype i = 0; i < reached.size(); ++i)
            for (const QString& place : pages_.at(reached[i]).places)
                if (const QString page = pageOfPlace(place); pages_.contains(page) && !reached.contains(page))
                    reached << page;
        for (const QString& page : manualPages())
            QVERIFY2(reached.contains(page), qPrintable(page));
    }

    void everyScreensPageExistsAndSoDoesItsWidget() {
        QString source;
        for (const char* folder : {"ui", "app"})
            for (QDirIterator files(test::sourcePath(folder), {"*.h", "*.cpp"}, QDir::Files,
                                    QDirIterator::Subdirectories);
                 files.hasNext();)
                source += test::readFile(files.next());
        for (const HelpTopic& topic : helpTopics()) {
            QVERIFY2(exists(topic.place), topic.place);
            const QString named = R"(class %1 [^;]*\{\s*Q_OBJECT|setObjectName\("%1"\))";
            QVERIFY2(source.contains(QRegularExpression(named.arg(topic.widget))), topic.widget);
        }
        QVERIFY(exists(kKeysPage) && !markdownOf(kLicencePage).isEmpty());
    }

    void theSearchFindsSectionsThatThePagesHave() {
        for (const QString& page : manualPages())
            for (const ManualSection& section : sectionsOf(page))
                QVERIFY2(exists(section.place), qPrintable(section.place));
        const ManualSection title = sectionsOf(kKeysPage).at(0);
        QVERIFY(std::ranges::count(searchManual(title.title.toUpper().split(' ')), title.place, &ManualEntry::place) ==
                1);
        QVERIFY(searchManual({title.title, "[xyzzy"}).isEmpty());
    }

    void anchorsAreGitHubs() {
        HeadingAnchors anchors;
        QCOMPARE(anchors.next("The folder, and --vehicle"), "the-folder-and---vehicle");
        QCOMPARE(anchors.next("dynoaid slip [IN]"), "dynoaid-slip-in");
        QCOMPARE(anchors.next("Größe & raw_speed"), "größe--raw_speed");
        for (const char* anchor : {"the-cars-limits", "the-cars-limits-1", "the-cars-limits-2"})
            QCOMPARE(anchors.next("The car's limits"), anchor);
    }

    void linksAreRelativeToTheirPage() {
        QCOMPARE(placeOfLink("docs/reference/keys.md", "../runs.md#export"), "docs/runs.md#export");
        QCOMPARE(placeOfLink("docs/runs.md", "#gr%C3%B6%C3%9Fe"), "docs/runs.md#größe");
        QCOMPARE(placeOfLink("README.md", "docs/runs.md"), "docs/runs.md");
        for (const char* outside : {"https://localhost/runs.md", "//localhost/runs.md", "file:runs.md"})
            QCOMPARE(placeOfLink("docs/runs.md", outside), QString());
    }

    void aTableKeepsItsShapeAfterCodeAndWithEmptyCells() {
        QTextDocument document;
        typeset(document, "    code\n\n| A | B | C |\n|---|---|---|\n| 1 | | 3 |\n| 4 | | |\n| | 8 | 9 |\n");
        const auto* table = qobject_cast<QTextTable*>(document.rootFrame()->childFrames().at(0));
        QString cells;
        for (int row = 0; row < table->rows(); ++row)
            for (int column = 0; column < table->columns(); ++column)
                cells += table->cellAt(row, column).firstCursorPosition().block().text() + ',';
        QCOMPARE(cells, "A,B,C,1,,3,4,,,,8,9,");
    }
};

DYNOAID_TEST(ManualTest)

} // namespace dynoaid

#include "manual_test.moc"
