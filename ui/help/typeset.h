// Sets a page of Markdown in the type and colours of the theme.
#pragma once

#include <QTextBlock>
#include <QTextCursor>

namespace dynoaid {

/// Room around code, in which the view paints its plate.
inline constexpr int kCodePadding = 10;

/// Replaces what the document held. Each heading gets its anchor. Pictures are left to the view, which knows its width.
void typeset(QTextDocument& document, const QString& markdown);
bool isCode(const QTextBlock& block);
/// A selection for each stretch of one format. Unlike fragments, these stay valid while formats are changed.
QList<QTextCursor> stretchesOf(const QTextBlock& block);
/// Not valid if no heading has that anchor.
QTextBlock headingWith(const QTextDocument& document, const QString& anchor);

} // namespace dynoaid
