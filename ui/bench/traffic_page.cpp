#include "ui/bench/traffic_page.h"

#include "core/can/frame_log.h"
#include "ui/bench/ask_diagnostics.h"
#include "ui/bench/live_tables.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDateTime>
#include <QFontDatabase>
#include <QHeaderView>
#include <QTreeWidget>

#include <cmath>

namespace dynoaid {
namespace {

constexpr double kTrafficRefreshS = 0.5;
enum TrafficColumn { TrafficTime, TrafficDirection, TrafficBytes, TrafficMeaning };

QString remarksOn(const DeviceStatus& device, bool isBus, bool anyExchange) {
    if (!device.traffic)
        return TrafficPage::tr("Traffic is kept for Modbus and CAN devices only.");
    QStringList sentences = device.remarks;
    if (!device.online && !device.fault.isEmpty())
        sentences.prepend((anyExchange ? TrafficPage::tr("Offline: %1. The list has what was last on the line.")
                                       : TrafficPage::tr("Offline: %1. Nothing has been on the line."))
                              .arg(device.fault));
    else if (isBus)
        sentences.prepend(TrafficPage::tr("The latest frame of each id."));
    return sentences.isEmpty() ? TrafficPage::tr("The latest first. Those that failed stay longer.")
                               : sentences.join(' ');
}

void fillTrafficRow(QTreeWidgetItem& row, const QStringList& texts, const QColor& colour, bool shaded) {
    row.setFont(TrafficBytes, QFontDatabase::systemFont(QFontDatabase::FixedFont));
    for (int column = 0; column < texts.size(); ++column) {
        row.setText(column, texts[column]);
        row.setToolTip(column, plainTip(texts[column]));
        row.setForeground(column, column < TrafficBytes ? theme::kMuted : colour);
        row.setBackground(column, shaded ? QBrush(theme::kPanel) : QBrush());
    }
}

} // namespace

TrafficPage::TrafficPage(const Cell& cell, QWidget* parent)
    : QWidget(parent), cell_(cell), device_(new QComboBox), remarks_(makeLabel({}, theme::Role::Muted)),
      freeze_(makeButton(tr("&Freeze"), "freezeTraffic", tr("Hold the list, to read it"))),
      exchanges_(new QTreeWidget) {
    device_->setAccessibleName(tr("Device"));
    device_->setMinimumWidth(160);
    remarks_->setObjectName("trafficRemarks");
    remarks_->setWordWrap(true);
    freeze_->setCheckable(true);
    QPushButton* save =
        makeButton(tr("&Save diagnostics…"), "saveDiagnostics",
                   tr("Write the version, the bench, the log and these lists to one file, without passwords"));
    exchanges_->setObjectName("traffic");
    exchanges_->setHeaderLabels({tr("Time"), tr("Direction"), tr("Bytes"), tr("Meaning")});
    exchanges_->setFont(fontForIds());
    exchanges_->setRootIsDecorated(false);
    exchanges_->setUniformRowHeights(true);
    exchanges_->setSelectionMode(QAbstractItemView::NoSelection);
    exchanges_->setStyleSheet("QTreeView::item { padding: 3px; }");
    exchanges_->setColumnWidth(TrafficTime, 120);
    exchanges_->setColumnWidth(TrafficDirection, 90);
    exchanges_->setColumnWidth(TrafficBytes, 420);

    auto* controls = new QHBoxLayout;
    controls->addWidget(device_);
    controls->addSpacing(10);
    controls->addWidget(remarks_, 1);
    controls->addWidget(freeze_);
    controls->addWidget(save);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 10, 0, 0);
    layout->setSpacing(10);
    layout->addLayout(controls);
    layout->addWidget(exchanges_, 1);

    connect(save, &QPushButton::clicked, this, &TrafficPage::askForDiagnostics);
    connect(device_, &QComboBox::activated, this, &TrafficPage::showTraffic);
    connect(&cell, &Cell::refreshed, this, [this] {
        if (!isVisible() || freeze_->isChecked() || std::abs(cell_.nowS() - shownS_) < kTrafficRefreshS)
            return;
        followDevices();
        showTraffic();
    });
}

void TrafficPage::followDevices() {
    QStringList names, listed;
    for (const DeviceStatus& device : cell_.status().devices)
        names << device.name;
    for (int index = 0; index < device_->count(); ++index)
        listed << device_->itemText(index);
    if (names == listed)
        return;
    device_->clear();
    device_->addItems(names);
}

/// Whoever comes here is looking for a fault.
void TrafficPage::showEvent(QShowEvent* /*event*/) {
    if (freeze_->isChecked())
        return;
    followDevices();
    const std::vector<DeviceStatus>& devices = cell_.status().devices;
    if (const auto offline = std::ranges::find(devices, false, &DeviceStatus::online); offline != devices.end())
        device_->setCurrentIndex(int(offline - devices.begin()));
    showTraffic();
}

void TrafficPage::showTraffic() {
    shownS_ = cell_.nowS();
    const std::vector<DeviceStatus>& devices = cell_.status().devices;
    const auto index = size_t(device_->currentIndex());
    const DeviceStatus device = index < devices.size() ? devices[index] : DeviceStatus();
    const std::vector<Exchange> recent = device.traffic ? device.traffic->recent() : std::vector<Exchange>();
    const bool isBus = dynamic_cast<const FrameLog*>(device.traffic.get()) != nullptr;
    const bool failing = !device.online && !device.fault.isEmpty();
    remarks_->setText(remarksOn(device, isBus, !recent.empty()));
    theme::setRole(remarks_, failing ? theme::Role::Bad : theme::Role::Muted);
    // Rows are reused, so that the list stays where it was scrolled to.
    const int rowsEach = isBus ? 1 : 2, rows = rowsEach * int(recent.size());
    while (exchanges_->topLevelItemCount() > rows)
        delete exchanges_->takeTopLevelItem(rows);
    while (exchanges_->topLevelItemCount() < rows)
        exchanges_->addTopLevelItem(new QTreeWidgetItem);
    for (int row = 0; row < rows; row += rowsEach) {
        const Exchange& exchange = recent[recent.size() - 1 - size_t(row / rowsEach)];
        const bool shaded = row % (2 * rowsEach) == 0;
        const QString age = tr("%1 s ago").arg(std::max(0.0, cell_.nowS() - exchange.timeS), 0, 'f', 2);
        if (isBus) {
            fillTrafficRow(*exchanges_->topLevelItem(row),
                           {age, tr("Frame"), QString::fromLatin1(exchange.received.toHex(' ')), exchange.answered},
                           theme::kText, shaded);
            continue;
        }
        fillTrafficRow(*exchanges_->topLevelItem(row),
                       {age, tr("Request"), QString::fromLatin1(exchange.sent.toHex(' ')), exchange.asked},
                       theme::kText, shaded);
        fillTrafficRow(*exchanges_->topLevelItem(row + 1),
                       {tr("+ %1 ms").arg(exchange.tookS * 1000, 0, 'f', 1), tr("Reply"),
                        QString::fromLatin1(exchange.received.toHex(' ')), exchange.answered},
                       exchange.failed ? theme::kBad : theme::kGood, shaded);
    }
}

void TrafficPage::askForDiagnostics() {
    askWhereToSaveDiagnostics(this, [this](const QString& file) { emit diagnosticsRequested(file); });
}

} // namespace dynoaid
