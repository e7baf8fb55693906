// Sets text, tables and plots one below the other on A4 pages.
#pragma once

#include "core/analysis/verdict_text.h"
#include "ui/plot/plot.h"

#include <QPagedPaintDevice>
#include <QPainter>

namespace dynoaid {

/// Lengths are in pixels of 1/96 inch. All text is plain text.
class Pages {
public:
    static constexpr int kDotsPerInch = 96;
    static constexpr QColor kInk{0x1a, 0x1e, 0x25};
    static constexpr QColor kFaint{0x5c, 0x65, 0x72};

    /// Every page ends with `footer` and its number out of `total`.
    Pages(QPagedPaintDevice& device, QString footer, int total);

    int count() const { return page_; }
    QPainter& painter() { return painter_; }
    /// Takes so much height at the full width, on a new page if it does not fit on this one.
    QRectF take(double height);
    void skip(double height) { y_ += height; }

    /// It stays on one page with the `following` height.
    void heading(const QString& text, double following = 60);
    void paragraph(const QString& text, const QFont& font, const QColor& colour = kInk);

    /// The header is repeated on each page. Where room is short, the last column of text wraps.
    void table(const TextTable& table);

private:
    void makeRoom(double height);
    void paintFooter();
    std::vector<double> columnWidths(const TextTable& table) const;
    void tableRow(const TextTable& table, const QStringList& cells, const std::vector<double>& widths, bool isHeader);

    QPagedPaintDevice& device_;
    QPainter painter_;
    QRectF body_;
    QString footer_;
    int total_;
    int page_ = 1;
    double y_ = 0;
};

/// The theme's, spaced for paper rather than for pixels.
QFont paperFont(int pixels, QFont::Weight weight = QFont::Normal);

} // namespace dynoaid
