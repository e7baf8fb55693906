#include "ui/help/manual_view.h"

#include "ui/help/manual.h"
#include "ui/help/typeset.h"
#include "ui/widgets/theme.h"

#include <QAbstractTextDocumentLayout>
#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>
#include <QTextFrame>
#include <QTextList>

#include <algorithm>
#include <optional>
#include <utility>

namespace dynoaid {
namespace {

/// Longer lines are hard to read.
constexpr int kWidestColumn = 900;
constexpr int kPageMargin = 28;
/// Shown above a place that is jumped to.
constexpr int kHeadroom = 10;
constexpr int kPictureProperty = QTextFormat::UserProperty;

/// Qt would scale it without smoothing. It is never given more pixels than it has, and so stays sharp.
void fitPicture(QTextCursor& picture, const QString& page, int column, double pixelRatio) {
    QTextImageFormat format = picture.charFormat().toImageFormat();
    if (!format.hasProperty(kPictureProperty))
        format.setProperty(kPictureProperty, QImage(":/" + placeOfLink(page, format.name())));
    QImage image = format.property(kPictureProperty).value<QImage>();
    if (image.isNull())
        return;
    const QTextList* list = picture.currentList();
    const int depth = list ? list->format().indent() : picture.blockFormat().indent();
    const int width =
        std::min(column - int(depth * picture.document()->indentWidth()), int(image.width() / pixelRatio));
    image = image.scaledToWidth(qRound(width * pixelRatio), Qt::SmoothTransformation);
    format.setWidth(width);
    format.setHeight(image.height() / pixelRatio);
    picture.document()->addResource(QTextDocument::ImageResource, format.name(), QPixmap::fromImage(image));
    picture.setCharFormat(format);
}

} // namespace

ManualView::ManualView(QWidget* parent) : QTextBrowser(parent) {
    setObjectName("manualView");
    setAccessibleName(tr("Page"));
    setOpenLinks(false);
    // Otherwise its coming would change the width, and with that the height that calls for it.
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    connect(this, &QTextBrowser::anchorClicked, this, &ManualView::follow, Qt::QueuedConnection);
    theme::whenSwitched(this, [this] { goTo(current_); });
}

void ManualView::follow(const QUrl& link) {
    const QString target = placeOfLink(pageOfPlace(place()), link.toString());
    if (markdownOf(pageOfPlace(target)).isEmpty())
        emit linkRefused(target.isEmpty() ? link.toString() : target);
    else
        open(target);
}

void ManualView::open(const QString& place, const QStringList& words) {
    rememberPosition();
    if (place != this->place())
        visits_.resize(++current_ + 1);
    visits_[current_] = {place, words};
    render();
}

void ManualView::backward() {
    goTo(current_ - 1);
}

void ManualView::forward() {
    goTo(current_ + 1);
}

void ManualView::goTo(qsizetype visit) {
    if (visit < 0 || visit >= visits_.size())
        return;
    rememberPosition();
    current_ = visit;
    render();
}

void ManualView::rememberPosition() {
    if (current_ < 0)
        return;
    // Not by cursorForPosition, which in the gap below a table answers with the line above that.
    const int top = verticalScrollBar()->value() + kHeadroom;
    QTextBlock block = document()->begin();
    while (block.next().isValid() && document()->documentLayout()->blockBoundingRect(block).bottom() <= top)
        block = block.next();
    visits_[current_].topPosition = block.position();
}

void ManualView::render() {
    const Visit& visit = visits_.at(current_);
    // A document of its own for each page, which takes the pictures with it when it goes.
    auto* page = new QTextDocument(this);
    page->setUndoRedoEnabled(false);
    typeset(*page, markdownOf(pageOfPlace(visit.place)));
    setExtraSelections({});
    if (document()->parent() == this)
        document()->deleteLater();
    setDocument(page);
    fitToWidth();

    const int start = headingWith(*page, anchorOfPlace(visit.place)).position();
    const int found = markWords(visit.words, start);
    int top = topOf(start);
    if (visit.topPosition >= 0)
        top = topOf(visit.topPosition);
    else if (topOf(found) - top > viewport()->height() * 2 / 3)
        top = topOf(found) - viewport()->height() / 3;
    // From here Tab goes on to the next link.
    setTextCursor(QTextCursor(page->findBlock(std::max(visit.topPosition, start))));
    verticalScrollBar()->setValue(top);

    emit backwardAvailable(current_ > 0);
    emit forwardAvailable(current_ + 1 < visits_.size());
    emit opened();
}

int ManualView::topOf(int position) const {
    const QTextBlock block = document()->findBlock(position);
    return block.position() == 0 ? 0 : int(document()->documentLayout()->blockBoundingRect(block).top()) - kHeadroom;
}

int ManualView::markWords(const QStringList& words, int from) {
    QTextCharFormat marked;
    marked.setBackground(theme::kWarning);
    marked.setForeground(theme::kCanvas);
    QList<ExtraSelection> marks;
    std::optional<int> first;
    for (const QString& word : words) {
        for (QTextCursor at = document()->find(word); !at.isNull(); at = document()->find(word, at)) {
            marks.append({at, marked});
            if (const int position = at.selectionStart(); position >= from)
                first = std::min(position, first.value_or(position));
        }
    }
    setExtraSelections(marks);
    return first.value_or(from);
}

void ManualView::fitToWidth() {
    const int side = std::max(kPageMargin, (fittedWidth_ - kWidestColumn) / 2);
    QTextCursor edit(document());
    edit.beginEditBlock();
    QTextFrameFormat frame = document()->rootFrame()->frameFormat();
    frame.setMargin(kPageMargin);
    frame.setLeftMargin(side);
    frame.setRightMargin(side);
    document()->rootFrame()->setFrameFormat(frame);
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next())
        if (block.text().contains(QChar::ObjectReplacementCharacter))
            for (QTextCursor& stretch : stretchesOf(block))
                if (stretch.charFormat().isImageFormat())
                    fitPicture(stretch, pageOfPlace(place()), fittedWidth_ - 2 * side, devicePixelRatio());
    edit.endEditBlock();
    // Qt lays a page out bit by bit, and until it has done so the scroll bar does not reach the end.
    verticalScrollBar()->setMaximum(int(document()->size().height()) - viewport()->height());
}

void ManualView::resizeEvent(QResizeEvent* event) {
    // This is called again from within, as a scroll bar comes and goes, and must then find nothing to do.
    const bool refit = std::exchange(fittedWidth_, viewport()->width()) != viewport()->width() && current_ >= 0;
    if (refit)
        rememberPosition();
    QTextBrowser::resizeEvent(event);
    if (refit) {
        fitToWidth();
        verticalScrollBar()->setValue(topOf(visits_.at(current_).topPosition));
    }
}

/// A block's own background would have no room around the letters, and gaps between the lines.
void ManualView::paintEvent(QPaintEvent* event) {
    QPainter painter(viewport());
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(-horizontalScrollBar()->value(), -verticalScrollBar()->value());
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::kPanel);
    const double side = document()->rootFrame()->frameFormat().leftMargin();
    QRectF lines;
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
        if (!isCode(block))
            continue;
        lines |= document()->documentLayout()->blockBoundingRect(block);
        if (!isCode(block.next())) {
            const QPointF topLeft(side, lines.top() - kCodePadding);
            painter.drawRoundedRect({topLeft, QPointF(fittedWidth_ - side, lines.bottom() + kCodePadding)}, 6, 6);
            lines = {};
        }
    }
    painter.end();
    QTextBrowser::paintEvent(event);
}

void ManualView::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::BackButton)
        backward();
    else if (event->button() == Qt::ForwardButton)
        forward();
    else
        QTextBrowser::mousePressEvent(event);
}

} // namespace dynoaid
