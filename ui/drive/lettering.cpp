#include "ui/drive/lettering.h"

#include "ui/widgets/theme.h"

#include <QCache>
#include <QImage>
#include <QObject>
#include <QPainter>
#include <QRegularExpression>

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

/// What a kept picture shows. A disc has no text.
struct PictureKey {
    QString text;
    int pixels = 0;
    int weight = 0;
    QRgb colour = 0;
    double ratio = 1;

    bool operator==(const PictureKey&) const = default;
};

size_t qHash(const PictureKey& key, size_t seed) {
    return qHashMulti(seed, key.text, key.pixels, key.weight, key.colour);
}

/// The picture stays good until the next call.
template <typename Draw>
const QImage& keptPicture(const PictureKey& key, Draw draw) {
    // All that a frame shows, several times over.
    constexpr int kPicturesKept = 400;
    static QCache<PictureKey, QImage> pictures(kPicturesKept);
    QImage* picture = pictures[key];
    if (!picture) {
        picture = new QImage(draw());
        pictures.insert(key, picture);
    }
    return *picture;
}

QImage clearPicture(QSize size) {
    QImage picture(size, QImage::Format_ARGB32_Premultiplied);
    picture.fill(Qt::transparent);
    return picture;
}

const QImage& pictureOf(const Lettering& style, const QString& text, double ratio) {
    return keptPicture({text, style.pixels, style.weight, style.colour.rgba(), ratio}, [&] {
        const double marginPx = std::ceil(kLetterMargin * style.pixels);
        QImage picture = clearPicture(
            (QSizeF(std::ceil(style.width(text)) + 2 * marginPx, kLetterHeight * style.pixels) * ratio).toSize());
        picture.setDevicePixelRatio(ratio);
        QPainter painter(&picture);
        painter.setFont(theme::font(style.pixels, style.weight));
        painter.setPen(style.colour);
        painter.drawText(QPointF(marginPx, kLetterAscent * style.pixels), text);
        painter.end();
        return picture;
    });
}

const QImage& discOf(int radius, const QColor& colour, double ratio) {
    const int across = 2 * qRound(radius * ratio);
    return keptPicture({.pixels = across, .colour = colour.rgba()}, [&] {
        QImage disc = clearPicture({across, across});
        QPainter painter(&disc);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        painter.setBrush(colour);
        painter.drawEllipse(disc.rect());
        painter.end();
        return disc;
    });
}

} // namespace

double Lettering::width(const QString& text) const {
    // Shaping the same words anew in every frame is slow.
    static QCache<PictureKey, double> widths(1000);
    const PictureKey key{text, pixels, weight};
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
    // A figure stays with its unit.
    static const QRegularExpression kBreak("(?<![0-9]) ");
    QStringList lines;
    for (const QString& word : text.split(kBreak, Qt::SkipEmptyParts)) {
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
    const QImage& picture = pictureOf(*this, text, painter.device()->devicePixelRatioF());
    const double marginPx = std::ceil(kLetterMargin * pixels);
    const double textWidth = picture.deviceIndependentSize().width() - 2 * marginPx;
    painter.drawImage((at - QPointF(marginPx + shareOf(side) * textWidth, kLetterAscent * pixels)).toPoint(), picture);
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

int scaledFont(double at1080, double scale) {
    return std::max(qRound(at1080 * scale), 12);
}

/// Only the corners need smoothing, so they come from one kept disc, and the rest is a plain fill.
void drawRounded(QPainter& painter, const QRectF& box, double radius, const QColor& colour) {
    const QRect rect(box.topLeft().toPoint(), box.size().toSize());
    const int r = std::max(qRound(radius), 1);
    const QImage& disc = discOf(r, colour, painter.device()->devicePixelRatioF());
    const double half = disc.width() / 2.0;
    for (const int x : {0, 1})
        for (const int y : {0, 1})
            painter.drawImage(QRectF(rect.left() + x * (rect.width() - r), rect.top() + y * (rect.height() - r), r, r),
                              disc, QRectF(x * half, y * half, half, half));
    painter.fillRect(rect.adjusted(0, r, 0, -r), colour);
    for (const int top : {rect.top(), rect.bottom() + 1 - r})
        painter.fillRect(QRect(rect.left() + r, top, rect.width() - 2 * r, r), colour);
}

void drawBar(QPainter& painter, const QRectF& track, double share, const QColor& colour) {
    QRect rect = track.toRect();
    painter.fillRect(rect, theme::kGrid);
    rect.setWidth(share > 0 ? qRound(rect.width() * std::min(share, 1.0)) : 0);
    if (!rect.isEmpty())
        painter.fillRect(rect, colour);
}

QSizeF plateSizeOf(const QString& text, const Lettering& lettering) {
    const double height = std::round(1.45 * lettering.pixels);
    return {std::max(std::round(lettering.width(text) + 0.8 * lettering.pixels), height), height};
}

QRectF drawPlate(QPainter& painter, QPointF at, const QString& text, const Lettering& lettering, const QColor& plate,
                 Qt::Alignment side) {
    const QSizeF size = plateSizeOf(text, lettering);
    const QRectF rect(QPointF(std::round(at.x() - shareOf(side) * size.width()), std::round(at.y())), size);
    drawRounded(painter, rect, size.height() / 5, plate);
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

QString waitText(double seconds) {
    const double whole = std::max(std::ceil(seconds), 1.0);
    return whole < 100 ? QObject::tr("%1 s").arg(whole) : clockText(whole);
}

} // namespace dynoaid
