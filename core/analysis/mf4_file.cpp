#include "core/analysis/mf4_file.h"

#include <QCoreApplication>
#include <QXmlStreamWriter>

#include <bit>
#include <cmath>
#include <cstring>

namespace dynoaid {
namespace {

static_assert(std::endian::native == std::endian::little, "an MDF file holds little-endian numbers");

constexpr qint64 kMdfIdBytes = 64;
constexpr qint64 kMdfBlockHeadBytes = 24;
constexpr qint64 kMdfHeaderBytes = 104;
constexpr size_t kMdfBufferBytes = 1 << 16;
constexpr auto kMdfNamespace = "http://www.asam.net/mdf/v4";

template <typename... Field>
QByteArray packed(Field... field) {
    QByteArray bytes;
    (bytes.append(reinterpret_cast<const char*>(&field), sizeof field), ...);
    return bytes;
}

qint64 alignedForMdf(qint64 bytes) {
    return (bytes + 7) / 8 * 8;
}

qint64 dataBytesOf(const Mf4Group& group) {
    return qint64(sizeof(double)) * (std::ssize(group.channels) + 1);
}

qint64 invalidationBytesOf(const Mf4Group& group) {
    return qint64(group.channels.size() + 7) / 8;
}

qint64 recordBytesOf(const Mf4Group& group) {
    return dataBytesOf(group) + invalidationBytesOf(group);
}

QByteArray mdfBlockHead(const char* kind, qint64 bodyBytes, size_t links) {
    return QByteArray("##") + kind + packed(quint32(0), kMdfBlockHeadBytes + bodyBytes, quint64(links));
}

QByteArray mdfBlock(const char* kind, std::initializer_list<qint64> links, const QByteArray& data) {
    QByteArray body;
    for (const qint64 link : links)
        body += packed(link);
    body += data.leftJustified(alignedForMdf(data.size()), 0);
    return mdfBlockHead(kind, body.size(), links.size()) + body;
}

/// The blocks that follow the header block. Each is added after those that it links to.
class MdfBlocks {
public:
    qint64 add(const char* kind, std::initializer_list<qint64> links, const QByteArray& data) {
        const qint64 at = kMdfIdBytes + kMdfHeaderBytes + bytes.size();
        bytes += mdfBlock(kind, links, data);
        return at;
    }
    qint64 text(const QString& text) { return text.isEmpty() ? 0 : add("TX", {}, text.toUtf8() + '\0'); }

    /// The time is at place 0 of the record, and a channel's invalidation bit is its place less 1.
    qint64 channel(qint64 next, const Channel& channel, size_t place) {
        constexpr quint8 kMaster = 2, kSyncTime = 1, kLittleEndianFloat = 4;
        constexpr quint32 kHasInvalidationBit = 2;
        const bool time = place == 0;
        const qint64 name = text(channel.name), unit = text(channel.unit);
        return add("CN", {next, 0, name, 0, 0, 0, unit, 0},
                   packed(quint8(time ? kMaster : 0), quint8(time ? kSyncTime : 0), kLittleEndianFloat, quint8(0),
                          quint32(place * sizeof(double)), quint32(64), time ? quint32(0) : kHasInvalidationBit,
                          quint32(time ? 0 : place - 1), quint32(0)) +
                       QByteArray(6 * sizeof(double), 0));
    }

    QByteArray bytes;
};

/// XML has no way to write these.
QString withoutControls(QString text) {
    return text.removeIf([](QChar c) { return c.category() == QChar::Other_Control || c.unicode() >= 0xfffe; });
}

QByteArray headerComment(const Mf4File::Properties& properties) {
    QString lines, xml;
    for (const auto& [key, value] : properties)
        lines += key + ": " + withoutControls(value) + '\n';
    QXmlStreamWriter writer(&xml);
    writer.writeStartElement("HDcomment");
    writer.writeDefaultNamespace(kMdfNamespace);
    writer.writeTextElement("TX", lines.trimmed());
    writer.writeStartElement("common_properties");
    for (const auto& [key, value] : properties) {
        writer.writeStartElement("e");
        writer.writeAttribute("name", key);
        writer.writeCharacters(withoutControls(value));
        writer.writeEndElement();
    }
    writer.writeEndElement();
    writer.writeEndElement();
    return xml.toUtf8() + '\0';
}

QByteArray historyComment() {
    return QString("<FHcomment xmlns=\"%1\"><TX>Exported from a run</TX><tool_id>dynoaid</tool_id>"
                   "<tool_vendor>dynoaid</tool_vendor><tool_version>%2</tool_version></FHcomment>")
               .arg(kMdfNamespace, QCoreApplication::applicationVersion().toHtmlEscaped())
               .toUtf8() +
           '\0';
}

QByteArray mdfTime(const QDateTime& time) {
    constexpr quint8 kOffsetsValid = 2;
    constexpr qint64 kNsPerMs = 1'000'000;
    return packed(time.toMSecsSinceEpoch() * kNsPerMs, qint16(time.offsetFromUtc() / 60), qint16(0), kOffsetsValid,
                  quint8(0), quint16(0));
}

} // namespace

Mf4File::Mf4File(const QString& file, const QDateTime& startedAt, Properties properties,
                 const std::vector<Mf4Group>& groups)
    : file_(file), startedAt_(startedAt), properties_(std::move(properties)) {
    for (const Mf4Group& group : groups)
        data_.push_back({group});
    qint64 at = head().size();
    for (Data& data : data_) {
        data.blockAt = at;
        at += alignedForMdf(kMdfBlockHeadBytes + data.group.mostRecords * recordBytesOf(data.group));
    }
}

QByteArray Mf4File::head() const {
    MdfBlocks blocks;
    qint64 firstGroup = 0;
    for (auto data = data_.end(); data != data_.begin();) {
        const Mf4Group& group = (--data)->group;
        qint64 channel = 0;
        for (size_t place = group.channels.size(); place > 0; --place)
            channel = blocks.channel(channel, group.channels[place - 1], place);
        channel = blocks.channel(channel, {"time", "s"}, 0);
        const qint64 channels = blocks.add("CG", {0, channel, 0, 0, 0, 0},
                                           packed(quint64(0), data->records, quint64(0), quint32(dataBytesOf(group)),
                                                  quint32(invalidationBytesOf(group))));
        firstGroup = blocks.add("DG", {firstGroup, channels, data->blockAt, 0}, packed(quint64(0)));
    }
    const qint64 comment = blocks.add("MD", {}, headerComment(properties_));
    const qint64 tool = blocks.add("MD", {}, historyComment());
    const qint64 history = blocks.add("FH", {0, tool}, mdfTime(QDateTime::currentDateTime()));

    constexpr quint16 kVersion = 410;
    return (QByteArray("MDF     4.10    dynoaid ") + packed(quint32(0), kVersion)).leftJustified(kMdfIdBytes, 0) +
           mdfBlock("HD", {firstGroup, history, 0, 0, 0, comment}, mdfTime(startedAt_) + packed(0.0, 0.0)) +
           blocks.bytes;
}

void Mf4File::add(size_t group, double timeS, std::span<const double> values) {
    Data& data = data_[group];
    if (group + 1 < data_.size() && data.records == data.group.mostRecords)
        return;
    ++data.records;
    const size_t at = data.waiting.size();
    data.waiting.resize(at + size_t(recordBytesOf(data.group)));
    char* const record = data.waiting.data() + at;
    std::memcpy(record, &timeS, sizeof timeS);
    std::memcpy(record + sizeof timeS, values.data(), values.size_bytes());
    char* const invalid = record + dataBytesOf(data.group);
    for (size_t i = 0; i < values.size(); ++i)
        if (!std::isfinite(values[i]))
            invalid[i / 8] = char(invalid[i / 8] | 1 << i % 8);
    if (data.waiting.size() >= kMdfBufferBytes)
        flush(data);
}

void Mf4File::flush(Data& data) {
    file_.writeAt(data.blockAt + kMdfBlockHeadBytes + data.writtenBytes, data.waiting);
    data.writtenBytes += std::ssize(data.waiting);
    data.waiting.clear();
}

void Mf4File::commit() {
    for (Data& data : data_) {
        flush(data);
        file_.writeAt(data.blockAt, mdfBlockHead("DT", data.writtenBytes, 0));
    }
    file_.writeAt(0, head());
    file_.commit();
}

} // namespace dynoaid
