// The columns of the table of runs, the same on the screen, on a terminal and in a file; and its filter.
#pragma once

#include "core/analysis/run_index.h"
#include "core/table/csv_writer.h"

#include <QList>

#include <functional>

namespace dynoaid {

struct RunColumn {
    QString key; ///< In a filter, and as the header in a CSV file.
    QString title;
    std::function<QString(const RunEntry&)> text;  ///< Empty where the run has nothing.
    std::function<double(const RunEntry&)> number; ///< Null for a column of text.
    int decimals = -1;                             ///< Of a figure of the verdict. Negative for all else.

    /// Rising. Numbers within text count by their value, so T-9 comes before T-10.
    bool before(const RunEntry& one, const RunEntry& other) const;
};

const std::vector<RunColumn>& runColumns();
/// By its key, which may lack the unit. An InputError if there is none.
const RunColumn& runColumn(const QString& key);

/// Words that a run must all have. `vehicle:van` looks in one column, `driver=Early` asks for the whole of it, and
/// `rmsse>0,5` or `date>=2026-03` compare. `today` and `yesterday` are dates. Quotes join words.
class RunFilter {
public:
    /// An InputError for a column that does not exist, or a figure that is no number.
    explicit RunFilter(const QString& typed = {});

    bool passes(const RunEntry& entry) const;

private:
    struct Term {
        const RunColumn* column = nullptr; ///< Null for any.
        QString relation;
        QString text;
        double number = kNoValue;
    };
    static bool holds(const Term& term, const RunEntry& entry);

    std::vector<Term> terms_;
};

/// With every column. It never replaces a run.
void writeRunsCsv(const QList<RunEntry>& entries, const QString& file, CsvDialect dialect);

} // namespace dynoaid
