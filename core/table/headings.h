// Reads the rows above a table's data: the names of its columns, their units, and its notes.
#pragma once

#include "core/table/layout.h"

namespace dynoaid {

struct Headings {
    QStringList names; ///< As many as the header has cells, empty ones too. None if there is no header.
    QStringList units; ///< From the rows below the names.
    QStringList notes;
    std::string_view namesRow; ///< To know it again where a new page repeats it.
};

Headings readHeadings(const Layout& layout);

} // namespace dynoaid
