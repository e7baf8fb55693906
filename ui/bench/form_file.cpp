#include "ui/bench/form_file.h"

#include "core/base/output_file.h"
#include "core/base/toml_text.h"
#include "core/bench/bench_file.h"
#include "core/bench/load_bench.h"
#include "ui/widgets/typed_path.h"

#include <QDir>
#include <QFileInfo>
#include <QObject>
#include <QStandardPaths>

namespace dynoaid {

QString usualFormFile() {
    return shownPath(QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation) + "/dynoaid/bench.toml");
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
