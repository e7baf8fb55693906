#include "ui/bench/live_tables.h"

#include "ui/widgets/common.h"

#include <QHeaderView>
#include <QMap>
#include <QTableView>

#include <cmath>

namespace dynoaid {
namespace {

QString stateOf(const DeviceStatus& device) {
    return device.online       ? QObject::tr("Online")
           : device.errors > 0 ? QObject::tr("Offline")
                               : QObject::tr("Connecting");
}

QString deviceText(const DeviceStatus& device, int column) {
    switch (column) {
    case DeviceTable::Name:
        return device.name;
    case DeviceTable::Address:
        return device.address;
    case DeviceTable::State:
        return stateOf(device);
    case DeviceTable::Poll:
        return QString("%1 ms").arg(device.pollS * 1000);
    case DeviceTable::Rate:
        return withUnit(device.measuredHz, 1, "Hz");
    case DeviceTable::RoundTrip:
        return withUnit(device.online ? device.roundTripS * 1000 : kNoValue, 1, "ms");
    case DeviceTable::Skipped:
        return QString::number(device.skipped);
    case DeviceTable::Errors:
        return QString::number(device.errors);
    default:
        return device.fault;
    }
}

} // namespace

QVariant cellAlignment(bool right) {
    return int(Qt::AlignVCenter | (right ? Qt::AlignRight : Qt::AlignLeft));
}

QFont fontForIds() {
    QFont font = theme::font(14);
    font.setStyleStrategy(QFont::PreferNoShaping);
    return font;
}

QString valueText(double value) {
    const double size = std::abs(value);
    if (size != 0 && (size < 1e-6 || size >= 1e12))
        return QString::number(value, 'g', 3);
    if (value == std::round(value) || size >= 1e6)
        return QString::number(std::llround(value));
    // Three significant digits at least.
    return QString::number(value, 'f', size >= 10 ? 2 : std::max(4, 2 - int(std::floor(std::log10(size)))));
}

QTableView* makeLiveTable(const char* name, QAbstractItemModel* model, std::initializer_list<int> widths) {
    auto* view = new QTableView;
    view->setObjectName(name);
    view->setModel(model);
    view->setStyleSheet(QString("QTableView::item { padding: 0 3px; border: 0; }"
                                "QTableView::item:focus { background: %1; }")
                            .arg(theme::kBand.name()));
    view->setFont(fontForIds());
    view->setShowGrid(false);
    view->setWordWrap(false);
    view->setAlternatingRowColors(true);
    view->setTabKeyNavigation(false);
    view->setSelectionMode(QAbstractItemView::NoSelection);
    view->verticalHeader()->hide();
    view->verticalHeader()->setDefaultSectionSize(kTableRowPixels);
    view->horizontalHeader()->setSectionsClickable(false);
    int column = 0;
    for (const int width : widths) {
        if (width == 0)
            view->horizontalHeader()->setSectionResizeMode(column, QHeaderView::Stretch);
        else
            view->setColumnWidth(column, width);
        ++column;
    }
    return view;
}

void DeviceTable::setDevices(const std::vector<DeviceStatus>& devices) {
    if (devices.size() != devices_.size()) {
        beginResetModel();
        devices_ = devices;
        endResetModel();
    } else if (!devices.empty()) {
        devices_ = devices;
        emit dataChanged(index(0, 0), index(rowCount() - 1, ColumnCount - 1));
    }
}

QVariant DeviceTable::data(const QModelIndex& index, int role) const {
    const DeviceStatus& device = devices_[index.row()];
    const int column = index.column();
    if (role == Qt::DisplayRole)
        return deviceText(device, column);
    if (role == Qt::ToolTipRole && (column <= Address || column == Fault))
        return plainTip(deviceText(device, column));
    if (role == Qt::ForegroundRole && column == State)
        return device.online ? theme::kGood : device.errors > 0 ? theme::kBad : theme::kWarning;
    if (role == Qt::ForegroundRole && column == Fault)
        return device.online ? theme::kMuted : theme::kBad;
    return {};
}

QVariant DeviceTable::headerData(int section, Qt::Orientation, int role) const {
    if (role == Qt::TextAlignmentRole)
        return cellAlignment(false);
    if (role == Qt::ToolTipRole)
        return QMap<int, QString>{
            {Poll, tr("The time from one reading to the next, as the bench asks")},
            {Rate, tr("How many readings come in a second")},
            {RoundTrip, tr("From a request to its reply")},
            {Skipped, tr("Readings that were left out, because the device or this computer was late")},
            {Errors, tr("Readings that failed")}}
            .value(section);
    if (role != Qt::DisplayRole)
        return {};
    return QStringList{tr("Device"),     tr("Address"), tr("State"),  tr("Poll"),        tr("Rate"),
                       tr("Round trip"), tr("Skipped"), tr("Errors"), tr("Latest fault")}
        .value(section);
}

ChannelTable::ChannelTable(const Cell& cell, QObject* parent)
    : QAbstractTableModel(parent), cell_(cell), channels_(cell.channels()) {
    connect(&cell, &Cell::channelsChanged, this, [this] {
        beginResetModel();
        channels_ = cell_.channels();
        endResetModel();
    });
}

void ChannelTable::refresh() {
    if (!channels_.empty())
        emit dataChanged(index(0, Value), index(rowCount() - 1, Age));
}

void ChannelTable::setTraced(const QList<ChannelId>& traced) {
    traced_ = traced;
    if (!channels_.empty())
        emit dataChanged(index(0, Name), index(rowCount() - 1, Name));
}

Sample ChannelTable::sampleOf(ChannelId id) const {
    return id < cell_.status().samples.size() ? cell_.status().samples[id] : Sample{};
}

QString ChannelTable::textOf(ChannelId id, int column) const {
    const Channel& channel = channels_[id];
    const Sample sample = sampleOf(id);
    switch (column) {
    case Name:
        return channel.name;
    case Value:
        return sample.good() ? valueText(sample.value) : "–";
    case UnitName:
        return channel.unit;
    case QualityName:
        return nameOf(sample.quality);
    case Age: {
        const bool timeless = sample.quality == Quality::Missing || sample.timeS == 0;
        const double ageS = timeless ? kNoValue : std::max(0.0, cell_.nowS() - sample.timeS);
        return withUnit(ageS, ageS < 100 ? 1 : 0, "s");
    }
    case Direction:
        return QStringList{tr("input"), tr("formula"), tr("setting"), tr("filter"), tr("output"), tr("run")}.value(
            int(channel.kind));
    default:
        return channel.type;
    }
}

QVariant ChannelTable::data(const QModelIndex& index, int role) const {
    const auto id = ChannelId(index.row());
    const int column = index.column();
    if (role == Qt::DisplayRole)
        return textOf(id, column);
    if (role == Qt::ToolTipRole && (column == Name || column == UnitName))
        return plainTip(textOf(id, column));
    if (role == Qt::TextAlignmentRole)
        return headerData(column, Qt::Horizontal, role);
    if (role == Qt::CheckStateRole && column == Name)
        return traced_.contains(id) ? Qt::Checked : Qt::Unchecked;
    if (role != Qt::ForegroundRole || column == Value)
        return {};
    if (column == QualityName)
        return sampleOf(id).good()                        ? theme::kGood
               : sampleOf(id).quality == Quality::Missing ? theme::kMuted
                                                          : theme::kBad;
    return column == Name ? theme::kText : theme::kMuted;
}

QVariant ChannelTable::headerData(int section, Qt::Orientation, int role) const {
    if (role == Qt::TextAlignmentRole)
        return cellAlignment(section == Value);
    if (role == Qt::ToolTipRole)
        return QMap<int, QString>{
            {Name, tr("A tick puts it on the oscilloscope")},
            {QualityName, tr("Only a good sample has a value. A stale one was not renewed in time.")},
            {Age, tr("Of its latest sample, good or not")}}
            .value(section);
    if (role != Qt::DisplayRole)
        return {};
    return QStringList{tr("Channel"), tr("Value"), tr("Unit"), tr("Quality"), tr("Age"), tr("Kind"), tr("Type")}.value(
        section);
}

Qt::ItemFlags ChannelTable::flags(const QModelIndex& index) const {
    return QAbstractTableModel::flags(index) | (index.column() == Name ? Qt::ItemIsUserCheckable : Qt::NoItemFlags);
}

bool ChannelTable::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::CheckStateRole)
        return false;
    if ((value.toInt() == Qt::Checked) != traced_.contains(ChannelId(index.row())))
        emit traceToggled(index.row());
    return true;
}

} // namespace dynoaid
