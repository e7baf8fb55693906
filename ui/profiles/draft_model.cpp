#include "ui/profiles/draft_model.h"

#include "core/draft/trace_edits.h"
#include "ui/widgets/common.h"

#include <QDir>

#include <algorithm>
#include <cmath>
#include <utility>

namespace dynoaid {
namespace {

/// Until it is saved, a draft is taken to lie where every other file can be named from.
QString unsavedFile() {
    return QDir::root().filePath("draft.csv");
}

} // namespace

class DraftModel::Step : public QUndoCommand {
public:
    Step(DraftModel& model, Draft after) : model_(model), before_(model.draft_), after_(std::move(after)) {}
    void undo() override { model_.adopt(before_); }
    void redo() override { model_.adopt(after_); }

private:
    DraftModel& model_;
    Draft before_;
    Draft after_;
};

DraftModel::DraftModel(Draft draft, ProfileContext context, QObject* parent)
    : QAbstractTableModel(parent), context_(std::move(context)), draft_(std::move(draft)),
      result_(resultOf(draft_, unsavedFile(), context_)), columns_(columnsOf(draft_)),
      rowCount_(int(draft_.rows.size())) {}

std::optional<RowPlace> DraftModel::placeOf(qsizetype row) const {
    return row >= 0 && size_t(row) < result_.places.size() ? std::optional(result_.places[size_t(row)]) : std::nullopt;
}

void DraftModel::change(const Draft& next) {
    if (next == draft_)
        endTrying();
    else
        history_.push(new Step(*this, next));
}

/// Rows come and go at the end, and all are told to have changed, so that the view keeps its place.
void DraftModel::adopt(const Draft& draft) {
    const int rows = int(draft.rows.size());
    const bool reshaped = draft.columns != draft_.columns;
    if (reshaped) {
        beginResetModel();
        rowCount_ = rows;
    } else if (rows < rowCount_) {
        beginRemoveRows({}, rows, rowCount_ - 1);
        rowCount_ = rows;
        endRemoveRows();
    }
    draft_ = draft;
    result_ = resultOf(draft_, unsavedFile(), context_);
    tried_.reset();
    columns_ = columnsOf(draft_);
    if (reshaped) {
        endResetModel();
    } else if (rows > rowCount_) {
        beginInsertRows({}, rowCount_, rows - 1);
        rowCount_ = rows;
        endInsertRows();
    }
    emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
    if (rows > 0) {
        emit headerDataChanged(Qt::Vertical, 0, rows - 1);
        emit dataChanged(index(0, 0), index(rows - 1, columnCount() - 1));
    }
    emit shownChanged();
}

Draft DraftModel::withTyped(const QModelIndex& index, const QString& text) const {
    Draft next = draft_;
    // Opening a cell that is worked out, and leaving it, must not make the row go by it.
    if (text.simplified() == textAt(index))
        return next;
    if (next.kind == Draft::Kind::Trace)
        typeIntoTrace(next, index.row(), index.column(), text.simplified(), placeOf(index.row()));
    else
        next.setCell(index.row(), index.column(), text.simplified());
    return next;
}

void DraftModel::tryOut(const Draft& draft) {
    tried_ = resultOf(draft, unsavedFile(), context_);
    emit shownChanged();
}

void DraftModel::endTrying() {
    if (std::exchange(tried_, std::nullopt))
        emit shownChanged();
}

bool DraftModel::isStated(const QModelIndex& index) const {
    const auto kind = draft_.kind == Draft::Kind::Trace ? kindOf(draft_.rows.value(index.row())) : std::nullopt;
    return !kind || usesCell(*kind, index.column());
}

QString DraftModel::textAt(const QModelIndex& index) const {
    if (isStated(index))
        return draft_.cell(index.row(), index.column());
    const auto place = placeOf(index.row());
    return place ? workedOutCell(draft_, index.row(), index.column(), *place) : QString();
}

const Remark* DraftModel::remarkOn(int row) const {
    if (result_.fault && result_.fault->row == row)
        return &*result_.fault;
    const auto found = std::ranges::find(result_.warnings, row, &Remark::row);
    return found == result_.warnings.end() ? nullptr : &*found;
}

QVariant DraftModel::data(const QModelIndex& index, int role) const {
    constexpr float kTint = 0.16F;
    constexpr int kIndent = 3;
    switch (role) {
    case Qt::EditRole:
        return textAt(index);
    case Qt::DisplayRole: {
        const int depth = index.column() == kKindCell ? placeOf(index.row()).value_or(RowPlace()).depth : 0;
        return QString(qsizetype(depth) * kIndent, ' ') + shownCell(draft_, index.row(), index.column(), textAt(index));
    }
    case Qt::TextAlignmentRole:
        return int(Qt::AlignVCenter | (columns_[size_t(index.column())].numeric ? Qt::AlignRight : Qt::AlignLeft));
    case Qt::ForegroundRole:
        return isStated(index) ? QVariant() : theme::kMuted;
    case Qt::BackgroundRole:
        if (const Remark* remark = remarkOn(index.row()))
            return theme::translucent(result_.fault && remark == &*result_.fault ? theme::kBad : theme::kWarning,
                                      kTint);
        return {};
    case Qt::ToolTipRole:
        if (const Remark* remark = remarkOn(index.row()))
            return plainTip(remark->text);
        return columns_[size_t(index.column())].numeric || textAt(index).size() < 10 ||
                       (draft_.kind == Draft::Kind::Trace && index.column() == kKindCell)
                   ? QVariant()
                   : plainTip(textAt(index));
    default:
        return {};
    }
}

QVariant DraftModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal) {
        const DraftColumn& column = columns_.at(size_t(section));
        if (role == Qt::TextAlignmentRole)
            return int(Qt::AlignVCenter | (column.numeric ? Qt::AlignRight : Qt::AlignLeft));
        return role == Qt::DisplayRole ? column.label : role == Qt::ToolTipRole ? column.tip : QVariant();
    }
    if (role == Qt::DisplayRole)
        return section + 1;
    const auto place = placeOf(section);
    return role == Qt::ToolTipRole && place ? tr("From %1 to %2 s").arg(place->startS).arg(place->endS) : QVariant();
}

Qt::ItemFlags DraftModel::flags(const QModelIndex& index) const {
    const bool typed = index.isValid() && (draft_.kind == Draft::Kind::Test ||
                                           takesTyping(draft_.rows.value(index.row()), index.column()));
    return QAbstractTableModel::flags(index) | (typed ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

bool DraftModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    return role == Qt::EditRole &&
           attempt(qobject_cast<QWidget*>(QObject::parent()), [&] { change(withTyped(index, value.toString())); });
}

} // namespace dynoaid
