#include "ui/widgets/common.h"

#include "core/base/error.h"
#include "core/verdict/finding_text.h"

#include <QMessageBox>
#include <QTextDocument>

#include <cmath>

namespace dynoaid {

QLabel* makeLabel(const QString& text, std::optional<theme::Role> role) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    if (role)
        theme::setRole(label, *role);
    return label;
}

QPushButton* makeButton(const QString& text, const char* objectName, const QString& tip) {
    auto* button = new QPushButton(text);
    button->setObjectName(objectName);
    button->setToolTip(tip);
    return button;
}

QString plainTip(const QString& text) {
    return text.isEmpty() ? text : "<qt>" + text.toHtmlEscaped() + "</qt>";
}

QString withUnit(double value, int decimals, const QString& unit) {
    return (figureText(value, decimals) + ' ' + (std::isfinite(value) ? unit : QString())).trimmed();
}

void showError(QWidget* parent, const QString& message) {
    auto* box = new QMessageBox(QMessageBox::Warning, "dynoaid", {}, QMessageBox::Ok, parent);
    box->setTextFormat(Qt::PlainText);
    box->setText(message);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

bool attempt(QWidget* parent, const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const Error& error) {
        showError(parent, error.message());
        return false;
    }
}

void enableUnless(QWidget* control, const QString& whyNot) {
    constexpr auto kOwnTip = "toolTipWhenEnabled";
    if (!control->property(kOwnTip).isValid())
        control->setProperty(kOwnTip, control->toolTip());
    control->setEnabled(whyNot.isEmpty());
    const QString reason = Qt::mightBeRichText(whyNot) ? plainTip(whyNot) : whyNot;
    // This is called at every frame, and setting a tool tip sends an event.
    if (const QString tip = whyNot.isEmpty() ? control->property(kOwnTip).toString() : reason;
        tip != control->toolTip())
        control->setToolTip(tip);
}

} // namespace dynoaid
