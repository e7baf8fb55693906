// The parts of a zip file in memory, unpacked within the limit on a table's size.
#pragma once

#include <QString>

#include <memory>

struct zip;

namespace dynoaid {

/// Every failure is an InputError.
class ZipArchive {
public:
    /// `bytes` must outlive it. `file` is for messages.
    ZipArchive(const QByteArray& bytes, QString file);

    /// Empty if there is no such part.
    QByteArray read(const QString& part);
    [[noreturn]] void failAsDamaged() const;
    [[noreturn]] void failAsTooLarge() const;

private:
    QString file_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    size_t unpackedBytes_ = 0;
};

} // namespace dynoaid
