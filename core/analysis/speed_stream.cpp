#include "core/analysis/speed_stream.h"

#include "core/base/error.h"
#include "core/record/run_reader.h"
#include "core/table/read_table.h"
#include "core/table/workbook.h"

#include <QFile>
#include <QFileInfo>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace dynoaid {
namespace {

/// Each piece is read behind the file's header and first rows, which settle its units, decimal marks and clock.
constexpr size_t kOpeningRows = 200;

/// Reads a text table piece by piece, with the one reader of tables.
class LogPieces {
public:
    LogPieces(const QString& file, const LogOptions& options, qint64 pieceBytes)
        : in_(file), options_(options), pieceBytes_(pieceBytes) {
        if (QFileInfo(file).isFile() && in_.size() > 2 * pieceBytes)
            in_.open(QIODevice::ReadOnly);
    }

    bool done() const { return in_.isOpen() && in_.atEnd(); }

    /// Nothing if this piece does not read as a sequel to the last. It may throw, with the wrong line number.
    std::optional<SpeedLog> next() {
        if (!in_.isOpen())
            return std::nullopt;
        QByteArray bytes = in_.read(pieceBytes_);
        bytes += in_.readLine(pieceBytes_);
        const bool wholeLines = in_.atEnd() || (bytes.endsWith('\n') && bytes.count('"') % 2 == 0);
        if (bytes.isEmpty() || !wholeLines || bytes.contains('\0') || looksLikeWorkbook(bytes))
            return std::nullopt;
        return opening_.isEmpty() ? first(bytes) : sequel(bytes);
    }

private:
    Table tableOf(const QByteArray& bytes) const { return parseTable(bytes, in_.fileName(), options_.sheet); }

    std::optional<SpeedLog> first(const QByteArray& bytes) {
        const Table table = tableOf(bytes);
        SpeedLog log = speedLogOf(table, options_);
        if (log.timeS.size() != table.rowCount() || table.rowCount() <= kOpeningRows)
            return std::nullopt;
        qsizetype end = 0;
        for (quint32 line = 1; line < table.lines[kOpeningRows]; ++line)
            end = bytes.indexOf('\n', end) + 1;
        opening_ = bytes.left(end);
        openingLog_ = log;
        lastS_ = log.timeS.back();
        return log;
    }

    std::optional<SpeedLog> sequel(const QByteArray& bytes) {
        SpeedLog log = speedLogOf(tableOf(opening_ + bytes), options_);
        // A new warning would name the wrong line.
        if (log.warnings != openingLog_.warnings)
            return std::nullopt;
        const auto same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
        for (const auto column : {&SpeedLog::timeS, &SpeedLog::rawKmh}) {
            const std::vector<double>& values = log.*column;
            if (values.size() < kOpeningRows ||
                !std::equal(values.begin(), values.begin() + kOpeningRows, (openingLog_.*column).begin(), same))
                return std::nullopt;
        }
        for (std::vector<double>* values : log.columns())
            values->erase(values->begin(), values->begin() + std::ptrdiff_t(std::min(kOpeningRows, values->size())));
        if (!log.timeS.empty() && log.timeS.front() < std::exchange(lastS_, log.timeS.back()))
            return std::nullopt;
        return log;
    }

    QFile in_;
    const LogOptions& options_;
    qint64 pieceBytes_;
    QByteArray opening_;
    SpeedLog openingLog_;
    double lastS_ = 0;
};

} // namespace

ReadingNotes forEachSpeedPoint(const QString& file, const LogOptions& options,
                               const std::function<void(const DrivePoint&)>& visit, qint64 pieceBytes) {
    if (looksLikeRun(file) && options.column.isEmpty()) {
        RunReader(file).forEachPoint(visit);
        return {};
    }
    size_t visited = 0;
    LogPieces pieces(file, options, pieceBytes);
    while (!pieces.done()) {
        std::optional<SpeedLog> piece;
        try {
            piece = pieces.next();
        } catch (const InputError&) {
            // The whole table says what is wrong, and on which line.
            break;
        }
        if (!piece)
            break;
        for (size_t row = 0; row < piece->timeS.size(); ++row, ++visited)
            visit((*piece)[row]);
        if (pieces.done())
            return {piece->taken, piece->warnings};
    }
    const SpeedLog log = loadSpeedLog(file, options);
    for (size_t row = visited; row < log.timeS.size(); ++row)
        visit(log[row]);
    return {log.taken, log.warnings};
}

} // namespace dynoaid
