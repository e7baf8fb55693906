#include "ui/runs/text_table_view.h"

#include "ui/widgets/common.h"
#include "ui/widgets/explain.h"

#include <QHeaderView>
#include <QStyledItemDelegate>

#include <algorithm>

namespace dynoaid {
namespace {

/// In line with the header, and so that a figure does not touch the word beside it.
class PaddedCells : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;
    QString displayText(const QVariant& value, const QLocale& /*locale*/) const override {
        return ' ' + value.toString() + QChar(QChar::Nbsp);
    }

protected:
    /// A verdict keeps its colour in the selected row.
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        QStyledItemDelegate::initStyleOption(option, index);
        option->palette.setBrush(QPalette::HighlightedText, option->palette.text());
    }
};

} // namespace

void styleTable(QTableView& view) {
    view.setSelectionBehavior(QTableView::SelectRows);
    view.setTabKeyNavigation(false);
    view.setShowGrid(false);
    view.setItemDelegate(new PaddedCells(&view));
    view.horizontalHeader()->setStyleSheet(QString("QHeaderView { background: %1; }").arg(theme::kPanel.name()));
    view.setAlternatingRowColors(true);
    view.setWordWrap(false);
    view.setHorizontalScrollMode(QTableView::ScrollPerPixel);
    view.verticalHeader()->hide();
    view.verticalHeader()->setDefaultSectionSize(26);
    view.horizontalHeader()->setHighlightSections(false);
}

void styleMenuButton(QWidget& button) {
    button.setStyleSheet("QPushButton { padding-right: 28px; }"
                         "QPushButton::menu-indicator { subcontrol-position: right center; right: 10px; }");
}

TextTableView::TextTableView(const QString& objectName, QWidget* parent) : QTableWidget(parent) {
    setObjectName(objectName);
    setSelectionMode(SingleSelection);
    styleTable(*this);
}

void TextTableView::setTable(const TextTable& table) {
    const QSignalBlocker quiet(this);
    const int columns = int(std::max(table.header.size(), table.rows.value(0).size()));
    const auto cell = [&](const QString& text, int column) {
        auto* item = new QTableWidgetItem(text.simplified());
        item->setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable);
        item->setTextAlignment(Qt::AlignVCenter |
                               (table.figureColumns.contains(column) ? Qt::AlignRight : Qt::AlignLeft));
        if (column == columns - 1 && !table.figureColumns.contains(column))
            item->setToolTip(plainTip(text) + glossaryTip(text));
        else
            item->setToolTip(glossaryTip(text));
        return item;
    };
    setRowCount(0);
    setColumnCount(columns);
    setRowCount(int(table.rows.size()));
    horizontalHeader()->setVisible(!table.header.isEmpty());
    horizontalHeader()->setStretchLastSection(false);
    for (int column = 0; column < columns; ++column) {
        setHorizontalHeaderItem(column, cell(table.header.value(column), column));
        horizontalHeaderItem(column)->setToolTip(glossaryTip(table.header.value(column)));
        for (int row = 0; row < table.rows.size(); ++row)
            setItem(row, column, cell(table.rows[row].value(column), column));
        resizeColumnToContents(column);
        setColumnWidth(column, columnWidth(column) + 8);
    }
    if (columns > 0 && !table.figureColumns.contains(columns - 1)) {
        setColumnWidth(columns - 1, 100);
        horizontalHeader()->setStretchLastSection(true);
    }
}

void TextTableView::setSwatch(int row, const QColor& colour) {
    item(row, 0)->setData(Qt::DecorationRole, colour);
    setIconSize({12, 12});
    resizeColumnToContents(0);
}

} // namespace dynoaid
