#include "ui/report/pages.h"

#include <QRegularExpression>
#include <QTextLayout>

#include <numeric>

namespace dynoaid {
namespace {

constexpr QColor kRule{0xd9, 0xdd, 0xe3};
constexpr double kFooterHeight = 28;
constexpr double kCellPadding = 7;
constexpr double kRowPadding = 2.5;
constexpr int kTablePixels = 11;
constexpr int kRemarkPixels = 9;
constexpr double kAboveRemark = 3;
constexpr double kSignaturesHeight = 56;
constexpr qsizetype kMostListedRows = 300;

/// Broken into lines that fit, so that a page can end between any two of them. A number keeps its unit.
QStringList wrapped(const QString& text, const QFont& font, double width, const QPaintDevice& device) {
    static const QRegularExpression kBeforeUnit(R"((?<=\d) (?=%|(s|km|mph|Hz|kg|N|Wh)\b))");
    QTextOption option;
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    QStringList lines;
    for (const QString& part : QString(text).remove('\r').replace('\t', ' ').split('\n')) {
        QTextLayout layout(QString(part).replace(kBeforeUnit, QChar(QChar::Nbsp)), font, &device);
        layout.setTextOption(option);
        layout.beginLayout();
        for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
            line.setLineWidth(width);
            lines << part.mid(line.textStart(), line.textLength());
        }
        layout.endLayout();
    }
    return lines;
}

double leadingOf(const QFont& font) {
    return 1.35 * font.pixelSize();
}

/// Of one line.
double tableRowHeight() {
    return leadingOf(paperFont(kTablePixels)) + 2 * kRowPadding;
}

} // namespace

QFont paperFont(int pixels, QFont::Weight weight) {
    QFont font = theme::font(pixels, weight);
    font.setHintingPreference(QFont::PreferNoHinting);
    // Shaping swaps minus signs and colons for glyphs that no character stands for, and copied text would lose them.
    font.setStyleStrategy(QFont::PreferNoShaping);
    return font;
}

Pages::Pages(QPagedPaintDevice& device, QString footer, int total)
    : device_(device), painter_(&device), body_(0, 0, device.width(), device.height() - kFooterHeight),
      footer_(std::move(footer)), total_(total) {
    paintFooter();
}

void Pages::paintFooter() {
    constexpr double kNumberWidth = 90;
    const QRectF line(0, body_.bottom(), body_.width(), kFooterHeight);
    painter_.setFont(paperFont(9));
    painter_.setPen(kFaint);
    painter_.drawText(line, Qt::AlignBottom,
                      painter_.fontMetrics().elidedText(footer_, Qt::ElideMiddle, int(line.width() - kNumberWidth)));
    painter_.drawText(line, Qt::AlignBottom | Qt::AlignRight, QObject::tr("Page %1 of %2").arg(page_).arg(total_));
}

void Pages::makeRoom(double height) {
    if (y_ == 0 || y_ + height <= body_.height() - atFoot_)
        return;
    device_.newPage();
    ++page_;
    y_ = atFoot_ = 0;
    paintFooter();
}

QRectF Pages::take(double height) {
    makeRoom(height);
    y_ += height;
    return {0, y_ - height, body_.width(), height};
}

void Pages::title(const QString& text) {
    paragraph(text, paperFont(22, QFont::DemiBold));
    skip(8);
}

void Pages::banner(const QString& text, const QColor& colour, const QString& aside) {
    const QRectF bar = take(44), inside = bar.adjusted(14, 0, -14, 0);
    painter_.fillRect(bar, colour);
    painter_.setPen(Qt::white);
    painter_.setFont(paperFont(20, QFont::DemiBold));
    painter_.drawText(inside, Qt::AlignVCenter, text);
    painter_.setFont(paperFont(13, QFont::DemiBold));
    painter_.drawText(inside, Qt::AlignVCenter | Qt::AlignRight, aside);
    skip(6);
}

void Pages::listing(const QString& title, TextTable table, const QStringList& legend) {
    const qsizetype rows = table.rows.size();
    const QString smallPrint = legend.join('\n');
    const double wholeHeight = double(rows + 1) * tableRowHeight() + heightOfRemark(smallPrint);
    heading(title, wholeHeight < body_.height() / 4 ? wholeHeight : 3 * tableRowHeight());
    table.rows.resize(std::min(rows, kMostListedRows));
    this->table(table);
    if (rows == 0 || rows > kMostListedRows)
        paragraph(rows == 0 ? QObject::tr("None.") : QObject::tr("And %1 more.").arg(rows - kMostListedRows),
                  paperFont(kTablePixels));
    remark(smallPrint);
}

double Pages::heightOfRemark(const QString& text) const {
    const QFont font = paperFont(kRemarkPixels);
    return text.isEmpty() ? 0
                          : kAboveRemark + double(wrapped(text, font, body_.width(), device_).size()) * leadingOf(font);
}

void Pages::remark(const QString& text) {
    if (text.isEmpty())
        return;
    makeRoom(heightOfRemark(text));
    skip(kAboveRemark);
    paragraph(text, paperFont(kRemarkPixels), kFaint);
}

void Pages::plot(const QRectF& rect, const Plot& plot) {
    PlotStyle style = PlotStyle::paper();
    style.font = paperFont(10);
    paintPlot(painter_, rect, plot, style, {plot.xRange});
}

void Pages::signatures() {
    paintSignatures(take(kSignaturesHeight));
}

void Pages::signaturesAtFoot() {
    atFoot_ = kSignaturesHeight;
    paintSignatures({0, body_.bottom() - atFoot_, body_.width(), atFoot_});
}

void Pages::paintSignatures(const QRectF& row) {
    const QStringList roles{QObject::tr("Operator"), QObject::tr("Reviewed by"), QObject::tr("Date")};
    QRectF field(row.left(), row.bottom() - 16, row.width() / double(roles.size()), 16);
    painter_.setFont(paperFont(10));
    painter_.setPen(QPen(kFaint, 0.5));
    for (const QString& role : roles) {
        painter_.drawLine(field.topLeft(), field.topRight() - QPointF(24, 0));
        painter_.drawText(field, Qt::AlignBottom, role);
        field.translate(field.width(), 0);
    }
}

void Pages::heading(const QString& text, double following) {
    const QFont font = paperFont(14, QFont::DemiBold);
    skip(leadingOf(font) * 0.8);
    makeRoom(1.25 * leadingOf(font) + following);
    paragraph(text, font);
    skip(leadingOf(font) * 0.2);
}

void Pages::paragraph(const QString& text, const QFont& font, const QColor& colour) {
    for (const QString& line : wrapped(text, font, body_.width(), device_)) {
        const QRectF rect = take(leadingOf(font));
        painter_.setFont(font);
        painter_.setPen(colour);
        painter_.drawText(rect, Qt::AlignVCenter | Qt::TextDontClip, line);
    }
}

std::vector<double> Pages::columnWidths(const TextTable& table) const {
    const QFontMetricsF metrics(paperFont(kTablePixels), &device_);
    std::vector<double> widths(table.rows.front().size());
    size_t elastic = 0;
    for (size_t column = 0; column < widths.size(); ++column) {
        widths[column] = metrics.horizontalAdvance(table.header.value(qsizetype(column)));
        for (const QStringList& row : table.rows)
            widths[column] = std::max(widths[column], metrics.horizontalAdvance(row[qsizetype(column)]));
        widths[column] += 2 * kCellPadding + 1;
        elastic = table.figureColumns.contains(int(column)) ? elastic : column;
    }
    // A table of named rows spreads over the page. A listing by time leaves the room to its remarks.
    const double spare = body_.width() - std::accumulate(widths.begin(), widths.end(), 0.0);
    if (spare > 0 && !table.header.isEmpty() && !table.figureColumns.contains(0)) {
        for (double& width : widths)
            width += spare / double(widths.size());
        return widths;
    }
    widths[elastic] = 0;
    widths[elastic] = std::max(body_.width() - std::accumulate(widths.begin(), widths.end(), 0.0), 6 * kCellPadding);
    return widths;
}

void Pages::table(const TextTable& table) {
    if (table.rows.isEmpty())
        return;
    const std::vector<double> widths = columnWidths(table);
    int headedPage = 0;
    for (const QStringList& row : table.rows) {
        makeRoom(2 * tableRowHeight());
        if (std::exchange(headedPage, page_) != page_ && !table.header.isEmpty())
            tableRow(table, table.header, widths, true);
        tableRow(table, row, widths, false);
    }
}

void Pages::tableRow(const TextTable& table, const QStringList& cells, const std::vector<double>& widths,
                     bool isHeader) {
    const QFont font = paperFont(kTablePixels);
    QList<QStringList> lines;
    qsizetype mostLines = 1;
    for (int column = 0; column < cells.size(); ++column) {
        lines << wrapped(cells[column], font, widths[column] - 2 * kCellPadding, device_);
        mostLines = std::max(mostLines, lines.back().size());
    }
    skip(kRowPadding);
    for (qsizetype line = 0; line < mostLines; ++line) {
        QRectF cell = take(leadingOf(font));
        painter_.setFont(font);
        for (int column = 0; column < cells.size(); ++column) {
            cell.setWidth(widths[column]);
            const bool isLabel = isHeader || (table.header.isEmpty() && column == 0);
            painter_.setPen(isLabel ? kFaint : failures_.contains(cells[column]) ? kBadInk : kInk);
            painter_.drawText(cell.adjusted(column == 0 ? 0 : kCellPadding, 0, -kCellPadding, 0),
                              Qt::AlignVCenter | Qt::TextDontClip |
                                  (table.figureColumns.contains(column) ? Qt::AlignRight : Qt::AlignLeft),
                              lines[column].value(line));
            cell.translate(widths[column], 0);
        }
    }
    skip(kRowPadding);
    painter_.setPen(QPen(isHeader ? kFaint : kRule, 0.5));
    painter_.drawLine(QLineF(0, y_, body_.width(), y_));
}

} // namespace dynoaid
