#include "ui/widgets/number_edit.h"

#include "core/base/typed_number.h"

#include <utility>

namespace dynoaid {

NumberEdit::NumberEdit(QString name, QWidget* parent) : QLineEdit(parent), name_(std::move(name)) {
    setInputMethodHints(Qt::ImhFormattedNumbersOnly);
}

double NumberEdit::value() const {
    return typedNumber(text(), name_);
}

void NumberEdit::setValue(double value) {
    setText(numberText(value));
}

NumberBox::NumberBox(QWidget* parent) : QDoubleSpinBox(parent) {
    QLocale plain = QLocale::c();
    plain.setNumberOptions(QLocale::OmitGroupSeparator | QLocale::RejectGroupSeparator);
    setLocale(plain);
}

QValidator::State NumberBox::validate(QString& text, int& position) const {
    turnCommaToPoint(text);
    return QDoubleSpinBox::validate(text, position);
}

void NumberBox::turnCommaToPoint(QString& text) const {
    if (text == specialValueText())
        return;
    const qsizetype end = text.size() - (text.endsWith(suffix()) ? suffix().size() : 0);
    for (qsizetype i = text.startsWith(prefix()) ? prefix().size() : 0; i < end; ++i)
        if (text[i] == ',')
            text[i] = '.';
}

} // namespace dynoaid
