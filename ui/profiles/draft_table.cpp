#include "ui/profiles/draft_table.h"

#include "core/base/error.h"
#include "core/draft/chain_draft.h"
#include "core/draft/paste.h"
#include "core/draft/trace_edits.h"
#include "ui/profiles/draft_model.h"
#include "ui/widgets/common.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QHeaderView>
#include <QLineEdit>
#include <QStyledItemDelegate>
#include <QTimer>

#include <algorithm>

namespace dynoaid {
namespace {

/// Shows in the plot and the warnings what a cell would give, key by key.
class DraftCellDelegate : public QStyledItemDelegate {
public:
    DraftCellDelegate(DraftModel& model, QObject* parent) : QStyledItemDelegate(parent), model_(model) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                          const QModelIndex& index) const override {
        if (model_.draft().kind == Draft::Kind::Trace && index.column() == kKindCell)
            return makeKindBox(parent, index.row());
        QComboBox* box = nullptr;
        if (const QStringList& choices = model_.columns()[size_t(index.column())].choices; !choices.isEmpty()) {
            box = new QComboBox(parent);
            box->setEditable(true);
            box->addItems(choices);
            box->setInsertPolicy(QComboBox::NoInsert);
            box->setCompleter(nullptr);
        }
        QLineEdit* line = box ? box->lineEdit() : new QLineEdit(parent);
        line->setStyleSheet("padding: 0 2px; border-radius: 0");
        const auto tryOut = [this, index](const QString& text) {
            try {
                model_.tryOut(model_.withTyped(index, text));
            } catch (const InputError&) {
                model_.endTrying(); // The message comes when the cell is left.
            }
        };
        connect(line, &QLineEdit::textEdited, this, tryOut);
        if (box)
            connect(box, &QComboBox::textActivated, this, tryOut);
        return box ? static_cast<QWidget*>(box) : line;
    }

    void setEditorData(QWidget* editor, const QModelIndex& index) const override {
        auto* box = qobject_cast<QComboBox*>(editor);
        if (box && !box->isEditable())
            return box->setCurrentIndex(box->findData(index.data(Qt::EditRole)));
        QStyledItemDelegate::setEditorData(editor, index);
        if (box)
            box->lineEdit()->selectAll();
    }

    void setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& index) const override {
        if (const auto* box = qobject_cast<QComboBox*>(editor); !box || box->isEditable())
            QStyledItemDelegate::setModelData(editor, model, index);
        else if (box->currentIndex() >= 0)
            model->setData(index, box->currentData());
    }

private:
    QComboBox* makeKindBox(QWidget* parent, int row) const {
        auto* box = new QComboBox(parent);
        for (int kind = 0; kind < int(Segment::Kind::Start) + int(row == 0); ++kind)
            box->addItem(labelOf(Segment::Kind(kind)), wordOf(Segment::Kind(kind)));
        auto* self = const_cast<DraftCellDelegate*>(this); // Qt makes editors in a const function.
        connect(box, &QComboBox::activated, self, [self, box] {
            emit self->commitData(box);
            emit self->closeEditor(box);
        });
        QTimer::singleShot(0, box, &QComboBox::showPopup);
        return box;
    }

    DraftModel& model_;
};

} // namespace

DraftTable::DraftTable(DraftModel& model, QWidget* parent) : QTableView(parent), model_(model) {
    constexpr int kRowHeight = 30;
    setObjectName("draftTable");
    setModel(&model);
    auto* delegate = new DraftCellDelegate(model, this);
    setItemDelegate(delegate);
    setSelectionMode(ContiguousSelection);
    setEditTriggers(DoubleClicked | SelectedClicked | EditKeyPressed | AnyKeyPressed);
    setWordWrap(false);
    setCornerButtonEnabled(false);
    setStyleSheet("QHeaderView, QTableCornerButton::section { background: transparent; border: 0 }");
    verticalHeader()->setDefaultSectionSize(kRowHeight);
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setDefaultAlignment(Qt::AlignRight | Qt::AlignVCenter);
    horizontalHeader()->setHighlightSections(false);
    sizeColumns();
    connect(&model, &DraftModel::modelReset, this, &DraftTable::sizeColumns);
    connect(delegate, &QAbstractItemDelegate::closeEditor, &model, &DraftModel::endTrying);
}

void DraftTable::sizeColumns() {
    for (int column = 0; column < model_.columnCount(); ++column)
        setColumnWidth(column, model_.columns()[size_t(column)].width);
    // The text for the driver takes the rest, unless a test has columns of its own to scroll to.
    const Draft& draft = model_.draft();
    const bool trace = draft.kind == Draft::Kind::Trace;
    horizontalHeader()->setSectionResizeMode(QHeaderView::Interactive);
    horizontalHeader()->setStretchLastSection(trace);
    if (!trace && draft.columns == emptyTestDraft().columns)
        horizontalHeader()->setSectionResizeMode(int(draft.columns.indexOf("hold")), QHeaderView::Stretch);
}

void DraftTable::finishTyping() {
    if (QWidget* editor = indexWidget(currentIndex())) {
        commitData(editor);
        closeEditor(editor, QAbstractItemDelegate::NoHint);
    }
    setFocus();
}

void DraftTable::goToRow(qsizetype row, int column) {
    const QModelIndex index = model_.index(int(std::min<qsizetype>(row, model_.rowCount() - 1)),
                                           column < 0 ? std::max(currentIndex().column(), 0) : column);
    setCurrentIndex(index); // The view's own, so that Shift and an arrow select from here.
    selectionModel()->select(index, QItemSelectionModel::ClearAndSelect);
    scrollTo(index);
}

std::pair<int, int> DraftTable::chosenRows() const {
    std::pair rows{currentIndex().row(), currentIndex().row()};
    for (const QItemSelectionRange& range : selectionModel()->selection())
        rows = {rows.first < 0 ? range.top() : std::min(rows.first, range.top()),
                std::max(rows.second, range.bottom())};
    return rows;
}

void DraftTable::insertBelow(const DraftRows& rows, int column, bool toType) {
    const qsizetype at = chosenRows().second < 0 ? model_.rowCount() : chosenRows().second + 1;
    Draft next = model_.draft();
    if (!attempt(this, [&] { next.insertRows(at, rows); }))
        return;
    model_.change(next);
    goToRow(at, column);
    if (toType)
        edit(currentIndex());
}

void DraftTable::addSegment(Segment::Kind kind) {
    const auto [first, last] = chosenRows();
    const auto before = model_.placeOf(last < 0 ? model_.rowCount() - 1 : last);
    const DraftRows rows = newSegment(kind, before ? before->toKmh : 0, model_.draft().unit);
    if (kind != Segment::Kind::Repeat || first < 0)
        return insertBelow(rows, usesCell(kind, kSpeedCell) ? kSpeedCell : kLengthCell, true);
    // The start stays in the first row.
    const int from = first + int(kindOf(model_.draft().rows[first]) == Segment::Kind::Start);
    Draft next = model_.draft();
    const auto enclose = [&, to = last + 1] {
        next.insertRows(to, {rows.last()});
        next.insertRows(from, {rows.first()});
    };
    if (!attempt(this, enclose))
        return;
    model_.change(next);
    goToRow(from, kLengthCell);
    edit(currentIndex());
}

void DraftTable::addStep(const QList<std::pair<QString, QString>>& cells, bool toType) {
    const QStringList& names = model_.draft().columns;
    QStringList row(names.size());
    for (const auto& [name, text] : cells)
        row[names.indexOf(name)] = text;
    insertBelow({row}, int(names.indexOf(cells.first().first)), toType);
}

void DraftTable::deleteRows() {
    const auto [first, last] = chosenRows();
    if (first < 0)
        return;
    Draft next = model_.draft();
    next.rows.remove(first, last - first + 1);
    model_.change(next);
    goToRow(first);
}

void DraftTable::deleteChosen() {
    const bool trace = model_.draft().kind == Draft::Kind::Trace;
    const QModelIndexList cells = selectedIndexes();
    if (!selectionModel()->selectedRows().isEmpty() ||
        (trace && std::ranges::any_of(cells, [](const QModelIndex& cell) { return cell.column() == kKindCell; })))
        return deleteRows();
    Draft next = model_.draft();
    for (const QModelIndex& cell : cells)
        next.setCell(cell.row(), cell.column(), {});
    model_.change(next);
}

void DraftTable::moveRows(int by) {
    const auto [first, last] = chosenRows();
    if (first < 0 || first + by < 0 || last + by >= model_.rowCount())
        return;
    Draft next = model_.draft();
    by < 0 ? next.rows.move(first - 1, last) : next.rows.move(last + 1, first);
    model_.change(next);
    goToRow(first + by);
    selectionModel()->select(
        QItemSelection(model_.index(first + by, 0), model_.index(last + by, model_.columnCount() - 1)),
        QItemSelectionModel::ClearAndSelect);
}

void DraftTable::copy() {
    if (selectionModel()->selection().isEmpty())
        return;
    const auto [first, last] = chosenRows();
    const QItemSelectionRange range = selectionModel()->selection().first();
    const bool whole = range.width() == model_.columnCount();
    DraftRows cells;
    // With their header, a test's rows are pasted as rows, and fit any other test.
    if (whole && model_.draft().kind == Draft::Kind::Test)
        cells << model_.draft().columns;
    for (int row = first; row <= last; ++row) {
        QStringList& texts = cells.emplace_back();
        for (int column = range.left(); column <= range.right(); ++column)
            texts << model_.index(row, column).data(Qt::EditRole).toString();
    }
    QApplication::clipboard()->setText(clipboardText(cells));
}

void DraftTable::paste() {
    attempt(this, [&] {
        const QItemSelection chosen = selectionModel()->selection();
        const bool whole = !chosen.isEmpty() && chosen.first().width() == model_.columnCount();
        const int row = whole ? chosenRows().second : chosenRows().first;
        Draft next = model_.draft();
        const qsizetype last = pasteInto(next, QApplication::clipboard()->text(), row,
                                         chosen.isEmpty() ? currentIndex().column() : chosen.first().left());
        model_.change(next);
        goToRow(last);
    });
}

} // namespace dynoaid
