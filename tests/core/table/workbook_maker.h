// Makes small xlsx files.
#pragma once

#include <QMap>
#include <QString>

#include <zip.h>

#include <vector>

namespace dynoaid::test {

inline QByteArray zipOf(const QMap<QString, QByteArray>& parts, zip_int32_t method = ZIP_CM_DEFLATE) {
    zip_source_t* whole = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(whole);
    zip_t* archive = zip_open_from_source(whole, ZIP_TRUNCATE, nullptr);
    for (auto part = parts.begin(); part != parts.end(); ++part) {
        zip_source_t* source = zip_source_buffer(archive, part->constData(), zip_uint64_t(part->size()), 0);
        const zip_int64_t index = zip_file_add(archive, qPrintable(part.key()), source, 0);
        zip_set_file_compression(archive, zip_uint64_t(index), method, 0);
    }
    zip_close(archive);
    zip_stat_t stat;
    zip_source_stat(whole, &stat);
    QByteArray bytes(qsizetype(stat.size), '\0');
    zip_source_open(whole);
    zip_source_read(whole, bytes.data(), stat.size);
    zip_source_close(whole);
    zip_source_free(whole);
    return bytes;
}

struct SheetXml {
    QByteArray name;
    QByteArray rows;
    QByteArray state = "visible";
};

/// The shared strings are "Time (s)" and, in two runs, "Speed (mph)". Style 1 is mm:ss, and style 2 a percentage.
inline QMap<QString, QByteArray> workbookParts(const std::vector<SheetXml>& sheets) {
    QMap<QString, QByteArray> parts{
        {"xl/sharedStrings.xml",
         "<sst><si><t>Time (s)</t><rPh><t>taim</t></rPh></si><si><r><t>Speed </t></r><r><t>(mph)</t></r></si></sst>"},
        {"xl/styles.xml",
         R"(<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="45"/><xf numFmtId="10"/></cellXfs></styleSheet>)"}};
    QByteArray list, links;
    for (const SheetXml& sheet : sheets) {
        const QByteArray id = 's' + QByteArray::number(parts.size());
        list += "<sheet name='" + sheet.name + "' state='" + sheet.state + "' r:id='" + id + "'/>";
        links += "<Relationship Id='" + id + "' Target='worksheets/" + id + ".xml'/>";
        parts["xl/worksheets/" + id + ".xml"] = "<worksheet><sheetData>" + sheet.rows + "</sheetData></worksheet>";
    }
    parts["xl/workbook.xml"] = "<workbook xmlns:r='relationships'><sheets>" + list + "</sheets></workbook>";
    parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + links + "</Relationships>";
    return parts;
}

/// From lines with commas.
inline QByteArray rowsXml(const QByteArray& csv) {
    QByteArray xml;
    for (const QByteArray& line : csv.split('\n')) {
        xml += "<row>";
        for (const QByteArray& cell : line.split(',')) {
            bool number = false;
            cell.toDouble(&number);
            xml += number ? QByteArray("<c><v>" + cell + "</v></c>")
                          : QByteArray("<c t='inlineStr'><is><t>" + cell + "</t></is></c>");
        }
        xml += "</row>";
    }
    return xml;
}

} // namespace dynoaid::test
