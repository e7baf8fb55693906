// A file that appears whole or not at all.
#pragma once

#include <QFileDevice>

#include <memory>

namespace dynoaid {

/// Every failure is a DeviceError. Without `commit`, whatever had that name before stays as it was.
class OutputFile {
public:
    /// "-" is standard output.
    explicit OutputFile(const QString& file);

    void write(QByteArrayView bytes);
    /// For a format that is not written in order. It fails on a pipe.
    void writeAt(qint64 offset, QByteArrayView bytes);
    void commit();

private:
    [[noreturn]] void fail() const;

    QString name_;
    std::unique_ptr<QFileDevice> file_;
};

/// A path in the folder that nothing has yet, as near to `name` as any file system allows.
QString freeFileIn(const QString& folder, const QString& name, const QString& ending);

} // namespace dynoaid
