#include "ui/bench/form_file.h"

#include "core/base/output_file.h"
#include "core/base/toml_text.h"
#include "core/bench/bench_file.h"
#include "core/bench/load_bench.h"

#include <QDir>
#include <QFileInfo>
#include <QObject>
#include <QStandardPaths>

namespace dynoaid {

QString usualFormFile() {
    return QDir(QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation)).filePath("dynoaid/bench.toml");
}

QString typedPath(const QString& typed) {
    const QString path = typed.trimmed();
    return path.isEmpty() ? path : QDir::cleanPath(QDir::home().filePath(path.startsWith("~/") ? path.mid(2) : path));
}

QString textOfBenchFile(const QString& file) {
    if (!QFileInfo(file).isFile())
        return {};
    return decodeToml(readSmallFile(file, kLargestBenchBytes), file,
                      QObject::tr("this is not a bench file, which is plain text."))
        .replace("\r\n", "\n");
}

void writeBenchFile(const QString& file, const QString& text) {
    parseBench(text.toUtf8(), file);
    QDir().mkpath(QFileInfo(file).absolutePath());
    OutputFile output(file);
    output.write(text.toUtf8());
    output.commit();
}

} // namespace dynoaid
