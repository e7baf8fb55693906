// Tool tips that say what the abbreviations in a text stand for.
#pragma once

#include "core/analysis/glossary.h"

namespace dynoaid {

/// Empty if the text has none.
inline QString glossaryTip(const QString& text) {
    QStringList lines = explanationsIn(text);
    for (QString& line : lines)
        line = line.toHtmlEscaped();
    return lines.isEmpty() ? QString() : "<p>" + lines.join("</p><p>") + "</p>";
}

} // namespace dynoaid
