#include "ui/runs/run_list.h"

#include "core/analysis/verdict_text.h"
#include "ui/widgets/theme.h"

#include <QPainter>
#include <QStyledItemDelegate>

namespace dynoaid {

class RunItem : public QListWidgetItem {
public:
    bool operator<(const QListWidgetItem& other) const override {
        const RunEntry& theirs = static_cast<const RunItem&>(other).entry;
        return std::tie(theirs.startedAt, theirs.file) < std::tie(entry.startedAt, entry.file);
    }

    RunEntry entry;
};

namespace {

constexpr int kRunRowHeight = 72;

const RunEntry& entryOf(const QListWidgetItem* item) {
    return static_cast<const RunItem*>(item)->entry;
}

QString stateText(RunEntry::State state) {
    return state == RunEntry::State::Unread       ? RunList::tr("Reading…")
           : state == RunEntry::State::Unreadable ? RunList::tr("Unreadable")
                                                  : verdictWord(state == RunEntry::State::Valid);
}

QString peopleText(const RunEntry& entry) {
    QStringList parts{entry.vehicle, entry.driver};
    parts.removeAll(QString());
    return parts.join(" · ");
}

class RunPainter : public QStyledItemDelegate {
public:
    explicit RunPainter(QListWidget* list) : QStyledItemDelegate(list), list_(list) {}

    QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& /*index*/) const override {
        return {0, kRunRowHeight};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const RunEntry& entry = entryOf(list_->item(index.row()));
        painter->save();
        if (option.state & QStyle::State_Selected)
            painter->fillRect(option.rect, theme::kBand);
        if (option.state & QStyle::State_HasFocus)
            painter->fillRect(QRect(option.rect.topLeft(), QSize(3, kRunRowHeight)), theme::kAccent);
        painter->setPen(theme::kGrid);
        painter->drawLine(option.rect.bottomLeft(), option.rect.bottomRight());

        QRect line(option.rect.left() + 12, option.rect.top() + 6, option.rect.width() - 24, 20);
        // Writes at one end of what is left of the line, and takes that room.
        const auto write = [&](QRect& room, Qt::Alignment end, const QString& text, const QColor& colour) {
            const QString shown = painter->fontMetrics().elidedText(text.simplified(), Qt::ElideRight, room.width());
            const int width = painter->fontMetrics().horizontalAdvance(shown) + 10;
            painter->setPen(colour);
            painter->drawText(room, int(end | Qt::AlignVCenter), shown);
            room.adjust(end == Qt::AlignLeft ? width : 0, 0, end == Qt::AlignLeft ? 0 : -width, 0);
        };
        const bool unreadable = entry.state == RunEntry::State::Unreadable;
        QRect room = line;
        painter->setFont(theme::font(14, QFont::DemiBold));
        write(room, Qt::AlignRight, stateText(entry.state),
              std::array{theme::kMuted, theme::kGood, theme::kBad, theme::kWarning}.at(size_t(entry.state)));
        write(room, Qt::AlignLeft, entry.profile, theme::kText);
        painter->setFont(theme::font(12));
        room = line.translated(0, 21);
        write(room, Qt::AlignLeft, dateText(entry.startedAt), theme::kMuted);
        write(room, Qt::AlignRight, unreadable ? QString() : entry.remark, theme::kWarning);
        room = line.translated(0, 39);
        write(room, Qt::AlignLeft, unreadable ? entry.remark : peopleText(entry), theme::kMuted);
        painter->restore();
    }

private:
    QListWidget* list_;
};

} // namespace

QString dateText(const QDateTime& startedAt) {
    return startedAt.toString("yyyy-MM-dd HH:mm");
}

RunList::RunList(QWidget* parent) : QListWidget(parent) {
    setObjectName("runList");
    setAccessibleName(tr("Runs"));
    setItemDelegate(new RunPainter(this));
    setSelectionMode(ExtendedSelection);
    setUniformItemSizes(true);
    setSortingEnabled(true);
    setVerticalScrollMode(ScrollPerPixel);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(this, &QListWidget::itemSelectionChanged, this, [this] {
        if (const QStringList files = selectedFiles(); files.size() == 1)
            emit chosen(files.front());
    });
}

void RunList::setEntries(const QList<RunEntry>& entries) {
    const QSignalBlocker quiet(this);
    QHash<QString, RunItem*> gone = items_;
    for (const RunEntry& entry : entries) {
        // What is known of a run stands until it has been read again.
        if (!gone.remove(entry.file) || entry.state != RunEntry::State::Unread)
            setEntry(entry);
    }
    for (const QString& file : gone.keys())
        delete items_.take(file);
}

void RunList::setEntry(const RunEntry& entry) {
    const QSignalBlocker quiet(this);
    RunItem*& item = items_[entry.file];
    if (!item)
        item = new RunItem;
    item->entry = entry;
    // For the search and for screen readers.
    item->setText(QStringList{entry.profile, stateText(entry.state), dateText(entry.startedAt), peopleText(entry),
                              entry.remark, entry.file.section('/', -1)}
                      .join(", "));
    item->setToolTip("<qt>" + entry.file.toHtmlEscaped() + "<br>" + entry.remark.toHtmlEscaped());
    if (!item->listWidget())
        addItem(item);
    applySearch(*item);
}

void RunList::setSearch(const QString& words) {
    words_ = words.split(' ', Qt::SkipEmptyParts);
    for (RunItem* item : std::as_const(items_))
        applySearch(*item);
    viewport()->update();
}

void RunList::applySearch(QListWidgetItem& item) const {
    // "Not valid" holds the word too.
    const bool onlyValid = words_.contains(stateText(RunEntry::State::Valid), Qt::CaseInsensitive) &&
                           !words_.join(' ').contains(stateText(RunEntry::State::NotValid), Qt::CaseInsensitive);
    item.setHidden((onlyValid && entryOf(&item).state != RunEntry::State::Valid) ||
                   !std::ranges::all_of(
                       words_, [&](const QString& word) { return item.text().contains(word, Qt::CaseInsensitive); }));
}

bool RunList::select(const QString& file) {
    const QSignalBlocker quiet(this);
    RunItem* item = items_.value(file);
    setCurrentItem(item, QItemSelectionModel::ClearAndSelect);
    return item != nullptr;
}

QList<RunEntry> RunList::entries() const {
    QList<RunEntry> entries;
    for (int row = 0; row < count(); ++row)
        entries << entryOf(item(row));
    return entries;
}

QStringList RunList::selectedFiles() const {
    QStringList files;
    for (const QListWidgetItem* item : selectedItems())
        if (!item->isHidden())
            files << entryOf(item).file;
    return files;
}

void RunList::paintEvent(QPaintEvent* event) {
    QListWidget::paintEvent(event);
    if (std::ranges::all_of(std::as_const(items_), &QListWidgetItem::isHidden)) {
        QPainter painter(viewport());
        painter.setPen(theme::kMuted);
        painter.drawText(viewport()->rect(), Qt::AlignCenter,
                         items_.isEmpty() ? tr("No runs in this folder") : tr("No run has all of these words"));
    }
}

} // namespace dynoaid
