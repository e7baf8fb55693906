// Fusion, with spin boxes, combo boxes, check boxes and marks of focus in the theme's colours.
// A style sheet cannot give those a border without losing their arrows and ticks.
#pragma once

#include <QProxyStyle>

namespace dynoaid {

class FieldStyle : public QProxyStyle {
public:
    FieldStyle() : QProxyStyle("Fusion") {}

    void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                            const QWidget* widget) const override;
    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override;
    QRect subControlRect(ComplexControl control, const QStyleOptionComplex* option, SubControl part,
                         const QWidget* widget) const override;
    QSize sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                           const QWidget* widget) const override;
};

} // namespace dynoaid
