// Writes a PDF of text, tables and plots on A4 pages.
#pragma once

#include "ui/report/pages.h"

#include <functional>

namespace dynoaid {

/// `write` is called twice, first only to count the pages. Each page ends with the parts of `footer`, the program's
/// version and its number. The file appears whole or not at all, and never takes the place of a run; a failure is an
/// Error. It needs a QGuiApplication but no display, and may be called from any thread.
void writePdf(const QString& file, const QString& title, const QStringList& footer,
              const std::function<void(Pages&)>& write);

} // namespace dynoaid
