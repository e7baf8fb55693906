// Text on the Drive screen. Qt fills large glyphs as outlines in every frame, so each piece is drawn once and kept.
#pragma once

#include <QColor>
#include <QFont>
#include <QRectF>
#include <QStringList>

class QPainter;

namespace dynoaid {

struct Lettering {
    int pixels = 14;
    QColor colour;
    QFont::Weight weight = QFont::Medium;

    /// `at` is on the baseline, at the text's left, centre or right. Returns the width.
    double draw(QPainter& painter, QPointF at, const QString& text, Qt::Alignment side = Qt::AlignLeft) const;
    /// The same, with every digit in a cell of one width, so that a changing number stands still.
    double drawDigits(QPainter& painter, QPointF at, const QString& text, Qt::Alignment side = Qt::AlignLeft) const;
    double width(const QString& text) const;
    QString elided(const QString& text, double lineWidth) const;
    /// Broken at spaces. The last line is elided if `mostLines` do not hold it.
    QStringList wrapped(const QString& text, double lineWidth, int mostLines) const;
};

/// The size in pixels for one that is meant for 1080p. It stays legible in a small window.
int scaledFont(double at1080, double scale);

/// On whole pixels.
void drawRounded(QPainter& painter, const QRectF& box, double radius, const QColor& colour);
/// A track that is filled from the left by that share.
void drawBar(QPainter& painter, const QRectF& track, double share, const QColor& colour);

QSizeF plateSizeOf(const QString& text, const Lettering& lettering);
/// Text on a rounded plate whose top left, top centre or top right is `at`. Returns the plate.
QRectF drawPlate(QPainter& painter, QPointF at, const QString& text, const Lettering& lettering, const QColor& plate,
                 Qt::Alignment side = Qt::AlignLeft);

/// With a capital letter first.
QString asHeading(QString text);
/// "4:05", or "1:04:05" from an hour on.
QString clockText(double seconds);
/// For a countdown: "7 s", or "2:05" from 100 s on.
QString waitText(double seconds);

} // namespace dynoaid
