// Shows a TextTable, to be read and not edited.
#pragma once

#include "core/analysis/verdict_text.h"

#include <QTableWidget>

namespace dynoaid {

class TextTableView : public QTableWidget {
public:
    explicit TextTableView(const QString& objectName, QWidget* parent = nullptr);

    /// Without a signal.
    void setTable(const TextTable& table);
    /// A square of that colour before the row's first cell, as in the legend of a plot.
    void setSwatch(int row, const QColor& colour);
};

/// The look that all tables of the Runs screen share.
void styleTable(QTableView& view);
/// Sets the arrow of a button that has a menu beside its text.
void styleMenuButton(QWidget& button);

} // namespace dynoaid
