#include "ui/bench/live_page.h"

#include "core/base/settings.h"
#include "ui/bench/live_tables.h"
#include "ui/bench/oscilloscope.h"
#include "ui/widgets/theme.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLineEdit>
#include <QSortFilterProxyModel>
#include <QSplitter>
#include <QTableView>

namespace dynoaid {
namespace {

/// Digits that change faster cannot be read.
constexpr double kTableRefreshS = 0.2;

constexpr int kMostDeviceRows = 4;

} // namespace

LivePage::LivePage(const Cell& cell, QWidget* parent)
    : QWidget(parent), cell_(cell), devices_(new DeviceTable(this)), channels_(new ChannelTable(cell, this)),
      deviceView_(makeLiveTable("devices", devices_, {130, 190, 100, 80, 90, 100, 80, 70, 0})) {
    auto* splitter = new QSplitter;
    splitter->addWidget(makeChannelList());
    auto* scope = new Oscilloscope(cell);
    splitter->addWidget(scope);
    splitter->setChildrenCollapsible(false);
    splitter->setHandleWidth(12);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({690, 540});
    splitter->restoreState(setting::kBenchSplit.value().toByteArray());
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 10, 0, 0);
    layout->setSpacing(10);
    layout->addWidget(deviceView_);
    layout->addWidget(splitter, 1);

    connect(splitter, &QSplitter::splitterMoved, this, [splitter] { setting::kBenchSplit.set(splitter->saveState()); });
    connect(channels_, &ChannelTable::traceToggled, scope, &Oscilloscope::toggle);
    connect(scope, &Oscilloscope::tracesChanged, this, [this, scope] { channels_->setTraced(scope->traced()); });
    channels_->setTraced(scope->traced());
    connect(&cell, &Cell::refreshed, this, [this] {
        if (isVisible() && std::abs(cell_.nowS() - shownS_) >= kTableRefreshS)
            showStatus();
    });
}

QWidget* LivePage::makeChannelList() {
    auto* found = new QSortFilterProxyModel(this);
    found->setSourceModel(channels_);
    found->setFilterCaseSensitivity(Qt::CaseInsensitive);
    found->setDynamicSortFilter(false);
    auto* search = new QLineEdit;
    search->setPlaceholderText(tr("Find a channel"));
    search->setAccessibleName(search->placeholderText());
    search->setClearButtonEnabled(true);
    connect(search, &QLineEdit::textChanged, found, &QSortFilterProxyModel::setFilterFixedString);

    auto* list = new QWidget;
    list->setMinimumWidth(600);
    auto* layout = new QVBoxLayout(list);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(search);
    layout->addWidget(makeLiveTable("channels", found, {0, 100, 84, 102, 56, 70, 66}));
    return list;
}

void LivePage::showEvent(QShowEvent*) {
    showStatus();
}

void LivePage::showStatus() {
    shownS_ = cell_.nowS();
    devices_->setDevices(cell_.status().devices);
    channels_->refresh();
    deviceView_->setFixedHeight(deviceView_->horizontalHeader()->sizeHint().height() + 2 * deviceView_->frameWidth() +
                                kTableRowPixels * std::clamp(devices_->rowCount(), 1, kMostDeviceRows));
}

} // namespace dynoaid
