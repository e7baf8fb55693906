// What the fuzzers of tables do with a file's bytes. Any outcome but an InputError or an even table ends the program.
#pragma once

#include "core/table/read_table.h"
#include "core/table/speed_columns.h"

#include <cstdlib>

namespace dynoaid::test {

inline void require(bool holds) {
    if (!holds)
        std::abort();
}

inline void tryTable(const QByteArray& bytes) {
    try {
        const Table table = parseTable(bytes, "fuzzed");
        require(table.rowCount() > 0 && !table.columns.empty());
        for (const Column& column : table.columns) {
            require(column.values.size() == table.rowCount());
            for (const Column::Text& text : column.texts)
                require(text.row < table.rowCount() && std::isnan(column.values[text.row]) &&
                        text.end <= column.pool.size());
        }
        const Column& speed = chooseSpeed(table, {}, speedCandidates(table, {}));
        statedUnit(table, speed, {});
        require(secondsOf(table, chooseTime(table, speed, {}), {}).size() == table.rowCount());
    } catch (const InputError& error) {
        require(error.message().startsWith("fuzzed"));
    }
}

} // namespace dynoaid::test
