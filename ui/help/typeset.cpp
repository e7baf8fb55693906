#include "ui/help/typeset.h"

#include "ui/help/manual.h"
#include "ui/widgets/theme.h"

#include <QTextDocument>
#include <QTextList>
#include <QTextTable>

#include <algorithm>
#include <array>

namespace dynoaid {
namespace {

constexpr int kBodyPixels = 15;
constexpr int kTablePixels = 14;
constexpr int kCodePixels = 13;
constexpr std::array kHeadingPixels{28, 21, 17, 15};
constexpr int kLinePercent = 125;
constexpr int kParagraphGap = 12;
constexpr int kAnchorProperty = QTextFormat::UserProperty;

void setParagraph(const QTextBlock& block, bool inTable) {
    QTextBlockFormat format = block.blockFormat();
    const bool picture = block.text() == QChar(QChar::ObjectReplacementCharacter);
    format.setTopMargin(0);
    format.setBottomMargin(inTable || block.length() == 1 ? 0 : kParagraphGap);
    if (isCode(block)) {
        format.setNonBreakableLines(false);
        format.setLeftMargin(kCodePadding);
        format.setRightMargin(kCodePadding);
        format.setTopMargin(isCode(block.previous()) ? 0 : kParagraphGap + kCodePadding);
        format.setBottomMargin(isCode(block.next()) ? 0 : kParagraphGap + kCodePadding);
    } else if (format.headingLevel() > 0) {
        format.setTopMargin(block.position() == 0 ? 0 : 2 * kParagraphGap);
    } else if (block.textList() && block.next().textList()) {
        format.setBottomMargin(kParagraphGap / 3.0);
    }
    if (!picture && !inTable)
        format.setLineHeight(kLinePercent, QTextBlockFormat::ProportionalHeight);
    QTextCursor(block).setBlockFormat(format);
}

void setLetters(const QTextBlock& block, const QTextTable* table) {
    const bool inHeader = table && table->cellAt(block.position()).row() == 0;
    const size_t level = std::min(size_t(block.blockFormat().headingLevel()), kHeadingPixels.size());
    const int pixels = level > 0 ? kHeadingPixels.at(level - 1) : table ? kTablePixels : kBodyPixels;
    for (QTextCursor& stretch : stretchesOf(block)) {
        QTextCharFormat format = stretch.charFormat();
        const bool code = isCode(block) || format.fontFixedPitch();
        format.clearProperty(QTextFormat::FontSizeAdjustment);
        format.clearProperty(QTextFormat::FontPointSize);
        format.setProperty(QTextFormat::FontPixelSize, code && level == 0 ? kCodePixels : pixels);
        if (code)
            format.setFontFamilies({"DejaVu Sans Mono", "monospace"});
        if (code && level == 0 && !isCode(block) && !format.isAnchor())
            format.setForeground(theme::mixed(theme::kText, theme::kGood, 0.6F));
        if (level > 0 || inHeader || format.fontWeight() > QFont::Normal)
            format.setFontWeight(QFont::DemiBold);
        if (format.isAnchor())
            format.setForeground(theme::kAccent);
        stretch.setCharFormat(format);
    }
}

void setTable(QTextTable& table) {
    QTextTableFormat format = table.format();
    format.setBorder(0);
    format.setBorderCollapse(true);
    format.setCellSpacing(0);
    format.setCellPadding(6);
    format.setTopMargin(kParagraphGap);
    format.setBottomMargin(kParagraphGap * 1.5);
    // At the full width, rounding can call for a scroll bar.
    format.setWidth(QTextLength(QTextLength::PercentageLength, 99.7));
    table.setFormat(format);
    // After code, Qt begins a table with an empty line.
    if (QTextCursor first = table.firstCursorPosition();
        first.atBlockEnd() && first != table.cellAt(0, 0).lastCursorPosition())
        first.deleteChar();
    for (int row = 0; row < table.rows(); ++row) {
        for (int column = 0; column < table.columns(); ++column) {
            // Qt takes an empty cell for a part of the one before.
            if (table.cellAt(row, column).columnSpan() > 1)
                table.splitCell(row, column, 1, 1);
            QTextTableCell cell = table.cellAt(row, column);
            QTextTableCellFormat look = cell.format().toTableCellFormat();
            look.setBottomBorder(1);
            look.setBottomBorderStyle(QTextFrameFormat::BorderStyle_Solid);
            look.setBottomBorderBrush(theme::kGrid);
            look.setRightPadding(14);
            if (row == 0)
                look.setBackground(theme::kPanel);
            cell.setFormat(look);
            // Qt aligns all of a column but its header.
            if (row == 1) {
                QTextBlockFormat header;
                header.setAlignment(cell.firstCursorPosition().blockFormat().alignment());
                table.cellAt(0, column).firstCursorPosition().mergeBlockFormat(header);
            }
        }
    }
}

} // namespace

void typeset(QTextDocument& document, const QString& markdown) {
    document.setDefaultFont(theme::font(kBodyPixels));
    document.setIndentWidth(26);
    document.setMarkdown(markdown, {QTextDocument::MarkdownDialectGitHub, QTextDocument::MarkdownNoHTML});
    // As one edit, so that it is laid out once.
    QTextCursor edit(&document);
    edit.beginEditBlock();
    for (QTextFrame* frame : document.rootFrame()->childFrames())
        if (auto* table = qobject_cast<QTextTable*>(frame))
            setTable(*table);
    HeadingAnchors anchors;
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        QTextCursor start(block);
        setParagraph(block, start.currentTable() != nullptr);
        setLetters(block, start.currentTable());
        if (QTextBlockFormat format = block.blockFormat(); format.headingLevel() > 0 && block.length() > 1) {
            format.setProperty(kAnchorProperty, anchors.next(block.text()));
            start.setBlockFormat(format);
        }
    }
    edit.endEditBlock();
}

bool isCode(const QTextBlock& block) {
    return block.isValid() && block.blockFormat().hasProperty(QTextFormat::BlockCodeLanguage);
}

QList<QTextCursor> stretchesOf(const QTextBlock& block) {
    QList<QTextCursor> stretches;
    for (auto part = block.begin(); !part.atEnd(); ++part) {
        QTextCursor& stretch = stretches.emplace_back(block);
        stretch.setPosition(part.fragment().position());
        stretch.setPosition(part.fragment().position() + part.fragment().length(), QTextCursor::KeepAnchor);
    }
    return stretches;
}

QTextBlock headingWith(const QTextDocument& document, const QString& anchor) {
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next())
        if (block.blockFormat().property(kAnchorProperty) == anchor)
            return block;
    return {};
}

} // namespace dynoaid
