#include "core/table/workbook.h"

#include "core/base/error.h"
#include "core/table/table_limits.h"
#include "core/table/zip_archive.h"

#include <QDir>
#include <QMap>
#include <QRegularExpression>
#include <QXmlStreamReader>

#include <algorithm>
#include <array>
#include <cmath>

namespace dynoaid {
namespace {

/// A spreadsheet keeps a time as a number of days and a percentage as a fraction. Only the format tells.
enum class Shown { AsNumber, AsClock, AsPercent };

Shown shownBy(int formatId, QString code) {
    static const QRegularExpression kLiterals(R"("[^"]*"|\\.|\[(?![hms]+\])[^\]]*\])");
    // The formats of times that ECMA-376 part 1, 18.8.30 builds in: for all languages, for East Asia, and for Thai.
    static constexpr std::array<std::pair<int, int>, 5> kClocks{{{18, 22}, {45, 47}, {32, 35}, {55, 56}, {75, 80}}};
    if (std::ranges::any_of(kClocks, [&](const auto& ids) { return formatId >= ids.first && formatId <= ids.second; }))
        return Shown::AsClock;
    code = code.left(kMostCellBytes / 10).toLower().remove(kLiterals);
    if (formatId == 9 || formatId == 10 || code.contains('%'))
        return Shown::AsPercent;
    return code.contains('h') || code.contains('s') ? Shown::AsClock : Shown::AsNumber;
}

QString shownNumber(const QString& stored, Shown shown) {
    constexpr double kMsPerDay = 86'400'000;
    constexpr double kLastDay = 3e6; // Spreadsheets end with the year 9999.
    bool read = false;
    const double value = stored.toDouble(&read);
    if (read && shown == Shown::AsPercent)
        return QString::number(value * 100, 'g', 12) + '%';
    if (read && shown == Shown::AsClock && value >= 0 && value < kLastDay) {
        const qint64 ms = std::llround(value * kMsPerDay);
        return QString::asprintf("%lld:%02lld:%02lld.%03lld", ms / 3'600'000, ms / 60'000 % 60, ms / 1000 % 60,
                                 ms % 1000);
    }
    // A fourth decimal, so that 1.234 is never taken for a thousand.
    return read && stored.lastIndexOf('.') == stored.size() - 4 && stored.contains('.') &&
                   !stored.contains('e', Qt::CaseInsensitive)
               ? stored + '0'
               : stored;
}

/// From 0, for a reference such as "AB12".
size_t columnOfReference(QStringView reference) {
    size_t column = 0;
    for (const QChar c : reference.left(3))
        if (c >= 'A' && c <= 'Z')
            column = column * 26 + size_t(c.unicode() - 'A' + 1);
    return column > 0 ? column - 1 : 0;
}

/// Qt's reader, stopped by what no workbook has and what could swell without bound: a DTD, or deep nesting.
class PartReader : public QXmlStreamReader {
public:
    using QXmlStreamReader::QXmlStreamReader;

    void advance() {
        constexpr int kMostDepth = 100;
        readNext();
        depth_ += int(isStartElement()) - int(isEndElement());
        if (isDTD() || depth_ > kMostDepth)
            raiseError();
    }

    /// The text in the element that has just begun: a cell's value, or the runs of a string.
    QString takeText() {
        QString whole;
        bool inText = false, inPronunciation = false;
        for (const int outside = depth_ - 1; depth_ > outside && !atEnd();) {
            advance();
            if (isCharacters() && inText && !inPronunciation)
                whole += text();
            else if (name() == u"rPh")
                inPronunciation = isStartElement();
            else if (name() == u"t" || name() == u"v")
                inText = isStartElement();
        }
        return whole.left(kMostCellBytes).simplified();
    }

private:
    int depth_ = 0;
};

class WorkbookReader {
public:
    WorkbookReader(const QByteArray& bytes, const QString& file) : zip_(bytes, file), file_(file) {}

    std::vector<Sheet> sheets() {
        QMap<QString, QString> parts;
        forEachElement("xl/_rels/workbook.xml.rels", [&](PartReader& xml) {
            const QString target = xml.attributes().value("Target").toString();
            parts[xml.attributes().value("Id").toString()] =
                target.startsWith('/') ? target.mid(1) : QDir::cleanPath("xl/" + target);
        });
        if (parts.isEmpty())
            throw InputError(
                file_, QObject::tr("it is a zip file but no xlsx workbook; unpack it, or save it as xlsx or CSV"));
        readStrings();
        readStyles();
        std::vector<Sheet> sheets;
        forEachElement("xl/workbook.xml", [&](PartReader& xml) {
            const QXmlStreamAttributes attributes = xml.attributes();
            if (xml.name() != u"sheet" || attributes.value("state").endsWith(u"hidden", Qt::CaseInsensitive))
                return;
            for (const QXmlStreamAttribute& attribute : attributes)
                if (attribute.name() == u"id" && parts.contains(attribute.value().toString()))
                    sheets.push_back(
                        {attributes.value("name").toString(), sheetText(parts.take(attribute.value().toString()))});
        });
        return sheets;
    }

private:
    void checkRows(size_t rows) const {
        if (rows > kMostSheetRows)
            throw InputError(
                file_,
                QObject::tr("a sheet has more than %1 rows, which is the limit; save it as CSV").arg(kMostSheetRows));
    }

    template <class Visit>
    void forEachElement(const QString& part, const Visit& visit) {
        const QByteArray bytes = zip_.read(part);
        // Counting takes a moment, where parsing them all would take seconds.
        checkRows(size_t(bytes.count("<row ") + bytes.count("<row>")));
        PartReader xml(bytes);
        while (!bytes.isEmpty() && !xml.atEnd()) {
            xml.advance();
            if (xml.isStartElement())
                visit(xml);
        }
        if (xml.hasError())
            zip_.failAsDamaged();
    }

    void readStrings() {
        forEachElement("xl/sharedStrings.xml", [&](PartReader& xml) {
            if (xml.name() == u"si")
                strings_ << xml.takeText();
        });
    }

    void readStyles() {
        QMap<int, QString> codes;
        bool ofCells = false;
        forEachElement("xl/styles.xml", [&](PartReader& xml) {
            const int id = xml.attributes().value("numFmtId").toInt();
            if (xml.name() == u"numFmt")
                codes[id] = xml.attributes().value("formatCode").toString();
            else if (xml.name() == u"cellXfs" || xml.name() == u"cellStyleXfs")
                ofCells = xml.name() == u"cellXfs";
            else if (xml.name() == u"xf" && ofCells)
                styles_ << shownBy(id, codes.value(id));
        });
    }

    QString cellValue(PartReader& xml) {
        const QXmlStreamAttributes attributes = xml.attributes();
        const QStringView type = attributes.value("t");
        QString text = xml.takeText();
        if (text.isEmpty())
            return text;
        if (type.isEmpty() || type == u"n")
            return shownNumber(text, styles_.value(attributes.value("s").toInt(), Shown::AsNumber));
        if (type == u"b")
            return text == "0" ? "FALSE" : "TRUE";
        if (type == u"s")
            text = strings_.value(text.toInt());
        return text.contains('"') ? '"' + text.replace('"', "\"\"") + '"' : text;
    }

    QByteArray sheetText(const QString& part) {
        QByteArray text;
        size_t row = 0, tabs = 0, nextColumn = 0;
        const auto append = [&](size_t count, char filler, const QByteArray& cell) {
            textBytes_ += count + size_t(cell.size());
            if (textBytes_ > kMostTableBytes)
                zip_.failAsTooLarge();
            text.append(qsizetype(count), filler).append(cell);
        };
        forEachElement(part, [&](PartReader& xml) {
            if (xml.name() == u"row") {
                const size_t number = std::max<size_t>(row + 1, xml.attributes().value("r").toUInt());
                checkRows(number);
                append(number - std::max<size_t>(row, 1), '\n', {});
                row = number;
                tabs = nextColumn = 0;
            } else if (xml.name() == u"c") {
                const size_t column = std::max(nextColumn, columnOfReference(xml.attributes().value("r")));
                constexpr size_t kMostSheetColumns = 16'384; // Excel's own.
                if (column >= kMostSheetColumns)
                    zip_.failAsDamaged();
                nextColumn = column + 1;
                if (const QString value = cellValue(xml); !value.isEmpty()) {
                    append(column - tabs, '\t', value.toUtf8());
                    tabs = column;
                }
            }
        });
        return text;
    }

    ZipArchive zip_;
    QString file_;
    QStringList strings_;
    QList<Shown> styles_;
    size_t textBytes_ = 0;
};

} // namespace

bool looksLikeWorkbook(const QByteArray& bytes) {
    return bytes.startsWith("PK\x03\x04");
}

std::vector<Sheet> readWorkbook(const QByteArray& bytes, const QString& file) {
    return WorkbookReader(bytes, file).sheets();
}

} // namespace dynoaid
