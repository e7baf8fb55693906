// A draft as a table, with what it comes to and all the steps that led to it.
#pragma once

#include "core/draft/draft_file.h"
#include "ui/profiles/draft_columns.h"

#include <QAbstractTableModel>
#include <QUndoStack>

namespace dynoaid {

class DraftModel : public QAbstractTableModel {
    Q_OBJECT

public:
    DraftModel(Draft draft, ProfileContext context, QObject* parent);

    const Draft& draft() const { return draft_; }
    const ProfileContext& context() const { return context_; }
    const DraftResult& result() const { return result_; }
    const std::vector<DraftColumn>& columns() const { return columns_; }
    std::optional<RowPlace> placeOf(qsizetype row) const;
    QUndoStack& history() { return history_; }

    /// One step that can be undone, unless nothing changes.
    void change(const Draft& next);
    /// Throws an InputError if it would have too many rows.
    Draft withTyped(const QModelIndex& index, const QString& text) const;

    /// While a cell is typed or a point dragged, `shown` is what that would give. The draft stays as it is.
    void tryOut(const Draft& draft);
    void endTrying();
    const DraftResult& shown() const { return tried_ ? *tried_ : result_; }

    int rowCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : rowCount_; }
    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : int(columns_.size());
    }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

signals:
    void shownChanged();

private:
    class Step;

    void adopt(const Draft& draft);
    bool isStated(const QModelIndex& index) const;
    QString textAt(const QModelIndex& index) const;
    const Remark* remarkOn(int row) const;

    ProfileContext context_;
    Draft draft_;
    DraftResult result_;
    std::optional<DraftResult> tried_;
    std::vector<DraftColumn> columns_;
    int rowCount_ = 0;
    QUndoStack history_;
};

} // namespace dynoaid
