// Small things that every screen needs.
#pragma once

#include "ui/widgets/theme.h"

#include <QLabel>
#include <QPushButton>

#include <functional>

namespace dynoaid {

/// A label that shows its text as it is, never as markup.
QLabel* makeLabel(const QString& text = {}, std::optional<theme::Role> role = {});
QPushButton* makeButton(const QString& text, const char* objectName, const QString& tip);
/// For a tool tip, which would otherwise take a user's text for markup.
QString plainTip(const QString& text);
/// "12.5 kg", or a dash for NaN.
QString withUnit(double value, int decimals, const QString& unit = {});

/// Shows a message in plain text, without blocking the caller.
void showError(QWidget* parent, const QString& message);
/// Does something that the user asked for, and shows the message if it throws an Error. True if it did not.
bool attempt(QWidget* parent, const std::function<void()>& action);

/// Enables a control, or disables it and says why in its tool tip.
void enableUnless(QWidget* control, const QString& whyNot);

} // namespace dynoaid
