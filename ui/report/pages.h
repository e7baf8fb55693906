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
    static constexpr QColor kGoodInk{0x12, 0x7a, 0x42};
    static constexpr QColor kWarningInk{0x8a, 0x5a, 0x00};
    static constexpr QColor kBadInk{0xd0, 0x21, 0x21};

    /// Every page ends with `footer` and its number out of `total`.
    Pages(QPagedPaintDevice& device, QString footer, int total);

    int count() const { return page_; }

    /// Takes so much height at the full width, on a new page if it does not fit on this one.
    QRectF take(double height);
    void skip(double height) { y_ += height; }

    void title(const QString& text);
    /// The result, in white on a bar of colour, with `aside` at its right end.
    void banner(const QString& text, const QColor& colour, const QString& aside = {});
    /// It stays on one page with the `following` height.
    void heading(const QString& text, double following = 60);
    void paragraph(const QString& text, const QFont& font, const QColor& colour = kInk);

    /// The header is repeated on each page. Where room is short, the last column of text wraps.
    void table(const TextTable& table);
    /// A table under a heading, with a legend in small print. A short one stays on one page with that. It says so if
    /// it has no rows, or more than anyone would read on paper.
    void listing(const QString& title, TextTable table, const QStringList& legend = {});
    /// Small print, which no page ends in.
    void remark(const QString& text);
    /// Into a rectangle from `take`, or a part of one.
    void plot(const QRectF& rect, const Plot& plot);
    /// Lines for the operator, the reviewer and the date.
    void signatures();
    /// The same at the foot of this page, whatever follows. Call it while there is room.
    void signaturesAtFoot();
    /// From now on, a table's cell that says just this is red.
    void markAsFailure(const QString& text) { failures_ << text; }

private:
    void makeRoom(double height);
    void paintFooter();
    void paintSignatures(const QRectF& row);
    double heightOfRemark(const QString& text) const;
    std::vector<double> columnWidths(const TextTable& table) const;
    void tableRow(const TextTable& table, const QStringList& cells, const std::vector<double>& widths, bool isHeader);

    QPagedPaintDevice& device_;
    QPainter painter_;
    QRectF body_;
    QString footer_;
    int total_;
    int page_ = 1;
    double y_ = 0;
    double atFoot_ = 0; ///< The height that is kept free on this page.
    QStringList failures_;
};

/// The theme's, spaced for paper rather than for pixels.
QFont paperFont(int pixels, QFont::Weight weight = QFont::Normal);

} // namespace dynoaid
