// Any XML in a sound zip file, since its checksums would turn away nearly every change to the file's own bytes.
// Bars divide the input into a sheet's rows, the shared strings, the styles and the list of sheets.
#include "tests/core/table/workbook_maker.h"
#include "tests/fuzz/try_table.h"

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
    using namespace dynoaid::test;
    const QList<QByteArray> pieces = QByteArray(reinterpret_cast<const char*>(data), qsizetype(size)).split('|');
    auto parts = workbookParts({{"Cycle", pieces.first()}, {"Notes", rowsXml("Mass,1500")}});
    const QStringList names{"xl/sharedStrings.xml", "xl/styles.xml", "xl/workbook.xml"};
    for (qsizetype i = 0; i < std::min(names.size(), pieces.size() - 1); ++i)
        parts[names[i]] = pieces[i + 1];
    tryTable(zipOf(parts, ZIP_CM_STORE));
    return 0;
}
