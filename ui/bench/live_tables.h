// The cell's devices and channels as tables.
#pragma once

#include "ui/cell/cell.h"

#include <QAbstractTableModel>
#include <QFont>
#include <QList>

class QTableView;

namespace dynoaid {

inline constexpr int kTableRowPixels = 28;

/// Widths are fixed, so that nothing jumps as the values change. The column of width 0 takes the rest.
QTableView* makeLiveTable(const char* name, QAbstractItemModel* model, std::initializer_list<int> widths);
QVariant cellAlignment(bool right);
/// The usual one would draw the x of 0x120 as a multiplication sign.
QFont fontForIds();
/// With as many digits as tell something, and with an exponent only where there would be too many zeros.
QString valueText(double value);

class DeviceTable : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column { Name, Address, State, Poll, Rate, RoundTrip, Skipped, Errors, Fault, ColumnCount };

    using QAbstractTableModel::QAbstractTableModel;

    void setDevices(const std::vector<DeviceStatus>& devices);

    int rowCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : int(devices_.size()); }
    int columnCount(const QModelIndex& = {}) const override { return ColumnCount; }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    std::vector<DeviceStatus> devices_;
};

/// A tick beside a name puts the channel on the oscilloscope.
class ChannelTable : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column { Name, Value, UnitName, QualityName, Age, Direction, Type, ColumnCount };

    ChannelTable(const Cell& cell, QObject* parent);

    void refresh();
    /// Those that are on the oscilloscope.
    void setTraced(const QList<ChannelId>& traced);

    int rowCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : int(channels_.size()); }
    int columnCount(const QModelIndex& = {}) const override { return ColumnCount; }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

signals:
    void traceToggled(dynoaid::ChannelId channel);

private:
    QString textOf(ChannelId id, int column) const;
    Sample sampleOf(ChannelId id) const;

    const Cell& cell_;
    std::vector<Channel> channels_;
    QList<ChannelId> traced_;
};

} // namespace dynoaid
