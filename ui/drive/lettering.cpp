#include "ui/drive/lettering.h"

#include "ui/widgets/theme.h"

#include <QCache>
#include <QPainter>
#include <QPixmapCache>

#include <cmath>

namespace dynoaid {
namespace {

/// Room around the text for glyphs that overhang, and the baseline's place, in units of the font's size.
constexpr double kLetterMargin = 0.1;
constexpr double kLetterAscent = 1.0;
constexpr double kLetterHeight = 1.3;

double shareOf(Qt::Alignment side) {
    return side & Qt::AlignRight ? 1 : side & Qt::AlignHCenter ? 0.5 : 0;
}

QPixmap pictureOf(const Lettering& style, const QString& text, double ratio) {
    const QString key =
        QString::asprintf("%d %x %d %g ", style.pixels, style.colour.rgba(), style.weight, ratio) + text;
    QPixmap picture;
    if (QPixmapCache::find(key, &picture))
        return picture;
    const double marginPx = std::ceil(kLetterMargin * style.pixels);
    picture =
        QPixmap((QSizeF(std::ceil(style.width(text)) + 2 * marginPx, kLetterHeight * style.pixels) * ratio).toSize());
    picture.setDevicePixelRatio(ratio);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    painter.setFont(theme::font(style.pixels, style.weight));
    painter.setPen(style.colour);
    painter.drawText(QPointF(marginPx, kLetterAscent * style.pixels), text);
    painter.end();
    QPixmapCache::insert(key, picture);
    return picture;
}

} // namespace

double Lettering::width(const QString& text) const {
    // Shaping the same words anew in every frame is slow.
    static QCache<QString, double> widths(1000);
    const QString key = QString::asprintf("%d %d ", pixels, weight) + text;
    if (!widths.contains(key))
        widths.insert(key, new double(QFontMetricsF(theme::font(pixels, weight)).horizontalAdvance(text)));
    return *widths[key];
}

QString Lettering::elided(const QString& text, double lineWidth) const {
    return width(text) <= lineWidth
               ? text
               : QFontMetricsF(theme::font(pixels, weight)).elidedText(text, Qt::ElideRight, lineWidth);
}

QStringList Lettering::wrapped(const QString& text, double lineWidth, int mostLines) const {
    QStringList lines;
    for (const QString& word : text.split(' ', Qt::SkipEmptyParts)) {
        if (lines.isEmpty() || (lines.size() < mostLines && width(lines.back() + ' ' + word) > lineWidth))
            lines << word;
        else
            lines.back() += ' ' + word;
    }
    for (QString& line : lines)
        line = elided(line, lineWidth);
    return lines;
}

double Lettering::draw(QPainter& painter, QPointF at, const QString& text, Qt::Alignment side) const {
    const QPixmap picture = pictureOf(*this, text, painter.device()->devicePixelRatioF());
    const double marginPx = std::ceil(kLetterMargin * pixels);
    const double textWidth = picture.deviceIndependentSize().width() - 2 * marginPx;
    painter.drawPixmap((at - QPointF(marginPx + shareOf(side) * textWidth, kLetterAscent * pixels)).toPoint(), picture);
    return textWidth;
}

double Lettering::drawDigits(QPainter& painter, QPointF at, const QString& text, Qt::Alignment side) const {
    const auto cellOf = [this](QChar c) { return (c == '.' || c == ':' ? 0.29 : 0.63) * pixels; };
    double total = 0;
    for (const QChar c : text)
        total += cellOf(c);
    at.rx() -= shareOf(side) * total;
    for (const QChar c : text) {
        draw(painter, at + QPointF(cellOf(c) / 2, 0), c, Qt::AlignHCenter);
        at.rx() += cellOf(c);
    }
    return total;
}

QRectF drawPlate(QPainter& painter, QPointF at, const QString& text, const Lettering& lettering, const QColor& plate,
                 Qt::Alignment side) {
    const double height = std::round(1.6 * lettering.pixels);
    const double width = std::max(std::round(lettering.width(text) + lettering.pixels), height);
    const QRectF rect(std::round(at.x() - shareOf(side) * width), std::round(at.y()), width, height);
    painter.setPen(Qt::NoPen);
    painter.setBrush(plate);
    painter.drawRoundedRect(rect, height / 5, height / 5);
    lettering.draw(painter, rect.center() + QPointF(0, 0.36 * lettering.pixels), text, Qt::AlignHCenter);
    return rect;
}

QString asHeading(QString text) {
    return text.replace(0, 1, text.left(1).toUpper());
}

QString clockText(double seconds) {
    const auto whole = static_cast<qint64>(std::max(seconds, 0.0));
    return whole >= 3600 ? QString::asprintf("%lld:%02lld:%02lld", whole / 3600, whole / 60 % 60, whole % 60)
                         : QString::asprintf("%lld:%02lld", whole / 60, whole % 60);
}

} // namespace dynoaid
