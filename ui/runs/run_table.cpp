#include "ui/runs/run_table.h"

#include "core/analysis/figure_meaning.h"
#include "ui/runs/text_table_view.h"
#include "ui/widgets/common.h"
#include "ui/widgets/explain.h"

#include <QHash>
#include <QHeaderView>
#include <QPainter>
#include <QSet>
#include <QSortFilterProxyModel>

#include <algorithm>
#include <array>

namespace dynoaid {

class RunModel : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : int(entries_.size()); }
    int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : int(runColumns().size());
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal)
            return {};
        const RunColumn& column = runColumns().at(size_t(section));
        if (role == Qt::ToolTipRole)
            return column.key == "seal"
                       ? RunTable::tr("Until a run is opened or checked, its verdict is the one that it stored.")
                   : column.decimals >= 0 ? meaningOfFigure(column.key)
                                          : glossaryTip(column.title);
        return role == Qt::DisplayRole         ? column.title
               : role == Qt::TextAlignmentRole ? alignmentOf(column)
                                               : QVariant();
    }

    QVariant data(const QModelIndex& index, int role) const override {
        const RunColumn& column = runColumns().at(size_t(index.column()));
        const RunEntry& entry = entries_.at(index.row());
        switch (role) {
        case Qt::DisplayRole:
            return entry.state == RunEntry::State::Unreadable && column.key == "profile" && entry.title.isEmpty()
                       ? entry.file.section('/', -1)
                       : column.text(entry).simplified();
        case Qt::ToolTipRole:
            return plainTip(column.key == "verdict" ? entry.reasons.join(' ')
                            : column.key == "file"  ? entry.file
                                                    : column.text(entry));
        case Qt::TextAlignmentRole:
            return alignmentOf(column);
        case Qt::ForegroundRole:
            return column.key == "verdict"                                     ? colourOf(entry.state)
                   : column.key == "seal" && entry.seal == Seal::State::Broken ? theme::kBad
                   : column.key == "seal" && !entry.seal                       ? theme::kMuted
                   : column.key == "marks"                                     ? theme::kWarning
                                                                               : theme::kText;
        default:
            return {};
        }
    }

    const QList<RunEntry>& entries() const { return entries_; }
    int rowOf(const QString& file) const { return rows_.value(file, -1); }

    void take(const QList<RunEntry>& entries) {
        QList<RunEntry> added;
        for (const RunEntry& entry : entries) {
            const int row = rowOf(entry.file);
            if (row < 0) {
                added << entry;
            } else if (supersedes(entry, entries_[row])) {
                entries_[row] = entry;
                emit dataChanged(index(row, 0), index(row, columnCount({}) - 1));
            }
        }
        if (added.isEmpty())
            return;
        beginInsertRows({}, rowCount({}), int(entries_.size() + added.size()) - 1);
        entries_ << added;
        numberRows();
        endInsertRows();
    }

    void keepOnly(const QSet<QString>& files) {
        for (int last = rowCount({}) - 1; last >= 0; --last) {
            int first = last + 1;
            while (first > 0 && !files.contains(entries_[first - 1].file))
                --first;
            if (first > last)
                continue;
            beginRemoveRows({}, first, last);
            entries_.remove(first, last - first + 1);
            numberRows();
            endRemoveRows();
            last = first;
        }
    }

private:
    static QVariant alignmentOf(const RunColumn& column) {
        return int(Qt::AlignVCenter | (column.number ? Qt::AlignRight : Qt::AlignLeft));
    }

    /// A scan that began before the run was judged must not bring its stored verdict back.
    static bool supersedes(const RunEntry& next, const RunEntry& known) {
        using enum RunEntry::State;
        if (next.stamp != known.stamp || (next.seal && next.seal != known.seal))
            return true;
        return next.state != known.state &&
               (next.seal || next.state == Unreadable || known.state == Unjudged || known.state == Running);
    }

    void numberRows() {
        rows_.clear();
        for (int row = 0; row < entries_.size(); ++row)
            rows_[entries_[row].file] = row;
    }

    QList<RunEntry> entries_;
    QHash<QString, int> rows_;
};

class RunSorter : public QSortFilterProxyModel {
public:
    explicit RunSorter(RunModel* model) : QSortFilterProxyModel(model), model_(model) {
        QSortFilterProxyModel::setSourceModel(model);
    }

    void setFilter(RunFilter filter) {
        filter_ = std::move(filter);
        invalidateRowsFilter();
    }
    const RunEntry& entryAt(int row) const { return model_->entries().at(mapToSource(index(row, 0)).row()); }

protected:
    bool filterAcceptsRow(int row, const QModelIndex& /*parent*/) const override {
        return filter_.passes(model_->entries().at(row));
    }

    bool lessThan(const QModelIndex& left, const QModelIndex& right) const override {
        const RunColumn& column = runColumns().at(size_t(left.column()));
        const RunEntry &one = model_->entries().at(left.row()), &other = model_->entries().at(right.row());
        return column.before(one, other) || (!column.before(other, one) && one.startedAt < other.startedAt);
    }

private:
    RunModel* model_;
    RunFilter filter_;
};

QColor colourOf(RunEntry::State state) {
    return std::array{theme::kMuted, theme::kAccent, theme::kGood, theme::kBad, theme::kMuted, theme::kWarning}.at(
        size_t(state));
}

RunTable::RunTable(QWidget* parent)
    : QTableView(parent), model_(new RunModel(this)), sorter_(new RunSorter(model_)), fitted_(runColumns().size()) {
    setObjectName("runTable");
    setAccessibleName(tr("Runs"));
    QTableView::setModel(sorter_);
    styleTable(*this);
    verticalHeader()->setDefaultSectionSize(30);
    setSelectionMode(ExtendedSelection);
    setSortingEnabled(true);
    sortByColumn(0, Qt::DescendingOrder);
    horizontalHeader()->setSectionsMovable(true);
    horizontalHeader()->setResizeContentsPrecision(100);
    // A small screen must not show "Valid" without "simulator" or "training".
    const auto placeOf = [](const char* key) { return int(&runColumn(key) - runColumns().data()); };
    horizontalHeader()->moveSection(placeOf("marks"), placeOf("verdict") + 1);
    fitColumns();
}

void RunTable::setEntries(const QList<RunEntry>& entries) {
    QSet<QString> files;
    for (const RunEntry& entry : entries)
        files << entry.file;
    model_->keepOnly(files);
    model_->take(entries);
    if (entries.isEmpty())
        fitted_.assign(fitted_.size(), false);
    fitColumns();
}

void RunTable::setEntry(const RunEntry& entry) {
    model_->take({entry});
    for (size_t index = 0; index < runColumns().size(); ++index)
        if (isColumnHidden(int(index)) && !runColumns()[index].text(entry).isEmpty())
            return fitColumns();
}

void RunTable::fitColumns() {
    constexpr int kWidestColumn = 200, kAroundText = 20, kSortArrow = 8;
    for (size_t index = 0; index < runColumns().size(); ++index) {
        const RunColumn& column = runColumns()[index];
        QString longest;
        for (const RunEntry& entry : allEntries())
            if (const QString text = column.text(entry); text.size() > longest.size())
                longest = text;
        setColumnHidden(int(index), longest.isEmpty() && column.key != "profile");
        if (fitted_[index] || isColumnHidden(int(index)))
            continue;
        // Verdicts and seals change as runs are judged.
        if (column.key == "verdict")
            longest = wordFor(RunEntry::State::Unreadable);
        else if (column.key == "seal")
            longest = column.text({});
        std::ranges::replace_if(
            longest, [](QChar c) { return c.isDigit(); }, u'0'); // The widest.
        const int width = std::max(fontMetrics().horizontalAdvance(longest.left(100)) + kAroundText,
                                   fontMetrics().horizontalAdvance(column.title) + kAroundText + kSortArrow);
        setColumnWidth(int(index), std::min(width, kWidestColumn));
        fitted_[index] = allEntries().size() > 1;
    }
}

void RunTable::setFilter(RunFilter filter) {
    sorter_->setFilter(std::move(filter));
    viewport()->update();
}

bool RunTable::select(const QString& file) {
    const QModelIndex index = sorter_->mapFromSource(model_->index(model_->rowOf(file), 0));
    selectionModel()->setCurrentIndex(index, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    return index.isValid();
}

const QList<RunEntry>& RunTable::allEntries() const {
    return model_->entries();
}

QList<RunEntry> RunTable::shownEntries() const {
    QList<RunEntry> entries;
    for (int row = 0; row < sorter_->rowCount(); ++row)
        entries << sorter_->entryAt(row);
    return entries;
}

QList<RunEntry> RunTable::selectedEntries() const {
    std::vector<bool> selected(size_t(sorter_->rowCount()));
    for (const QItemSelectionRange& range : selectionModel()->selection())
        for (int row = std::max(range.top(), 0); row <= std::min(range.bottom(), sorter_->rowCount() - 1); ++row)
            selected[size_t(row)] = true;
    QList<RunEntry> entries;
    for (size_t row = 0; row < selected.size(); ++row)
        if (selected[row])
            entries << sorter_->entryAt(int(row));
    return entries;
}

void RunTable::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (sorter_->rowCount() > 0)
        return;
    QPainter painter(viewport());
    painter.setPen(theme::kMuted);
    painter.setFont(theme::font(16));
    painter.drawText(
        viewport()->rect(), Qt::AlignCenter,
        allEntries().isEmpty()
            ? tr("No runs yet.\nEvery run that you start on the Drive screen is recorded, and listed here.")
            : tr("No run passes this filter."));
}

} // namespace dynoaid
