#include "core/base/decode.h"

#include "core/base/error.h"

#include <QRegularExpression>
#include <QStringDecoder>

#include <algorithm>
#include <array>

namespace dynoaid {
namespace {

/// The start of a file, which holds its headers and is enough to tell its kind.
constexpr qsizetype kHeadBytes = 16'384;

void refuseOtherFormats(const QByteArray& bytes, const QString& file) {
    if (bytes.startsWith("\xD0\xCF\x11\xE0"))
        throw InputError(file, QObject::tr("it is an old .xls workbook or has a password; save it as xlsx or CSV"));
    if (bytes.startsWith("SQLite format"))
        throw InputError(file, QObject::tr("it is a run or another database, not a table; export it as CSV"));
    if (bytes.startsWith("%PDF") || bytes.startsWith("{\\rtf") || bytes.startsWith("<?xml") ||
        bytes.startsWith("<!DOC"))
        throw InputError(file, QObject::tr("it is a document or a web page, not a table; save the table as CSV"));
    static const QRegularExpression kJson(R"(^\s*(\{\s*"|\[\s*[[{]))");
    if (QString::fromLatin1(bytes.left(kHeadBytes)).contains(kJson))
        throw InputError(file, QObject::tr("it is JSON, not a table; save the times and speeds as CSV"));
}

std::optional<QStringConverter::Encoding> wideEncodingOf(const QByteArray& head) {
    const auto marked = QStringConverter::encodingForData(head);
    if (marked)
        return *marked == QStringConverter::Utf8 ? std::nullopt : marked;
    // Without a mark, UTF-16 shows in the zero byte of every digit.
    std::array<qsizetype, 2> zeros{};
    for (qsizetype i = 0; i < head.size(); ++i)
        zeros[size_t(i % 2)] += head[i] == '\0';
    if (std::max(zeros[0], zeros[1]) <= head.size() / 4 || std::min(zeros[0], zeros[1]) > head.size() / 16)
        return {};
    return zeros[1] > zeros[0] ? QStringConverter::Utf16LE : QStringConverter::Utf16BE;
}

/// Bytes that the code page lacks are left out. The text is returned as it is if Qt lacks the code page.
QByteArray fromCodePage(const QByteArray& bytes, const char* codePage) {
    QStringDecoder decode(codePage);
    if (!decode.isValid())
        return bytes;
    const auto lacking = [](QChar c) { return c == QChar::ReplacementCharacter || (c >= u'\x80' && c <= u'\x9F'); };
    return QString(decode(bytes)).removeIf(lacking).toUtf8();
}

/// A code page leaves no mark, so we take the one in which the headers are words. Digits are the same in all.
const char* codePageOf(const QByteArray& head) {
    static const QRegularExpression kWords(
        "время|скорост|швидк|км/ч|时间|時間|時刻|速度|车速|車速|시간|속도|prędkość|čas\\b|hız",
        QRegularExpression::CaseInsensitiveOption);
    for (const char* codePage :
         {"windows-1251", "GB18030", "windows-31j", "windows-949", "Big5", "windows-1250", "windows-1254"})
        if (QString::fromUtf8(fromCodePage(head, codePage)).contains(kWords))
            return codePage;
    return "windows-1252";
}

/// A UTF-8 file with a stray byte from another editor is still UTF-8.
bool mostlyUtf8(const QByteArray& bytes) {
    qsizetype good = 0, bad = 0;
    for (qsizetype i = 0; i < bytes.size() && good + bad < kHeadBytes; ++i) {
        const auto lead = uchar(bytes[i]);
        if (lead < 0x80)
            continue;
        const qsizetype length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
        const bool valid = i + length <= bytes.size() && QByteArrayView(bytes).sliced(i, length).isValidUtf8();
        ++(valid ? good : bad);
        i += valid ? length - 1 : 0;
    }
    return good > 2 * bad;
}

void refuseBinary(const QByteArray& head, const QString& file) {
    constexpr int kBytesPerControl = 20; // Random bytes have twice as many.
    const auto controls = std::ranges::count_if(head, [](char c) { return uchar(c) < ' ' && (c < '\t' || c > '\r'); });
    if (controls > 2 && controls > head.size() / kBytesPerControl)
        throw InputError(file, QObject::tr("it is not text; save the table as CSV or xlsx"));
}

} // namespace

QByteArray decodeText(QByteArray bytes, const QString& file) {
    refuseOtherFormats(bytes, file);
    if (const auto wide = wideEncodingOf(bytes.left(kHeadBytes)))
        bytes = QString(QStringDecoder(*wide).decode(bytes)).toUtf8();
    if (bytes.startsWith("\xEF\xBB\xBF"))
        bytes.remove(0, 3);
    // DOS ends a file with Ctrl-Z, and a logger that lost power leaves zeros.
    qsizetype size = bytes.size();
    while (size > 0 && (bytes.at(size - 1) == '\0' || bytes.at(size - 1) == '\x1A'))
        --size;
    bytes.truncate(size);
    refuseBinary(bytes.left(kHeadBytes), file);
    if (bytes.isValidUtf8())
        return bytes;
    // As a rule only the headers need converting. The last character may have up to three more bytes.
    const auto last = std::find_if(bytes.crbegin(), bytes.crend(), [](char c) { return uchar(c) >= 0x80; });
    const QByteArray foreign = bytes.left(bytes.crend() - last + 3);
    if (mostlyUtf8(foreign))
        return bytes;
    return bytes.replace(0, foreign.size(), fromCodePage(foreign, codePageOf(bytes.left(kHeadBytes))));
}

} // namespace dynoaid
