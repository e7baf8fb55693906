// Every signal of a DBC file with its live value, and the search through them.
#pragma once

#include "core/can/can_decoder.h"

#include <QAbstractTableModel>
#include <QSortFilterProxyModel>

namespace dynoaid {

class SignalTable : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column { Name, Value, UnitName, Rate, Message, Comment, ColumnCount };

    struct Entry {
        SignalPlace place;
        std::optional<size_t> followed; ///< None for a signal that cannot be decoded.
        double changedS = kNoValue;
    };

    using QAbstractTableModel::QAbstractTableModel;

    void setDbc(Dbc dbc);
    /// The view is not told: it is quicker to repaint what shows.
    void add(const std::vector<CanFrame>& frames, double nowS);
    /// As when another bus is heard.
    void forgetValues();
    const std::vector<Entry>& entries() const { return entries_; }
    /// By "Message.Signal". Null unless it is there, and can be decoded.
    const FollowedSignal* find(const QString& name) const;
    /// NaN unless it is good and fresh.
    double liveValue(const FollowedSignal& followed) const;
    bool wasHeard(const Entry& entry) const;
    int heardCount() const { return heard_; }

    int rowCount(const QModelIndex& = {}) const override { return int(entries_.size()); }
    int columnCount(const QModelIndex& = {}) const override { return ColumnCount; }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    void followAll();
    QString textOf(const Entry& entry, int column) const;
    QString liveText(const FollowedSignal& followed) const;
    bool isFresh(const FollowedSignal& followed) const;

    Dbc dbc_;
    CanDecoder decoder_;
    std::vector<Entry> entries_;
    std::vector<size_t> entryOf_;                        ///< By place in the decoder.
    std::vector<std::optional<std::uint64_t>> lastRaws_; ///< Likewise.
    int heard_ = 0;
    double nowS_ = 0;
};

class SignalSearch : public QSortFilterProxyModel {
    Q_OBJECT

public:
    SignalSearch(SignalTable& table, QObject* parent);

    /// Each word must be in the name, the message, its id, the unit or the comment.
    /// `onlyHeard` hides nothing until some signal was heard.
    void show(const QString& words, bool onlyHeard);

protected:
    bool filterAcceptsRow(int row, const QModelIndex& parent) const override;

private:
    const SignalTable& table_;
    QStringList words_;
    int heard_ = 0; ///< How many were, when the list was last cut down to them. 0 if it is not.
};

} // namespace dynoaid
