#include "ui/vehicles/vehicle_form.h"

#include "core/base/typed_number.h"
#include "core/vehicle/gearing.h"
#include "core/vehicle/vehicle_file.h"
#include "core/vehicle/vehicle_needs.h"
#include "ui/vehicles/curve_edit.h"
#include "ui/vehicles/vehicle_tips.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"
#include "ui/widgets/number_edit.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QRegularExpression>
#include <QScrollArea>

#include <cmath>
#include <utility>

namespace dynoaid {
namespace {

/// In the order of their list.
enum Gearing { kNotManual, kByRpmPerKmh, kByRatios };

QString gearsText(const std::vector<double>& gears) {
    QStringList texts;
    for (const double gear : gears)
        texts << numberText(gear);
    return texts.join(' ');
}

/// A comma between two digits is a decimal comma.
std::vector<double> gearsIn(const QString& text, const QString& label) {
    static const QRegularExpression kBetween(R"(,?[\s;]+)");
    std::vector<double> gears;
    // No gear is over 1000, so "3,727" leaves no doubt.
    for (QString word : text.split(kBetween, Qt::SkipEmptyParts))
        gears.push_back(typedNumber(word.replace(',', '.'), label));
    return gears;
}

double orZero(double value) {
    return std::isnan(value) ? 0 : value;
}

} // namespace

VehicleForm::VehicleForm(QWidget* parent) : QTabWidget(parent) {
    addBasics();
    addGearbox();
    addOptions();
    showWhatApplies();
}

QFormLayout* VehicleForm::addPage(const QString& title) {
    auto* scroll = new QScrollArea;
    scroll->setWidget(new QWidget);
    scroll->setWidgetResizable(true);
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setFocusPolicy(Qt::NoFocus);
    addTab(scroll, title);
    return new QFormLayout(scroll->widget());
}

template <typename Field>
Field* VehicleForm::addField(QFormLayout* form, const char* key, const QString& label, Field* field) {
    field->setObjectName(key);
    labels_[key] = label;
    form->addRow(label, field);
    field->setToolTip(tipOnVehicleKey(key));
    form->labelForField(field)->setToolTip(field->toolTip());
    if constexpr (std::is_base_of_v<QLineEdit, Field>)
        connect(field, &QLineEdit::textChanged, this, &VehicleForm::edited);
    return field;
}

NumberEdit* VehicleForm::addNumber(QFormLayout* form, const char* key, const QString& label, const QString& hint) {
    NumberEdit* field = addField(form, key, label, new NumberEdit(label));
    field->setPlaceholderText(hint);
    return field;
}

QComboBox* VehicleForm::addChoice(QFormLayout* form, const char* key, const QString& label,
                                  const QStringList& choices) {
    QComboBox* box = addField(form, key, label, new QComboBox);
    box->addItems(choices);
    connect(box, &QComboBox::currentIndexChanged, this, [this] {
        showWhatApplies();
        emit edited();
    });
    return box;
}

void VehicleForm::addBasics() {
    basics_ = addPage(tr("&Vehicle"));
    const auto add = [&](const char* key, double Vehicle::*member, const QString& label, const QString& hint) {
        figures_.push_back(
            {addNumber(basics_, key, label, hint), [member](Vehicle& one) -> double& { return one.*member; }});
    };
    name_ = addField(basics_, "name", tr("Name"), new QLineEdit);
    vin_ = addField(basics_, "vin", tr("VIN"), new QLineEdit);
    powertrain_ =
        addChoice(basics_, "powertrain", tr("Powertrain"), {tr("Combustion engine"), tr("Hybrid"), tr("Electric")});
    add("test_mass_kg", &Vehicle::massKg, tr("Test mass, kg"), {});
    add("running_order_mass_kg", &Vehicle::runningOrderMassKg, tr("In running order, kg"),
        tr("With a driver of 75 kg"));
    add("rated_power_kw", &Vehicle::ratedPowerKw, tr("Rated power, kW"), {});
    add("top_speed_kmh", &Vehicle::topSpeedKmh, tr("Top speed, km/h"), tr("As declared"));
    add("battery_kwh", &Vehicle::batteryKwh, tr("Battery, kWh"), tr("Usable, for a range test"));
    units_ = addChoice(basics_, "road_load", tr("Road load"), {tr("Metric: N and km/h"), tr("US: lbf and mph")});
    labels_["road_load_us"] = labels_["road_load"];

    connect(units_, &QComboBox::activated, this, &VehicleForm::convertRoadLoad);
    roadLoad_ = {addNumber(basics_, "f0", tr("F0")), addNumber(basics_, "f1", tr("F1")),
                 addNumber(basics_, "f2", tr("F2"))};
}

void VehicleForm::addGearbox() {
    gearbox_ = addPage(tr("&Gearbox"));
    const auto add = [&](const char* key, double Gearbox::*member, const QString& label, const QString& hint) {
        NumberEdit* field = addNumber(gearbox_, key, label, hint);
        figures_.push_back({field, [member](Vehicle& one) -> double& {
                                return (one.gearbox ? *one.gearbox : one.gearbox.emplace()).*member;
                            }});
    };
    gearing_ = addChoice(gearbox_, "gearing", tr("Gearbox"),
                         {tr("Automatic, or none"), tr("Manual, by rpm per km/h"), tr("Manual, by ratios and tyre")});
    rpmPerKmh_ = addField(gearbox_, "rpm_per_kmh", tr("Gears, rpm per km/h"), new QLineEdit);
    rpmPerKmh_->setPlaceholderText(tr("From first gear up: 107.5 56.6 37.1"));
    ratios_ = addField(gearbox_, "ratios", tr("Gear ratios"), new QLineEdit);
    ratios_->setPlaceholderText(tr("From first gear up: 3.73 2.05 1.32"));
    axleRatio_ = addNumber(gearbox_, "axle_ratio", tr("Axle ratio"));
    tyre_ = addField(gearbox_, "tyre", tr("Tyre"), new QLineEdit);
    tyre_->setPlaceholderText(tr("Such as 225/45 R17"));
    add("idle_rpm", &Gearbox::idleRpm, tr("Idle speed, rpm"), {});
    add("rated_rpm", &Gearbox::ratedRpm, tr("Rated speed, rpm"), tr("That of the curve's peak"));
    curve_ = addField(gearbox_, "full_load", tr("Full-load curve"), new CurveEdit);
    connect(curve_, &CurveEdit::textChanged, this, &VehicleForm::edited);
    QPushButton* open = makeButton(tr("Curve from a &file…"), "curveFile", tr("A table of engine speed and power"));
    open->setAutoDefault(false);
    gearbox_->addRow(QString(), open);
    connect(open, &QPushButton::clicked, this, [this] {
        askForFile(this, tr("A full-load curve"), {}, tr("Tables (*.csv *.tsv *.txt *.xlsx);;All files (*)"),
                   [this](const QString& file) { curve_->loadFile(file); });
    });
}

void VehicleForm::addOptions() {
    QFormLayout* form = addPage(tr("&WLTP options"));
    const auto add = [&](const char* key, double WltpOptions::*member, const QString& label, const QString& hint) {
        figures_.push_back(
            {addNumber(form, key, label, hint), [member](Vehicle& one) -> double& { return one.wltp.*member; }});
    };
    const auto addSwitch = [&](const char* key, bool WltpOptions::*member, const QString& label) {
        auto* box = new QCheckBox(label);
        box->setObjectName(key);
        box->setToolTip(tipOnVehicleKey(key));
        labels_[key] = label;
        form->addRow(box);
        switches_.push_back({box, member});
        connect(box, &QCheckBox::toggled, this, &VehicleForm::edited);
    };
    class_ = addChoice(form, "class", tr("Class"), QStringList{tr("Worked out")} + wltcClasses());
    add("downscale", &WltpOptions::downscale, tr("Downscaling factor"), tr("Worked out; 0 for none"));
    add("cap_kmh", &WltpOptions::capKmh, tr("Capped speed, km/h"), {});
    add("limiter_rpm", &WltpOptions::limiterRpm, tr("Engine limiter, rpm"), {});
    add("min_drive_rpm", &WltpOptions::minDriveRpm, tr("Least rpm"), tr("From third gear up"));
    add("min_up_rpm", &WltpOptions::minUpRpm, tr("Least rpm, pulling"), {});
    add("min_down_rpm", &WltpOptions::minDownRpm, tr("Least rpm, slowing"), {});
    add("start_up_rpm", &WltpOptions::startUpRpm, tr("After the start, pulling"), tr("Least rpm"));
    add("start_down_rpm", &WltpOptions::startDownRpm, tr("After the start, slowing"), tr("Least rpm"));
    add("start_until_s", &WltpOptions::startUntilS, tr("The start lasts until, s"), tr("A stop in the low phase"));
    addSwitch("suppress_gear_0", &WltpOptions::suppressGear0, tr("Suppress gear 0 in downshifts"));
    addSwitch("skip_crawler_gear", &WltpOptions::skipCrawlerGear, tr("Leave out the crawler gear"));
    addSwitch("automatic_clutch", &WltpOptions::automaticClutch, tr("Automatic clutch: no cues for it"));
}

void VehicleForm::showWhatApplies() {
    const bool us = units_->currentIndex() == 1;
    const QStringList labels = us ? QStringList{tr("A, lbf"), tr("B, lbf/mph"), tr("C, lbf/mph²")}
                                  : QStringList{tr("F0, N"), tr("F1, N/(km/h)"), tr("F2, N/(km/h)²")};
    for (size_t i = 0; i < roadLoad_.size(); ++i)
        static_cast<QLabel*>(basics_->labelForField(roadLoad_.at(i)))->setText(labels[qsizetype(i)]);
    const int gearing = gearing_->currentIndex();
    for (int row = 1; row < gearbox_->rowCount(); ++row)
        gearbox_->setRowVisible(row, gearing != kNotManual);
    gearbox_->setRowVisible(rpmPerKmh_, gearing == kByRpmPerKmh);
    for (QWidget* field : std::initializer_list<QWidget*>{ratios_, axleRatio_, tyre_})
        gearbox_->setRowVisible(field, gearing == kByRatios);
}

/// Other units leave the load as it is.
void VehicleForm::convertRoadLoad() {
    constexpr int kShownDigits = 7;
    const bool us = units_->currentIndex() == 1;
    Vehicle converted;
    try {
        giveRoadLoad(converted, {roadLoad_[0]->value(), roadLoad_[1]->value(), roadLoad_[2]->value()},
                     std::exchange(shownInUs_, us));
    } catch (const InputError&) {
        return; // The preview is telling of that already.
    }
    if (std::exchange(converted.usRoadLoad, us) == us)
        return;
    const std::array<double, 3> load = givenRoadLoad(converted);
    for (size_t i = 0; i < load.size(); ++i)
        roadLoad_.at(i)->setValue(QString::number(load.at(i), 'g', kShownDigits).toDouble());
}

void VehicleForm::setVehicle(const Vehicle& vehicle) {
    const QSignalBlocker quiet(this);
    file_ = vehicle.file;
    Vehicle shown = vehicle;
    shown.massKg = vehicle.massKg > 0 ? vehicle.massKg : kNoValue;
    for (const auto& [field, of] : figures_)
        field->setValue(of(shown));
    for (const auto& [box, member] : switches_)
        box->setChecked(vehicle.wltp.*member);
    name_->setText(vehicle.name);
    vin_->setText(vehicle.vin);
    powertrain_->setCurrentIndex(int(vehicle.powertrain));
    shownInUs_ = vehicle.usRoadLoad;
    units_->setCurrentIndex(shownInUs_ ? 1 : 0);
    const std::array<double, 3> load = givenRoadLoad(vehicle);
    for (size_t i = 0; i < load.size(); ++i)
        roadLoad_.at(i)->setValue(load == std::array<double, 3>{} ? kNoValue : load.at(i));
    const Gearbox gearbox = vehicle.gearbox.value_or(Gearbox());
    gearing_->setCurrentIndex(!vehicle.gearbox ? kNotManual : gearbox.ratios.empty() ? kByRpmPerKmh : kByRatios);
    rpmPerKmh_->setText(gearbox.ratios.empty() ? gearsText(gearbox.rpmPerKmh) : QString());
    ratios_->setText(gearsText(gearbox.ratios));
    axleRatio_->setValue(gearbox.axleRatio);
    tyre_->setText(gearbox.tyre);
    curve_->setCurve(gearbox.fullLoad);
    class_->setCurrentIndex(int(wltcClasses().indexOf(vehicle.wltp.cycleClass)) + 1);
}

void VehicleForm::readGears(Gearbox& gearbox) const {
    gearbox.fullLoad = curve_->curve();
    if (gearing_->currentIndex() == kByRpmPerKmh) {
        gearbox.rpmPerKmh = gearsIn(rpmPerKmh_->text(), labels_["rpm_per_kmh"]);
        return;
    }
    gearbox.ratios = gearsIn(ratios_->text(), labels_["ratios"]);
    gearbox.axleRatio = typedNumber(axleRatio_->text().replace(',', '.'), labels_["axle_ratio"]);
    gearbox.tyre = tyre_->text().trimmed();
}

Vehicle VehicleForm::vehicle() const {
    Vehicle typed{.name = name_->text().trimmed(),
                  .vin = vin_->text().trimmed(),
                  .powertrain = Powertrain(powertrain_->currentIndex()),
                  .file = file_};
    if (typed.name.isEmpty())
        throw InputError(tr("The vehicle needs a name."));
    const bool manual = gearing_->currentIndex() != kNotManual;
    for (const auto& [field, of] : figures_)
        if (manual || field->parentWidget() != gearbox_->parentWidget())
            of(typed) = field->value();
    for (const auto& [box, member] : switches_)
        typed.wltp.*member = box->isChecked();
    typed.massKg = orZero(typed.massKg);
    giveRoadLoad(typed, {orZero(roadLoad_[0]->value()), orZero(roadLoad_[1]->value()), orZero(roadLoad_[2]->value())},
                 units_->currentIndex() == 1);
    typed.wltp.cycleClass = wltcClasses().value(class_->currentIndex() - 1);
    if (typed.gearbox)
        readGears(*typed.gearbox);
    return checkedVehicle(typed);
}

QString VehicleForm::explain(const InputError& error) const {
    QString text = error.message();
    for (const QString& place : {file_, name_->text().trimmed()})
        text.remove(0, text.startsWith(place + ": ") ? place.size() + 2 : 0);
    // How a file would have it is of no use here.
    static const QRegularExpression kFileExample(R"( Add it, as in .*| under \[\w+\])");
    text.remove(kFileExample);
    const bool byRatios = gearing_->currentIndex() == kByRatios;
    for (const auto& [key, label] : labels_.asKeyValueRange())
        text.replace(inQuotes(key), "“" + (byRatios && key == u"rpm_per_kmh" ? labels_["ratios"] : label) + "”");
    return text.left(1).toUpper() + text.mid(1);
}

void VehicleForm::focusName() {
    setCurrentIndex(0);
    name_->setFocus();
    name_->selectAll();
}

} // namespace dynoaid
