#include "hardware/remote/view_frame.h"

#include "core/base/error.h"

#include <QCryptographicHash>
#include <QObject>
#include <QtEndian>

#include <algorithm>
#include <array>
#include <cmath>

// A frame is four tables of little-endian doubles: head, cursor, tacho samples and rows. Each begins with its number
// of rows and columns. In a range test a fifth has one row: the interlude, when it is due, and the lengths of the
// constant speeds. A later version may add columns and tables at the end, which this one passes over.
namespace dynoaid {
namespace {

constexpr double kFrameFormat = 1;
/// Thirty years, which keeps every difference and conversion of times in range.
constexpr double kLargestFrameTimeS = 1e9;

constexpr std::array kCursorColumns{&Cursor::timeS,       &Cursor::value,  &Cursor::ratePerS, &Cursor::pendingRatePerS,
                                    &Cursor::pendingLagS, &Cursor::offset, &Cursor::takeUpS,  &Cursor::side};

using HeadCells = std::array<double, 12>;
using CursorCells = std::array<double, kCursorColumns.size()>;
using DriveCells = std::array<double, 13>;

void appendTable(std::vector<double>& cells, size_t rows, size_t columns, std::span<const double> first = {}) {
    cells.insert(cells.end(), {double(rows), double(columns)});
    cells.insert(cells.end(), first.begin(), first.end());
}

void require(bool sound) {
    if (!sound)
        throw InputError(QObject::tr("it is no frame that this version of dynoaid can read"));
}

qint64 wholeNumber(double value, double least, double most) {
    require(value >= least && value <= most && value == std::floor(value));
    return qint64(value);
}

double frameTime(double timeS) {
    require(std::abs(timeS) <= kLargestFrameTimeS);
    return timeS;
}

struct FrameTable {
    size_t rows = 0;
    size_t columns = 0;
    std::span<const double> cells;

    template <typename Cells>
    Cells row(size_t index) const {
        Cells copy{};
        require(index < rows && columns >= copy.size());
        std::copy_n(cells.begin() + qsizetype(index * columns), copy.size(), copy.begin());
        return copy;
    }
};

FrameTable takeTable(std::span<const double>& rest) {
    require(rest.size() >= 2);
    const auto rows = size_t(wholeNumber(rest[0], 0, double(rest.size())));
    const auto columns = size_t(wholeNumber(rest[1], 1, std::numeric_limits<quint16>::max()));
    require(rows * columns <= rest.size() - 2);
    const FrameTable table{rows, columns, rest.subspan(2, rows * columns)};
    rest = rest.subspan(2 + rows * columns);
    return table;
}

ViewFrame frameOfHead(const HeadCells& head) {
    const auto word = [](double value) { return quint32(wholeNumber(value, 0, std::numeric_limits<quint32>::max())); };
    require(head[0] == kFrameFormat);
    ViewFrame frame{word(head[1]), word(head[2]), word(head[3]), frameTime(head[4]), CellUpdate()};
    CellStatus& status = frame.update.status;
    status.signalUntilS = frameTime(head[5]);
    status.armed = head[6] != 0;
    status.progress = {RunState(wholeNumber(head[7], 0, int(RunState::Aborted))), frameTime(head[8]),
                       frameTime(head[9]), frameTime(head[10]),
                       int(wholeNumber(head[11], -1, std::numeric_limits<int>::max()))};
    return frame;
}

} // namespace

quint32 checksumOf(const QByteArray& payload) {
    return qFromLittleEndian<quint32>(QCryptographicHash::hash(payload, QCryptographicHash::Sha1).constData());
}

QByteArray encodeFrame(const ViewFrame& frame) {
    const auto& [status, drive, rows] = frame.update;
    const Progress& run = status.progress;
    const HeadCells head{kFrameFormat,
                         double(frame.session),
                         double(frame.infoChecksum),
                         double(frame.planChecksum),
                         frame.sentS,
                         status.signalUntilS,
                         double(status.armed),
                         double(run.state),
                         run.sinceS,
                         run.profileTimeS,
                         run.nextStopS,
                         double(run.hold)};
    CursorCells cursor{};
    std::ranges::transform(kCursorColumns, cursor.begin(),
                           [&](auto column) { return frame.update.status.cursor.*column; });
    std::vector<double> cells;
    cells.reserve(8 + head.size() + cursor.size() + drive.size() * DriveCells().size() + rows.cells().size());
    appendTable(cells, 1, head.size(), head);
    appendTable(cells, 1, cursor.size(), cursor);
    appendTable(cells, drive.size(), DriveCells().size());
    for (const DriveSample& s : drive) {
        const Estimate& e = s.estimate;
        cells.insert(cells.end(), {s.timeS, s.profileTimeS, double(s.running), s.rawKmh, s.throttlePct, s.brakePct,
                                   e.value, e.predicted, e.innovation, e.innovationVariance, e.gain, e.q, e.r});
    }
    appendTable(cells, rows.size(), rows.width(), rows.cells());
    if (run.interlude != Interlude::None || !run.steadyS.empty()) {
        appendTable(cells, 1, 2 + run.steadyS.size(), std::array{double(run.interlude), run.dueS});
        cells.insert(cells.end(), run.steadyS.begin(), run.steadyS.end());
    }
    QByteArray payload(qsizetype(cells.size() * sizeof(double)), Qt::Uninitialized);
    qToLittleEndian<double>(cells.data(), qsizetype(cells.size()), payload.data());
    return payload;
}

ViewFrame decodeFrame(const QByteArray& payload) {
    std::vector<double> cells(size_t(payload.size()) / sizeof(double));
    require(!cells.empty());
    qFromLittleEndian<double>(payload.constData(), qsizetype(cells.size()), cells.data());
    std::span<const double> rest = cells;
    ViewFrame frame = frameOfHead(takeTable(rest).row<HeadCells>(0));
    const auto cursor = takeTable(rest).row<CursorCells>(0);
    for (size_t i = 0; i < cursor.size(); ++i)
        frame.update.status.cursor.*kCursorColumns[i] = cursor[i];
    const FrameTable drive = takeTable(rest);
    for (size_t i = 0; i < drive.rows; ++i) {
        const auto c = drive.row<DriveCells>(i);
        frame.update.drive.push_back({{frameTime(c[0]), frameTime(c[1]), c[2] != 0, c[3], c[6], c[4], c[5]},
                                      Estimate{c[6], c[7], c[8], c[9], c[10], c[11], c[12]}});
    }
    const FrameTable rows = takeTable(rest);
    require(rows.columns >= Rows::kLeadingCells);
    frame.update.rows = Rows(rows.columns - Rows::kLeadingCells);
    frame.update.rows.cells().assign(rows.cells.begin(), rows.cells.end());
    if (const FrameTable range = rest.empty() ? FrameTable() : takeTable(rest); range.rows == 1 && range.columns >= 2) {
        Progress& progress = frame.update.status.progress;
        progress.interlude = Interlude(wholeNumber(range.cells[0], 0, int(Interlude::BreakOff)));
        progress.dueS = frameTime(range.cells[1]);
        progress.steadyS.assign(range.cells.begin() + 2, range.cells.end());
    }
    return frame;
}

} // namespace dynoaid
