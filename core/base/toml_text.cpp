#include "core/base/toml_text.h"

#include "core/base/decode.h"
#include "core/base/error.h"

#include <QFile>
#include <QObject>
#include <QRegularExpression>

namespace dynoaid {
namespace {

QString adviceOnStray(QChar stray) {
    if (QStringView(u"“”„‘’«»").contains(stray))
        return QObject::tr("this line has curly quotes. Type plain ones (\") in a text editor.");
    if (stray.isSpace() || stray.category() == QChar::Other_Format)
        return QObject::tr(
            "this line has a no-break or invisible space, as when it is copied from a web page. Type it again.");
    return QObject::tr("this line has an accent or a special sign outside quotes. Text goes in double quotes, and a "
                       "name has only a to z, digits and underscores.");
}

} // namespace

QString decodeToml(const QByteArray& bytes, const QString& file, const QString& notText) {
    static const QRegularExpression loneReturn("\r(?!\n)");
    QString text;
    try {
        text = QString::fromUtf8(decodeText(bytes, file)).replace(loneReturn, "\n");
    } catch (const InputError&) { // Its advice is for tables.
        throw InputError(file, notText);
    }
    const auto lineOf = [&](qsizetype at) { return text.left(at).count('\n') + 1; };
    // toml++ limits the nesting of brackets, but recurses without limit on a.b.c.d...
    static const QRegularExpression deepKey(R"((?:\.[ \t]*(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*){16})");
    if (const qsizetype at = text.indexOf(deepKey); at >= 0)
        throw InputError(file, lineOf(at), QObject::tr("a key may have at most 16 dotted parts."));
    // TOML allows more than ASCII only in strings and comments. Elsewhere, toml++ 3.3 has undefined behaviour on it.
    static const QRegularExpression stray(R"re((?:"""(?:[^"\\]++|\\[\s\S]|"(?!""))*+"{3,5}|'{3}[\s\S]*?'{3,5})re"
                                          R"re(|"(?:[^"\\\n]++|\\.)*+"|'[^'\n]*+'|#.*+)(*SKIP)(*FAIL)|[^\x00-\x7f])re");
    if (const qsizetype at = text.indexOf(stray); at >= 0)
        throw InputError(file, lineOf(at), adviceOnStray(text[at]));
    return text;
}

QByteArray readSmallFile(const QString& file, qint64 mostBytes) {
    QFile source(file);
    if (!source.open(QIODevice::ReadOnly))
        throw InputError(file, QObject::tr("it cannot be read: %1").arg(source.errorString()));
    if (source.size() > mostBytes)
        throw InputError(file, QObject::tr("it is over %1 kB, too large for a file of its kind").arg(mostBytes >> 10));
    return source.read(mostBytes);
}

} // namespace dynoaid
