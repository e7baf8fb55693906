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
constexpr int kTableRowPixels = 28;
constexpr int kMostDeviceRows = 4;

/// Widths are fixed, so that nothing jumps as the values change. The column of width 0 takes the rest.
QTableView* makeLiveTable(const char* name, QAbstractItemModel* model, std::initializer_list<int> widths) {
    auto* view = new QTableView;
    view->setObjectName(name);
    view->setModel(model);
    view->setStyleSheet(QString("QTableView::item { padding: 0 3px; border: 0; }"
                                "QTableView::item:focus { background: %1; }"
                                "QTableView::indicator { width: 12px; height: 12px; margin-left: 3px;"
                                "    border: 1px solid %2; border-radius: 3px; }"
                                "QTableView::indicator:checked { background: %3; border-color: %3; }")
                            .arg(theme::kBand.name(), theme::kMuted.name(), theme::kAccent.name()));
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
    connect(scope, &Oscilloscope::tracesChanged, this, [this, scope] { channels_->setTraced(scope->colours()); });
    channels_->setTraced(scope->colours());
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
