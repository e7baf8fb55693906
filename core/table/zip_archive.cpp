#include "core/table/zip_archive.h"

#include "core/base/error.h"
#include "core/table/table_limits.h"

#include <QObject>

#include <zip.h>

namespace dynoaid {

ZipArchive::ZipArchive(const QByteArray& bytes, QString file) : file_(std::move(file)), archive_(nullptr, zip_discard) {
    zip_source_t* source = zip_source_buffer_create(bytes.constData(), zip_uint64_t(bytes.size()), 0, nullptr);
    archive_.reset(source ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr);
    if (!archive_) {
        zip_source_free(source);
        failAsDamaged();
    }
    // The sizes that it declares let us refuse before unpacking anything. `read` holds it to them.
    zip_uint64_t declared = 0;
    for (zip_int64_t i = 0; i < zip_get_num_entries(archive_.get(), 0); ++i) {
        zip_stat_t part;
        if (zip_stat_index(archive_.get(), zip_uint64_t(i), 0, &part) != 0)
            failAsDamaged();
        if (part.size > kMostTableBytes - declared)
            failAsTooLarge();
        declared += part.size;
    }
}

QByteArray ZipArchive::read(const QString& part) {
    zip_stat_t stat;
    if (zip_stat(archive_.get(), part.toUtf8().constData(), ZIP_FL_NOCASE, &stat) != 0)
        return {};
    unpackedBytes_ += stat.size;
    if (unpackedBytes_ > kMostTableBytes)
        failAsTooLarge();
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> in(zip_fopen_index(archive_.get(), stat.index, 0),
                                                               zip_fclose);
    QByteArray bytes(qsizetype(stat.size), Qt::Uninitialized);
    // Reading on to the end also checks the part's checksum.
    char past = 0;
    if (!in || zip_fread(in.get(), bytes.data(), stat.size) != bytes.size() || zip_fread(in.get(), &past, 1) != 0)
        failAsDamaged();
    return bytes;
}

void ZipArchive::failAsDamaged() const {
    throw InputError(file_, QObject::tr("the workbook is damaged or incomplete; save it again"));
}

void ZipArchive::failAsTooLarge() const {
    throw InputError(file_,
                     QObject::tr("unpacked it is larger than %1 MB, which is the limit; save the one sheet as CSV")
                         .arg(kMostTableBytes / 1'000'000));
}

} // namespace dynoaid
