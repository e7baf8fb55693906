// The bench file that the forms of the Bench screen write.
#pragma once

#include <QString>

namespace dynoaid {

/// Both forms offer it, so that a coupler and a car's bus come into one bench.
QString usualFormFile();
/// With "\n" for line ends. Empty if there is no such file. Throws an InputError if it cannot be read as text.
QString textOfBenchFile(const QString& file);
/// Throws an Error and leaves the file alone if the text is no sound bench, or cannot be written.
void writeBenchFile(const QString& file, const QString& text);

} // namespace dynoaid
