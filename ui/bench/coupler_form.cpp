#include "ui/bench/coupler_form.h"

#include "core/base/error.h"
#include "core/base/settings.h"
#include "core/bench/can_bench.h"
#include "ui/bench/form_file.h"
#include "ui/bench/form_parts.h"
#include "ui/bench/signal_card.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"
#include "ui/widgets/explain.h"
#include "ui/widgets/typed_path.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QRegularExpression>
#include <QSpinBox>

namespace dynoaid {
namespace {

constexpr double kFormRefreshS = 0.1;

/// A file that cannot be read counts as one that this form did not write.
QString textOrFaultOf(const QString& file) {
    try {
        return textOfBenchFile(file);
    } catch (const InputError& error) {
        return error.message();
    }
}

QSpinBox* makeNumberField(const char* name, int least, int most, int value) {
    auto* field = new QSpinBox;
    field->setObjectName(name);
    field->setRange(least, most);
    field->setValue(value);
    field->setMinimumWidth(90);
    return field;
}

} // namespace

CouplerForm::CouplerForm(const Cell& cell, QWidget* parent) : QWidget(parent), cell_(cell) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 10, 0, 0);
    layout->setSpacing(10);
    layout->addWidget(makeCouplerCard());
    auto* cards = new QHBoxLayout;
    layout->addLayout(cards, 1);
    const QStringList titles{tr("Tacho"), tr("Throttle"), tr("Brake")};
    for (size_t i = 0; i < cards_.size(); ++i)
        cards->addWidget(cards_[i] = new SignalCard(cell, i, titles[qsizetype(i)]), 1);
    layout->addLayout(makeFooter());
    restore();

    for (SignalCard* card : cards_)
        connect(card, &SignalCard::edited, this, &CouplerForm::onEdited);
    for (QLineEdit* field : {host_, file_}) {
        connect(field, &QLineEdit::textChanged, this, &CouplerForm::onEdited);
        connect(field, &QLineEdit::returnPressed, connect_, &QPushButton::click);
    }
    for (QSpinBox* field : {port_, unitId_, poll_})
        connect(field, &QSpinBox::valueChanged, this, &CouplerForm::onEdited);
    connect(host_, &QLineEdit::editingFinished, this, &CouplerForm::splitAddress);
    connect(simulator_, &QCheckBox::toggled, this, &CouplerForm::onEdited);
    connect(&cell, &Cell::refreshed, this, &CouplerForm::onRefreshed);
    onEdited();
}

QWidget* CouplerForm::makeCouplerCard() {
    const CouplerSetup defaults;
    host_ = new QLineEdit;
    host_->setObjectName("host");
    host_->setPlaceholderText(tr("Name or IP address, perhaps with :port"));
    port_ = makeNumberField("port", 1, 0xFFFF, defaults.port);
    unitId_ = makeNumberField("unitId", 0, 0xFF, defaults.unitId);
    poll_ = makeNumberField("poll", 1, 1000, defaults.pollMs);
    poll_->setSuffix(" ms");
    file_ = new QLineEdit(usualFormFile());
    file_->setObjectName("file");
    simulator_ = new QCheckBox(tr("It is a simulator: mark its runs"));
    simulator_->setObjectName("isSimulator");
    auto* browse = new QPushButton(tr("Choose…"));
    connect_ = makeButton(tr("&Connect"), "connect", tr("Write the bench file and run it"));
    connect(browse, &QPushButton::clicked, this, &CouplerForm::chooseFile);
    connect(connect_, &QPushButton::clicked, this, [this] { apply(false); });

    auto* card = new QFrame;
    theme::setRole(card, theme::Role::Card);
    auto* grid = new QGridLayout(card);
    grid->setContentsMargins(14, 12, 14, 12);
    QLabel* title = makeLabel(tr("Modbus TCP coupler"), theme::Role::Heading);
    title->setToolTip(glossaryTip(title->text()));
    grid->addWidget(title, 0, 0, 1, 2);
    addFields(*grid, 1,
              {{tr("Host"), host_},
               {tr("Port"), port_, tr("502 on most couplers")},
               {tr("Unit ID"), unitId_, tr("Which device behind a gateway is meant. Most couplers take any.")},
               {tr("Poll"), poll_, tr("The time from one reading to the next")},
               {tr("Bench file to write"), file_},
               {{}, browse},
               {{}, connect_}});
    grid->addWidget(simulator_, 0, 4, 1, 3, Qt::AlignRight);
    grid->setColumnStretch(0, 2);
    grid->setColumnStretch(4, 3);
    return card;
}

QLayout* CouplerForm::makeFooter() {
    nextStep_ = makeLabel();
    nextStep_->setObjectName("nextStep");
    nextStep_->setWordWrap(true);
    save_ = makeButton(tr("&Save calibration"), "save", tr("Write the bench file with these points, and run it"));
    theme::setRole(save_, theme::Role::Primary);
    connect(save_, &QPushButton::clicked, this, [this] { apply(true); });
    auto* footer = new QHBoxLayout;
    footer->setContentsMargins(14, 0, 14, 0);
    footer->addWidget(nextStep_, 1);
    footer->addWidget(save_);
    return footer;
}

void CouplerForm::remember() const {
    for (const QLineEdit* field : {host_, file_})
        (setting::kBenchForm / field->objectName()).set(field->text());
    for (const QSpinBox* field : {port_, unitId_, poll_})
        (setting::kBenchForm / field->objectName()).set(field->value());
    (setting::kBenchForm / simulator_->objectName()).set(simulator_->isChecked());
    for (const SignalCard* card : cards_)
        card->save();
}

void CouplerForm::restore() {
    for (QLineEdit* field : {host_, file_})
        field->setText((setting::kBenchForm / field->objectName()).value(field->text()).toString());
    for (QSpinBox* field : {port_, unitId_, poll_})
        field->setValue((setting::kBenchForm / field->objectName()).value(field->value()).toInt());
    simulator_->setChecked((setting::kBenchForm / simulator_->objectName()).value().toBool());
    for (SignalCard* card : cards_)
        card->restore();
}

CouplerSetup CouplerForm::setup() const {
    CouplerSetup setup{host_->text().trimmed(), port_->value(), unitId_->value(), poll_->value(),
                       simulator_->isChecked()};
    for (size_t i = 0; i < cards_.size(); ++i)
        setup.inputs[i] = cards_[i]->signal();
    return setup;
}

QString CouplerForm::file() const {
    return typedPath(file_->text());
}

void CouplerForm::setRunningBench(const QString& file) {
    runningFile_ = file.isEmpty() ? file : QFileInfo(file).absoluteFilePath();
    runningText_ = textOrFaultOf(file);
    onEdited();
}

void CouplerForm::setLocked(const QString& whyNot) {
    whyLocked_ = whyNot;
    onEdited();
}

void CouplerForm::chooseFile() {
    // Whether to replace it is asked when it is written.
    askWhereToSave(
        this, tr("Bench file to write"), file(), tr("Bench files (*.toml)"), "toml",
        [this](const QString& chosen) { file_->setText(chosen); }, QFileDialog::DontConfirmOverwrite);
}

/// Addresses are mostly written, and pasted, with their port.
void CouplerForm::splitAddress() {
    static const QRegularExpression withPort(R"(^\s*(?|\[(.+)\]|([^:\s]+)):([0-9]{1,5})\s*$)");
    const QRegularExpressionMatch match = withPort.match(host_->text());
    if (const int port = match.captured(2).toInt(); port >= port_->minimum() && port <= port_->maximum()) {
        port_->setValue(port);
        host_->setText(match.captured(1));
    }
}

void CouplerForm::apply(bool calibrate) {
    splitAddress();
    // Only what this form wrote last, and nobody has edited since, is replaced without a question.
    const QString text = textOrFaultOf(file()), own = withoutCanPart(text);
    if (!canPartWasEdited(text) &&
        (own.isEmpty() || setting::kBenchFormWritten.value().toStringList() == QStringList{file(), own}))
        return writeAndLoad();
    // A file that someone has added to is run as it is, and only its calibrations are ever rewritten.
    if (!calibrate && readsAlike(text, benchTextOf(setup())))
        return load();
    if (const std::optional<QString> edited = recalibrated(text, setup()))
        return attempt(this, [&] { writeBenchFile(file(), *edited); }) ? load() : void();
    askToConfirm(this, tr("Replace the bench file?"),
                 tr("%1 exists, and holds something that this form did not write. Replace it?").arg(file()),
                 tr("Replace"), "replaceBench", [this] { writeAndLoad(); });
}

void CouplerForm::writeAndLoad() {
    const QString text = benchTextOf(setup());
    const bool written = attempt(this, [&] {
        const QString old = textOrFaultOf(file());
        // The signals that were picked from a car's bus stay.
        const auto can = old == withoutCanPart(old) || canPartWasEdited(old) ? std::nullopt : canSetupIn(old, file());
        writeBenchFile(file(), can ? withCanPart(text, *can, file()) : text);
    });
    if (!written)
        return;
    setting::kBenchFormWritten.set(QStringList{file(), text});
    load();
}

void CouplerForm::load() {
    remember();
    emit benchRequested(file());
}

void CouplerForm::onRefreshed() {
    if (!isVisible())
        return;
    for (SignalCard* card : cards_)
        card->collect();
    if (std::abs(cell_.nowS() - shownS_) < kFormRefreshS)
        return;
    shownS_ = cell_.nowS();
    for (SignalCard* card : cards_)
        card->showLive();
    nextStep().showIn(*nextStep_);
}

QString CouplerForm::calibrationFault() const {
    for (const SignalCard* card : cards_)
        if (!card->fault().isEmpty())
            return card->fault();
    return cards_.front()->signal().calibrated() ? QString()
                                                 : tr("Calibrate the tacho: with the roller at rest, press "
                                                      "Take in its first row. Then hold a known speed, type it in the "
                                                      "second row and press Take. Pedals likewise.");
}

void CouplerForm::onEdited() {
    connected_ = runningFile_ == file() && readsAlike(runningText_, benchTextOf(setup()));
    saved_ = connected_ && recalibrated(runningText_, setup()) == runningText_;
    const QString whyOffline = connected_ ? QString() : tr("Press Connect first");
    for (SignalCard* card : cards_)
        card->setOffline(whyOffline);
    const QString whyNot = !whyLocked_.isEmpty()    ? whyLocked_
                           : setup().host.isEmpty() ? tr("Type the coupler's address first")
                           : file().isEmpty()       ? tr("Choose a file to write first")
                                                    : QString();
    // Only the button of the next step stands out.
    theme::setRole(connect_, connected_ ? theme::Role::Muted : theme::Role::Primary);
    enableUnless(connect_, whyNot);
    enableUnless(save_, !whyNot.isEmpty()               ? whyNot
                        : !calibrationFault().isEmpty() ? calibrationFault()
                        : saved_                        ? tr("It is saved")
                                                        : QString());
    nextStep().showIn(*nextStep_);
}

NextStep CouplerForm::nextStep() const {
    using enum theme::Role;
    if (!whyLocked_.isEmpty())
        return {whyLocked_, Warning};
    if (!connected_ && runningFile_ == file())
        return {tr("The address or the signals differ from the running bench. Press Connect to read these.")};
    if (!connected_ || cell_.status().devices.empty())
        return {tr("Type the coupler's address and where each signal is read, then press Connect.")};
    const DeviceStatus& device = cell_.status().devices.front();
    if (!device.online && device.errors == 0)
        return {tr("Connecting to %1…").arg(device.address), Warning};
    if (!device.online)
        return {tr("%1 cannot be read: %2. Check the cable, the address and the registers.")
                    .arg(device.address, device.fault),
                Bad};
    if (const QString fault = calibrationFault(); !fault.isEmpty()) {
        const bool begun = std::ranges::any_of(cards_, [&](const SignalCard* card) { return card->fault() == fault; });
        return {fault, begun ? Warning : Heading};
    }
    for (const SignalCard* card : cards_)
        if (const QString doubt = card->doubt(); !doubt.isEmpty())
            return {doubt, Warning};
    if (!saved_)
        return {tr("Press Save calibration.")};
    return {tr("Saved. The cursor on the Drive screen now follows this tacho."), Good};
}

} // namespace dynoaid
