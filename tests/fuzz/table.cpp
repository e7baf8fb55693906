// Any bytes as a table.
#include "tests/fuzz/try_table.h"

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
    dynoaid::test::tryTable(QByteArray(reinterpret_cast<const char*>(data), qsizetype(size)));
    return 0;
}
