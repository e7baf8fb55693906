#include "ui/widgets/field_style.h"

#include "ui/widgets/theme.h"

#include <QAbstractSpinBox>
#include <QComboBox>
#include <QPainter>
#include <QPushButton>
#include <QStyleOption>
#include <QTabBar>

namespace dynoaid {
namespace {

/// Lines the text up with that of a line edit.
constexpr int kFieldIndent = 3;

void paintOutline(QPainter& painter, const QRect& rect, const QColor& edge, const QBrush& fill) {
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(edge);
    painter.setBrush(fill);
    painter.drawRoundedRect(QRectF(rect).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
}

void paintField(QPainter& painter, const QStyleOption& option, bool typedIn) {
    if (!option.state.testFlag(QStyle::State_Enabled))
        return paintOutline(painter, option.rect, theme::kGrid, theme::kPanel);
    const QColor& edge = option.state.testFlag(QStyle::State_HasFocus)    ? theme::kAccent
                         : option.state.testFlag(QStyle::State_MouseOver) ? theme::kMuted
                                                                          : theme::kEdge;
    paintOutline(painter, option.rect, edge, typedIn ? theme::kCanvas : theme::kControl);
}

/// `down` is 1 for an arrow that points down, and -1 for one that points up.
void paintChevron(QPainter& painter, QPointF middle, double down, const QColor& colour) {
    painter.setPen(QPen(colour, 1.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(QPolygonF(
        {middle + QPointF(-3.5, -1.75 * down), middle + QPointF(0, 1.75 * down), middle + QPointF(3.5, -1.75 * down)}));
}

void paintCheckBox(QPainter& painter, const QStyleOption& option) {
    const bool enabled = option.state.testFlag(QStyle::State_Enabled);
    const bool ticked = option.state.testFlag(QStyle::State_On);
    const QColor& fill = !ticked ? theme::kCanvas : enabled ? theme::kAccent : theme::kEdge;
    const QColor& edge = option.state.testFlag(QStyle::State_HasFocus) ? theme::kText
                         : ticked                                      ? fill
                         : enabled                                     ? theme::kMuted
                                                                       : theme::kEdge;
    paintOutline(painter, option.rect, edge, fill);
    if (!ticked)
        return;
    const QPointF middle = QRectF(option.rect).center();
    painter.setPen(QPen(theme::kCanvas, 2, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(
        QPolygonF({middle + QPointF(-3.5, 0), middle + QPointF(-1, 2.5), middle + QPointF(3.5, -2.5)}));
}

} // namespace

void FieldStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                                    const QWidget* widget) const {
    const auto* spin = qstyleoption_cast<const QStyleOptionSpinBox*>(option);
    const auto* combo = qstyleoption_cast<const QStyleOptionComboBox*>(option);
    if (!spin && !combo)
        return QProxyStyle::drawComplexControl(control, option, painter, widget);
    const auto arrow = [&](SubControl part, double down, bool usable) {
        const bool pointedAt = option->activeSubControls == part && option->state.testFlag(State_MouseOver);
        const QColor& colour = !usable || !option->state.testFlag(State_Enabled) ? theme::kEdge
                               : pointedAt                                       ? theme::kAccent
                                                                                 : theme::kMuted;
        paintChevron(*painter,
                     QRectF(subControlRect(control, option, part, widget)).center() - QPointF(1, spin ? down : 0), down,
                     colour);
    };
    painter->save();
    paintField(*painter, *option, spin || combo->editable);
    if (combo) {
        arrow(SC_ComboBoxArrow, 1, true);
    } else if (spin->buttonSymbols != QAbstractSpinBox::NoButtons) {
        arrow(SC_SpinBoxUp, -1, spin->stepEnabled.testFlag(QAbstractSpinBox::StepUpEnabled));
        arrow(SC_SpinBoxDown, 1, spin->stepEnabled.testFlag(QAbstractSpinBox::StepDownEnabled));
    }
    painter->restore();
}

void FieldStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                               const QWidget* widget) const {
    // The line edit within a field would paint over the field's own ground.
    const QWidget* parent = widget ? widget->parentWidget() : nullptr;
    if (element == PE_PanelLineEdit &&
        (qobject_cast<const QAbstractSpinBox*>(parent) || qobject_cast<const QComboBox*>(parent)))
        return;
    if (element == PE_IndicatorCheckBox) {
        painter->save();
        paintCheckBox(*painter, *option);
        return painter->restore();
    }
    if (element != PE_FrameFocusRect)
        return QProxyStyle::drawPrimitive(element, option, painter, widget);
    // A button's own border shows its focus, and a tab's colour.
    if (!option->state.testFlag(State_KeyboardFocusChange) || qobject_cast<const QPushButton*>(widget) ||
        qobject_cast<const QTabBar*>(widget))
        return;
    painter->save();
    paintOutline(*painter, option->rect, theme::kAccent, Qt::NoBrush);
    painter->restore();
}

QRect FieldStyle::subControlRect(ComplexControl control, const QStyleOptionComplex* option, SubControl part,
                                 const QWidget* widget) const {
    const bool text = (control == CC_SpinBox && part == SC_SpinBoxEditField) ||
                      (control == CC_ComboBox && part == SC_ComboBoxEditField);
    return QProxyStyle::subControlRect(control, option, part, widget).adjusted(text ? kFieldIndent : 0, 0, 0, 0);
}

QSize FieldStyle::sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                                   const QWidget* widget) const {
    const bool field = type == CT_SpinBox || type == CT_ComboBox;
    return QProxyStyle::sizeFromContents(type, option, size, widget) + QSize(field ? 2 * kFieldIndent : 0, 0);
}

} // namespace dynoaid
