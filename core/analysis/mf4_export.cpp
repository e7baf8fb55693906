// A run as MDF. Channels that were polled together make a group, so that a device of another rate leaves no holes.
#include "core/analysis/export_rows.h"
#include "core/analysis/mf4_file.h"
#include "core/base/error.h"

#include <QObject>

#include <algorithm>

namespace dynoaid {
namespace {

/// In which of the run's rows a channel was polled.
struct PollPattern {
    quint64 hash = 0;
    qint64 rows = 0;

    void add(qint64 row) {
        constexpr quint64 kPrime = 0x100000001b3;
        hash = (hash ^ (hash >> 29)) * kPrime + quint64(row);
        ++rows;
    }
    bool operator==(const PollPattern&) const = default;
};

struct PolledTogether {
    enum class In { EveryRow, TachoRows, OwnRows };

    In in = In::EveryRow;
    PollPattern pattern;
    std::vector<size_t> columns;

    bool has(const Row& row) const {
        return in == In::EveryRow ||
               (in == In::TachoRows ? row.tachoPolled : row.quality(columns.front()) != Quality::Missing);
    }
};

/// A pedal that the bench lacks has an empty column in a CSV file, and no channel here.
bool isExported(const ExportColumn& column) {
    return column.channel || (column.name != "throttle" && column.name != "brake");
}

std::vector<PolledTogether> groupsOf(const ExportRows& rows, bool atFixedRate) {
    std::vector<PollPattern> patterns(rows.run().info().channels.size());
    PollPattern every, tacho;
    if (!atFixedRate)
        rows.run().forEachRow([&](const Row& row) {
            every.add(every.rows);
            if (row.tachoPolled)
                tacho.add(every.rows - 1);
            for (size_t channel = 0; channel < patterns.size(); ++channel)
                if (row.quality(channel) != Quality::Missing)
                    patterns[channel].add(every.rows - 1);
        });

    using enum PolledTogether::In;
    std::vector<PolledTogether> groups{{EveryRow, every}, {TachoRows, tacho}};
    for (size_t index = 0; index < rows.columns().size(); ++index) {
        const ExportColumn& column = rows.columns()[index];
        if (!isExported(column))
            continue;
        PollPattern pattern = !column.channel || every == tacho ? every : patterns[*column.channel];
        // Format 1 does not tell a failed read from none, but for the tacho's.
        if (column.name == "raw_speed" || pattern.rows == 0)
            pattern = tacho;
        const auto same = std::ranges::find(groups, pattern, &PolledTogether::pattern);
        (same != groups.end() ? *same : groups.emplace_back(PolledTogether{OwnRows, pattern})).columns.push_back(index);
    }
    std::erase_if(groups, [](const PolledTogether& group) { return group.columns.empty(); });
    return groups;
}

} // namespace

void exportMf4(const QString& runFile, const QString& mf4File, const ExportOptions& options) {
    if (mf4File == "-")
        throw InputError(QObject::tr("An MDF file cannot go to standard output; give it a name."));
    const ExportRows rows(runFile, options);
    refuseRunAsOutput(mf4File);
    const std::vector<PolledTogether> groups = groupsOf(rows, options.rateHz.has_value());
    std::vector<Mf4Group> layout;
    for (const PolledTogether& group : groups) {
        layout.push_back({{}, group.pattern.rows});
        for (const size_t index : group.columns)
            layout.back().channels.push_back({rows.columns()[index].name, rows.columns()[index].unit});
    }

    Mf4File file(mf4File, rows.run().info().startedAt, rows.details(), layout);
    std::vector<double> values;
    rows.forEach([&](const Row& row) {
        for (size_t group = 0; group < groups.size(); ++group) {
            if (!groups[group].has(row))
                continue;
            values.clear();
            for (const size_t index : groups[group].columns)
                values.push_back(row.values[index]);
            file.add(group, row.timeS, values);
        }
    });
    file.commit();
}

} // namespace dynoaid
