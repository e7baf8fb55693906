#include "ui/bench/can_adapter_card.h"

#include "core/can/slcan.h"
#include "ui/bench/form_parts.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"
#include "ui/widgets/explain.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFileInfo>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace dynoaid {
namespace {

constexpr int kUsualBitRate = 500'000;

} // namespace

CanAdapterCard::CanAdapterCard(const CanListener& listener)
    : listener_(listener), kind_(new QComboBox), interface_(new QComboBox), bitRate_(new QComboBox),
      acknowledge_(new QCheckBox(tr("Acknowledge frames"))), dbc_(new QLineEdit),
      listen_(makeButton(tr("&Listen"), "canListen", tr("Open the adapter and show live values. No frame is sent."))) {
    theme::setRole(this, theme::Role::Card);
    kind_->setObjectName("canKind");
    kind_->setMinimumWidth(120);
    kind_->addItem(kSlcan);
    interface_->setObjectName("canInterface");
    interface_->setEditable(true);
    interface_->setInsertPolicy(QComboBox::NoInsert);
    interface_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    bitRate_->setObjectName("canBitRate");
    bitRate_->addItem(tr("As it is set"), 0);
    for (const int rate : slcanBitRates())
        bitRate_->addItem(QString("%1 kbit/s").arg(rate / 1000), rate);
    acknowledge_->setObjectName("canAcknowledge");
    acknowledge_->setToolTip(tr("For an adapter without a listen-only mode, or a bus with just one other node. A wrong "
                                "bit rate then disturbs the bus."));
    dbc_->setObjectName("canDbc");
    dbc_->setPlaceholderText(tr("It describes the car's signals"));
    listen_->setCheckable(true);
    QPushButton* find = makeButton(tr("&Find"), "canFind", tr("Look for adapters again"));
    QPushButton* browse = makeButton(tr("Choose…"), "canChooseDbc", {});

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(14, 12, 14, 12);
    QLabel* title = makeLabel(tr("The car's CAN bus"), theme::Role::Heading);
    title->setToolTip(glossaryTip(title->text()));
    grid->addWidget(title, 0, 0, 1, 2);
    grid->addWidget(acknowledge_, 0, 4, 1, 3, Qt::AlignRight);
    addFields(
        *grid, 1,
        {{tr("Adapter"), kind_, explanationsIn(kSlcan).front() + ' ' + tr("Most other USB adapters are socketcan.")},
         {tr("Port or interface"), interface_},
         {{}, find},
         {tr("Bit rate"), bitRate_, tr("That of the bus. Most cars have 500 kbit/s, and most trucks 250.")},
         {tr("DBC file"), dbc_, meaningOfTerm("DBC")},
         {{}, browse},
         {{}, listen_}});
    grid->setColumnStretch(1, 2);
    grid->setColumnStretch(4, 3);
    onKindChanged();

    connect(kind_, &QComboBox::currentTextChanged, this, &CanAdapterCard::onKindChanged);
    connect(interface_, &QComboBox::currentTextChanged, this, &CanAdapterCard::adapterEdited);
    connect(interface_, &QComboBox::textActivated, this, [this](const QString& name) {
        takeFound({kind_->currentText(), name});
    });
    connect(bitRate_, &QComboBox::currentIndexChanged, this, &CanAdapterCard::adapterEdited);
    connect(acknowledge_, &QCheckBox::toggled, this, &CanAdapterCard::adapterEdited);
    connect(find, &QPushButton::clicked, this, &CanAdapterCard::search);
    connect(dbc_, &QLineEdit::editingFinished, this, [this] {
        if (dbc_->isModified())
            setDbcFile(dbc_->text());
    });
    connect(browse, &QPushButton::clicked, this, [this] {
        askForFile(this, tr("Open a DBC file"),
                   QFileInfo(dbcFile()).isAbsolute() ? QFileInfo(dbcFile()).path() : QString(),
                   tr("DBC files (*.dbc *.DBC);;All files (*)"), [this](const QString& file) { setDbcFile(file); });
    });
}

CanAdapter CanAdapterCard::adapter() const {
    return {kind_->currentText(), interface_->currentText().trimmed(), bitRate_->currentData().toInt(),
            acknowledge_->isEnabled() && acknowledge_->isChecked()};
}

void CanAdapterCard::setAdapter(const CanAdapter& adapter) {
    if (kind_->findText(adapter.kind) < 0)
        kind_->addItem(adapter.kind);
    if (bitRate_->findData(adapter.bitRate) < 0)
        bitRate_->addItem(QString("%1 kbit/s").arg(adapter.bitRate / 1000.0), adapter.bitRate);
    kind_->setCurrentText(adapter.kind);
    interface_->setCurrentText(adapter.interface);
    bitRate_->setCurrentIndex(bitRate_->findData(adapter.bitRate));
    acknowledge_->setChecked(adapter.acknowledge);
}

QString CanAdapterCard::dbcFile() const {
    return dbc_->text().trimmed();
}

void CanAdapterCard::setDbcFile(const QString& file) {
    dbc_->setText(file);
    dbc_->setModified(false);
    emit dbcChosen();
}

void CanAdapterCard::search() {
    const CanAdapter before = adapter();
    found_ = listener_.findAdapters();
    {
        const QSignalBlocker quiet(this);
        for (const QString& kind : listener_.kinds())
            if (kind_->findText(kind) < 0)
                kind_->addItem(kind);
        onKindChanged();
        setAdapter(before);
    }
    if (before.interface.isEmpty() && !found_.empty())
        takeFound(found_.front());
}

void CanAdapterCard::takeFound(const CanAdapter& found) {
    kind_->setCurrentText(found.kind);
    interface_->setCurrentText(found.interface);
    if (found.interface == kCanSimulator && dbcFile().isEmpty())
        setDbcFile(kCanSimulator);
}

void CanAdapterCard::onKindChanged() {
    const QString kind = kind_->currentText();
    interface_->clear();
    for (const CanAdapter& found : found_)
        if (found.kind == kind)
            interface_->addItem(found.interface);
    interface_->lineEdit()->setPlaceholderText(kind == kSlcan        ? "/dev/ttyACM0"
                                               : kind == kVirtualCan ? "tcp://127.0.0.1:PORT/can0"
                                                                     : "can0");
    // Only root may set the rate of a SocketCAN interface.
    bitRate_->setCurrentIndex(bitRate_->findData(kind == kSocketCan || kind == kVirtualCan ? 0 : kUsualBitRate));
    acknowledge_->setEnabled(kind == kSlcan);
    emit adapterEdited();
}

} // namespace dynoaid
