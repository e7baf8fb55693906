// Writes ASAM MDF 4.10 in constant memory: sorted, uncompressed, and every channel a double that can be invalid.
#pragma once

#include "core/base/output_file.h"
#include "core/signal/channel.h"

#include <QDateTime>
#include <QList>

#include <span>
#include <utility>
#include <vector>

namespace dynoaid {

/// Channels that are sampled together. Each group gets a time channel of its own.
struct Mf4Group {
    std::vector<Channel> channels;
    qint64 mostRecords = 0; ///< The room that it gets. The last group has all it needs.
};

/// Throws as OutputFile does, and likewise leaves no file without `commit`.
class Mf4File {
public:
    using Properties = QList<std::pair<QString, QString>>;

    Mf4File(const QString& file, const QDateTime& startedAt, Properties properties,
            const std::vector<Mf4Group>& groups);

    /// A value that is not finite is marked invalid. A record for which the group has no room is dropped.
    void add(size_t group, double timeS, std::span<const double> values);
    void commit();

private:
    struct Data {
        Mf4Group group;
        qint64 blockAt = 0;
        qint64 records = 0;
        qint64 writtenBytes = 0;
        std::vector<char> waiting;
    };

    /// All but the data blocks, which follow it. Its size does not depend on theirs.
    QByteArray head() const;
    void flush(Data& data);

    OutputFile file_;
    QDateTime startedAt_;
    Properties properties_;
    std::vector<Data> data_;
};

} // namespace dynoaid
