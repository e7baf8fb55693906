#include "core/base/output_file.h"

#include "core/base/error.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>
#include <QSaveFile>

namespace dynoaid {

OutputFile::OutputFile(const QString& file) : name_(file == "-" ? QObject::tr("standard output") : file) {
    const QFileInfo target(file);
    if (file == "-") {
        auto out = std::make_unique<QFile>();
        out->open(fileno(stdout), QIODevice::WriteOnly | QIODevice::Unbuffered);
        file_ = std::move(out);
    } else if (target.exists() && !target.isFile()) {
        // A pipe or a device cannot be replaced by renaming.
        file_ = std::make_unique<QFile>(file);
    } else {
        file_ = std::make_unique<QSaveFile>(file);
    }
    if (!file_->isOpen() && !file_->open(QIODevice::WriteOnly | QIODevice::Unbuffered))
        fail();
}

void OutputFile::write(QByteArrayView bytes) {
    // A disk that fills up takes a part, and names the cause only when it is offered the rest.
    for (qint64 written = 0; !bytes.isEmpty(); bytes = bytes.sliced(written)) {
        written = file_->write(bytes.data(), bytes.size());
        if (written <= 0)
            fail();
    }
}

void OutputFile::writeAt(qint64 offset, QByteArrayView bytes) {
    if (file_->isSequential())
        throw DeviceError(QObject::tr("%1 cannot be written: this format needs a plain file").arg(name_));
    if (!file_->seek(offset))
        fail();
    write(bytes);
}

void OutputFile::commit() {
    auto* saved = qobject_cast<QSaveFile*>(file_.get());
    if (saved && !saved->commit())
        fail();
}

void OutputFile::fail() const {
    throw DeviceError(QObject::tr("%1 cannot be written: %2").arg(name_, file_->errorString()));
}

QString freeFileIn(const QString& folder, const QString& name, const QString& ending) {
    constexpr int kLongestStem = 78;
    static const QRegularExpression unsafe(R"(^\.+|[^\w.-]+)", QRegularExpression::UseUnicodePropertiesOption);
    const QString stem = QDir(folder).filePath(name.left(kLongestStem).replace(unsafe, "-"));
    QString file = stem + '.' + ending;
    for (int copy = 2; QFileInfo::exists(file); ++copy)
        file = QString("%1-%2.%3").arg(stem, QString::number(copy), ending);
    return file;
}

} // namespace dynoaid
