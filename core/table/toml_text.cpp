#include "core/table/toml_text.h"

#include "core/error.h"
#include "core/table/decode.h"

#include <QObject>
#include <QRegularExpression>

namespace dynoaid {

QString decodeToml(const QByteArray& bytes, const QString& file, const QString& notText) {
    static const QRegularExpression loneReturn("\r(?!\n)");
    QString text;
    try {
        text = QString::fromUtf8(decodeText(bytes, file)).replace(loneReturn, "\n");
    } catch (const InputError&) { // Its advice is for tables.
        throw InputError(file, notText);
    }
    // toml++ limits the nesting of brackets, but recurses without limit on a.b.c.d...
    static const QRegularExpression deepKey(R"((?:\.[ \t]*(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*){16})");
    if (const qsizetype at = text.indexOf(deepKey); at >= 0)
        throw InputError(file, text.left(at).count('\n') + 1, QObject::tr("a key may have at most 16 dotted parts."));
    return text;
}

} // namespace dynoaid
