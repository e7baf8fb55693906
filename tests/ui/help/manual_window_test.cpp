// Reading the manual, by keyboard alone.
#include "tests/support/test.h"
#include "ui/help/manual.h"
#include "ui/help/manual_view.h"
#include "ui/help/manual_window.h"
#include "ui/help/typeset.h"
#include "ui/widgets/theme.h"

#include <QApplication>
#include <QLabel>
#include <QTextBlock>

#include <memory>

namespace dynoaid {

class ManualWindowTest : public QObject {
    Q_OBJECT

    std::unique_ptr<ManualWindow> window_;
    ManualView* view_ = nullptr;

    static void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
        QTest::keyClick(QApplication::focusWidget(), key, modifiers);
        QCoreApplication::processEvents();
    }
    bool isAtTop(const ManualSection& section) const {
        const int top =
            view_->cursorRect(QTextCursor(headingWith(*view_->document(), anchorOfPlace(section.place)))).top();
        return top >= 0 && top < 30;
    }

private slots:
    void init() {
        window_ = std::make_unique<ManualWindow>();
        view_ = window_->findChild<ManualView*>();
        window_->showPlace(kContentsPage);
        window_->resize(1000, 400);
        QVERIFY(QTest::qWaitForWindowActive(window_.get(), 60'000));
    }

    void cleanup() {
        window_.reset();
        theme::setLight(false);
    }

    void aLinkIsFollowedAndBackAndForwardKeepThePlace() {
        press(Qt::Key_Tab);
        const QString first = placeOfLink(kContentsPage, view_->textCursor().charFormat().anchorHref());
        press(Qt::Key_Return);
        QCOMPARE(view_->place(), first);

        const ManualSection section = sectionsOf(kKeysPage).at(2);
        view_->open(section.place);
        QVERIFY(isAtTop(section));
        view_->backward();
        QCOMPARE(view_->place(), first);
        view_->forward();
        QVERIFY(isAtTop(section));
        window_->resize(800, 400);
        theme::setLight(true);
        QVERIFY(isAtTop(section));

        view_->backward();
        view_->open("README.md");
        view_->forward();
        QCOMPARE(view_->place(), "README.md");
    }

    void theVeryFirstPageOpensAtItsAnchor() {
        window_ = std::make_unique<ManualWindow>();
        view_ = window_->findChild<ManualView*>();
        const ManualSection section = sectionsOf(kKeysPage).at(1);
        window_->resize(1000, 400);
        window_->showPlace(section.place);
        QVERIFY(QTest::qWaitForWindowActive(window_.get(), 60'000));
        QVERIFY(isAtTop(section));
    }

    void aSearchOpensTheBestSectionAndMarksTheWord() {
        press(Qt::Key_F, Qt::ControlModifier);
        QTest::keyClicks(QApplication::focusWidget(), "watchdog");
        press(Qt::Key_Return);
        QCOMPARE(view_->place(), searchManual({"watchdog"}).at(0).place);
        QCOMPARE(view_->extraSelections().at(0).cursor.selectedText().toLower(), "watchdog");
        press(Qt::Key_Down);
        press(Qt::Key_Return);
        QCOMPARE(view_->place(), searchManual({"watchdog"}).at(1).place);
        QVERIFY(view_->hasFocus() && window_->isVisible());
    }

    void aLinkThatLeavesTheManualIsOnlyNamed() {
        for (const char* link : {"https://localhost/page.md", "../core/base/error.h"}) {
            emit view_->anchorClicked(QUrl(link));
            QCoreApplication::processEvents();
            QCOMPARE(view_->place(), kContentsPage);
            VERIFY_CONTAINS(window_->findChild<QLabel*>("manualLinkNote")->text(), QString(link).section('/', -1));
        }
    }

    void picturesFitTheWidthPixelForPixel() {
        view_->open("README.md");
        for (const int width : {1000, 700}) {
            window_->resize(width, 400);
            QCoreApplication::processEvents();
            const QTextImageFormat format =
                view_->document()->find(QString(QChar::ObjectReplacementCharacter)).charFormat().toImageFormat();
            QVERIFY(format.width() < view_->viewport()->width() && format.width() > 0.8 * view_->viewport()->width());
            const auto picture =
                view_->document()->resource(QTextDocument::ImageResource, format.name()).value<QPixmap>();
            QCOMPARE(picture.width(), qRound(format.width() * view_->devicePixelRatio()));
        }
    }
};

DYNOAID_TEST(ManualWindowTest)

} // namespace dynoaid

#include "manual_window_test.moc"
