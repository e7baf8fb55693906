#include "ui/bench/wiring_fields.h"

#include "ui/bench/form_parts.h"
#include "ui/widgets/common.h"
#include "ui/widgets/number_edit.h"

#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QSpinBox>

namespace dynoaid {
namespace {

constexpr auto kCounterSuffix = " counter";

} // namespace

WiringFields::WiringFields(const QString& title, int address, bool isTacho)
    : table_(new QComboBox), address_(new QSpinBox), type_(new QComboBox),
      statusBits_(new QCheckBox(tr("Status bits"))), lowWordFirst_(new QCheckBox(tr("Low word first"))),
      lowByteFirst_(new QCheckBox(tr("Swapped bytes"))) {
    table_->addItems({"input", "holding"});
    address_->setObjectName("address");
    address_->setRange(0, 0xFFFF);
    address_->setValue(address);

    type_->setObjectName("type");
    for (const char* type : {"int16", "uint16", "int32", "uint32", "float32", "float64"})
        type_->addItem(type, type);
    if (isTacho)
        for (const int bits : {16, 32})
            type_->addItem(tr("%1-bit counter").arg(bits), QString("uint%1").arg(bits) + kCounterSuffix);
    statusBits_->setObjectName("statusBits");
    statusBits_->setToolTip(
        tr("The lowest three bits are the module's status, as on a WAGO 750-456. A broken wire then gives no value."));

    lowWordFirst_->setToolTip(tr("The first register holds the lower half of the number"));
    lowByteFirst_->setToolTip(tr("Each register has its lower byte first. Try it if the counts jump wildly."));
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    addFields(
        *grid, 0,
        {{tr("Table"), table_, tr("Input registers are read with function 4, and holding registers with function 3")},
         {tr("Address"), address_, tr("As on the wire, from 0. A manual's 30001 or 40001 is 0.")},
         {tr("Type"), type_,
          tr("int is a whole number with a sign, and uint one without. The figure is its bits, of which a register has "
             "16.")}});
    for (int column = 0; column < grid->columnCount(); ++column) {
        QWidget* field = grid->itemAtPosition(1, column)->widget();
        field->setAccessibleName(title + ' ' + field->accessibleName());
        grid->setColumnStretch(column, 1);
    }
    coding_ = new QWidget(this);
    auto* coding = new QHBoxLayout(coding_);
    coding->setContentsMargins(0, 0, 0, 0);
    coding->setSpacing(12);
    for (QCheckBox* box : {statusBits_, lowWordFirst_, lowByteFirst_}) {
        coding->addWidget(box);
        connect(box, &QCheckBox::toggled, this, &WiringFields::onEdited);
    }
    grid->addWidget(encoder_ = makeEncoder(), 2, 0, 1, grid->columnCount());
    connect(table_, &QComboBox::currentIndexChanged, this, &WiringFields::onEdited);
    connect(address_, &QSpinBox::valueChanged, this, &WiringFields::onEdited);
    connect(type_, &QComboBox::currentIndexChanged, this, &WiringFields::onEdited);
    onEdited();
}

QWidget* WiringFields::makeEncoder() {
    auto* pulses = new QSpinBox;
    pulses->setObjectName("pulses");
    pulses->setRange(0, 1'000'000);
    pulses->setSuffix(tr(" a turn"));
    pulses->setSpecialValueText(tr("Pulses a turn"));
    pulses->setAccessibleName(pulses->specialValueText());
    auto* diameter = new NumberBox;
    diameter->setObjectName("diameter");
    diameter->setRange(0, 5000);
    diameter->setDecimals(1);
    diameter->setSuffix(" mm");
    diameter->setSpecialValueText(tr("Roller diameter"));
    diameter->setAccessibleName(diameter->specialValueText());
    const auto workOut = [this, pulses, diameter] {
        if (pulses->value() > 0 && diameter->value() > 0)
            emit scaleWorkedOut(kmhPerPulsePerS(pulses->value(), diameter->value()));
    };
    connect(pulses, &QSpinBox::valueChanged, this, workOut);
    connect(diameter, &QDoubleSpinBox::valueChanged, this, workOut);
    auto* row = new QWidget;
    row->setToolTip(tr("Type both, and the two points are worked out"));
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(pulses, 1);
    layout->addWidget(diameter, 1);
    return row;
}

CouplerSignal WiringFields::signal() const {
    const QString type = type_->currentData().toString();
    CouplerSignal signal{true, table_->currentText(), address_->value(), type.section(' ', 0, 0),
                         type.endsWith(kCounterSuffix)};
    signal.statusBits = !statusBits_->isHidden() && statusBits_->isChecked();
    signal.lowWordFirst = !lowWordFirst_->isHidden() && lowWordFirst_->isChecked();
    signal.lowByteFirst = lowByteFirst_->isChecked();
    return signal;
}

void WiringFields::setSignal(const CouplerSignal& signal) {
    table_->setCurrentText(signal.table);
    address_->setValue(signal.address);
    type_->setCurrentIndex(std::max(0, type_->findData(signal.type + (signal.counter ? kCounterSuffix : ""))));
    statusBits_->setChecked(signal.statusBits);
    lowWordFirst_->setChecked(signal.lowWordFirst);
    lowByteFirst_->setChecked(signal.lowByteFirst);
}

void WiringFields::onEdited() {
    const CouplerSignal now = signal();
    const bool oneWord = now.type.endsWith("16");
    statusBits_->setHidden(!oneWord || now.counter);
    lowWordFirst_->setHidden(oneWord);
    encoder_->setHidden(!now.counter);
    emit edited();
}

} // namespace dynoaid
