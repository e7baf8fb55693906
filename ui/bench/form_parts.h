// What the forms of the Bench screen are both made of.
#pragma once

#include "ui/widgets/common.h"

#include <QGridLayout>
#include <QLabel>

#include <initializer_list>

namespace dynoaid {

struct FormField {
    QString label; ///< Empty for a button.
    QWidget* widget = nullptr;
    QString tip;
};

/// From the first column on: the labels in `row`, and the fields under them.
inline void addFields(QGridLayout& grid, int row, std::initializer_list<FormField> fields) {
    int column = 0;
    for (const auto& [text, widget, tip] : fields) {
        if (!text.isEmpty()) {
            QLabel* label = makeLabel(text, theme::Role::Muted);
            label->setToolTip(plainTip(tip));
            widget->setToolTip(label->toolTip());
            widget->setAccessibleName(text);
            grid.addWidget(label, row, column);
        }
        grid.addWidget(widget, row + 1, column++);
    }
}

/// The line at the foot of a form, which says what to do next or what is wrong.
struct NextStep {
    QString text;
    theme::Role role = theme::Role::Heading;

    void showIn(QLabel& label) const {
        label.setText(text);
        theme::setRole(&label, role);
    }
};

} // namespace dynoaid
