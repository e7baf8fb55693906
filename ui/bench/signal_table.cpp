#include "ui/bench/signal_table.h"

#include "ui/bench/live_tables.h"
#include "ui/widgets/common.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace dynoaid {
namespace {

/// A value that has just changed stands out for this long, so that a pedal is found by pressing it.
constexpr double kChangeShowsS = 1;
constexpr double kFreshS = 1;
constexpr double kFreshPeriods = 3;

QString messageText(const DbcMessage& message) {
    return QString("%1 (0x%2)").arg(message.name, canIdText(message.id, message.extended));
}

} // namespace

void SignalTable::setDbc(Dbc dbc) {
    beginResetModel();
    dbc_ = std::move(dbc);
    followAll();
    endResetModel();
}

void SignalTable::forgetValues() {
    if (heard_ > 0)
        followAll();
}

void SignalTable::followAll() {
    decoder_ = {};
    entries_.clear();
    entryOf_.clear();
    heard_ = 0;
    for (const DbcMessage& message : dbc_.messages) {
        for (const DbcSignal& signal : message.members) {
            entries_.push_back({{&message, &signal}});
            if (!signal.fault.isEmpty())
                continue;
            entries_.back().followed = decoder_.follow(message, signal);
            entryOf_.push_back(entries_.size() - 1);
        }
    }
    lastRaws_.assign(entryOf_.size(), std::nullopt);
}

void SignalTable::add(const std::vector<CanFrame>& frames, double nowS) {
    nowS_ = nowS;
    const std::function<void(size_t)> sampled = [this](size_t place) {
        const std::optional<std::uint64_t> before = std::exchange(lastRaws_[place], decoder_[place].raw);
        if (!before)
            ++heard_;
        else if (before != lastRaws_[place])
            entries_[entryOf_[place]].changedS = nowS_;
    };
    for (const CanFrame& frame : frames)
        decoder_.add(frame, sampled);
}

const FollowedSignal* SignalTable::find(const QString& name) const {
    const QString own = name.section('.', -1);
    const auto found = std::ranges::find_if(entries_, [&](const Entry& entry) {
        return entry.place.signal->name == own && entry.place.fullName() == name;
    });
    if (found == entries_.end())
        return nullptr;
    const Entry& entry = *found;
    return entry.followed ? &decoder_[*entry.followed] : nullptr;
}

bool SignalTable::isFresh(const FollowedSignal& followed) const {
    return nowS_ - followed.latest.timeS < std::fmax(kFreshS, kFreshPeriods * followed.periodS);
}

double SignalTable::liveValue(const FollowedSignal& followed) const {
    return isFresh(followed) ? followed.latest.value : kNoValue;
}

bool SignalTable::wasHeard(const Entry& entry) const {
    return entry.followed && lastRaws_[*entry.followed];
}

QString SignalTable::liveText(const FollowedSignal& followed) const {
    if (nowS_ - followed.shortAtS < kFreshS && !isFresh(followed))
        return tr("frame too short");
    if (followed.latest.quality == Quality::Missing || !isFresh(followed))
        return "–";
    if (!followed.latest.good())
        return tr("not available");
    const QString label = followed.signal.labels.value(followed.raw);
    return label.isEmpty() ? valueText(followed.latest.value)
                           : QString("%1: %2").arg(valueText(followed.latest.value), label);
}

QString SignalTable::textOf(const Entry& entry, int column) const {
    const DbcSignal& signal = *entry.place.signal;
    const FollowedSignal* followed = entry.followed ? &decoder_[*entry.followed] : nullptr;
    switch (column) {
    case Name:
        return signal.name;
    case Value:
        return followed ? liveText(*followed) : tr("unusable");
    case UnitName:
        return signal.unit;
    case Rate:
        return followed && followed->periodS > 0 && isFresh(*followed)
                   ? withUnit(1 / followed->periodS, followed->periodS > 0.2 ? 1 : 0, "Hz")
                   : QString();
    case Message:
        return messageText(*entry.place.message);
    default:
        return followed ? signal.comment : signal.fault;
    }
}

QVariant SignalTable::data(const QModelIndex& index, int role) const {
    const Entry& entry = entries_[size_t(index.row())];
    const int column = index.column();
    if (role == Qt::DisplayRole)
        return textOf(entry, column);
    if (role == Qt::ToolTipRole && column != Rate)
        return plainTip(textOf(entry, column));
    if (role == Qt::TextAlignmentRole)
        return headerData(column, Qt::Horizontal, role);
    if (role != Qt::ForegroundRole)
        return {};
    if (column > Value || !entry.followed)
        return theme::kMuted;
    return column == Value && nowS_ - entry.changedS < kChangeShowsS ? theme::kAccent : theme::kText;
}

QVariant SignalTable::headerData(int section, Qt::Orientation, int role) const {
    if (role == Qt::TextAlignmentRole)
        return cellAlignment(section == Value || section == Rate);
    if (role != Qt::DisplayRole)
        return {};
    return QStringList{tr("Signal"), tr("Value"), tr("Unit"), tr("Rate"), tr("Message"), tr("Comment")}.value(section);
}

SignalSearch::SignalSearch(SignalTable& table, QObject* parent) : QSortFilterProxyModel(parent), table_(table) {
    setSourceModel(&table);
}

void SignalSearch::show(const QString& words, bool onlyHeard) {
    const QStringList wanted = words.split(' ', Qt::SkipEmptyParts);
    const int heard = onlyHeard ? table_.heardCount() : 0;
    if (wanted == words_ && heard == heard_)
        return;
    words_ = wanted;
    heard_ = heard;
    invalidateRowsFilter();
}

bool SignalSearch::filterAcceptsRow(int row, const QModelIndex&) const {
    const SignalTable::Entry& entry = table_.entries()[size_t(row)];
    if (heard_ > 0 && !table_.wasHeard(entry))
        return false;
    const DbcSignal& signal = *entry.place.signal;
    return std::ranges::all_of(words_, [&](const QString& word) {
        const auto has = [&](const QString& text) { return text.contains(word, Qt::CaseInsensitive); };
        return has(signal.name) || has(signal.unit) || has(signal.comment) || has(messageText(*entry.place.message));
    });
}

} // namespace dynoaid
