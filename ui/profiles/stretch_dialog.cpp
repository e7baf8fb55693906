#include "ui/profiles/stretch_dialog.h"

#include "core/base/error.h"
#include "ui/profiles/profile_picture.h"
#include "ui/widgets/common.h"
#include "ui/widgets/number_edit.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QFileInfo>

#include <cmath>

namespace dynoaid {

StretchDialog::StretchDialog(std::shared_ptr<const LogStretch> log, const QString& file, const QString& taken,
                             QWidget* parent)
    : QDialog(parent), log_(std::move(log)), file_(QFileInfo(file).fileName()),
      measured_(log_->timeS(), log_->speedKmh()), plot_(new HandlePlot), from_(new NumberBox), to_(new NumberBox),
      smooth_(new NumberBox), tolerance_(new NumberBox), rest_(new QCheckBox(tr("From and to &rest"))),
      state_(makeLabel()), take_(makeButton(tr("&Edit it"), "takeStretch", tr("Opens this trace in the editor"))) {
    setObjectName("stretchDialog");
    setWindowTitle(tr("A stretch of %1").arg(file_));
    plot_->setObjectName("stretchPlot");
    state_->setObjectName("stretchState");
    state_->setWordWrap(true);
    theme::setRole(take_, theme::Role::Primary);
    QPushButton* cancel = makeButton(tr("Cancel"), "cancel", {});
    auto* buttons = new QHBoxLayout;
    buttons->setSpacing(8);
    buttons->addWidget(state_, 1);
    buttons->addWidget(cancel);
    buttons->addWidget(take_);
    QLabel* hint = makeLabel(tr("Drag the two points to trim it. The wheel zooms.") +
                                 (taken.isEmpty() ? QString() : ' ' + tr("Read as: %1.").arg(taken)),
                             theme::Role::Muted);
    hint->setWordWrap(true);
    auto* layout = new QVBoxLayout(this);
    layout->setSpacing(12);
    layout->addLayout(makeFields());
    layout->addWidget(plot_, 1);
    layout->addWidget(hint);
    layout->addLayout(buttons);
    cancel->setAutoDefault(false);
    take_->setAutoDefault(false); // Enter belongs to the fields.
    resize(1120, 600);

    connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
    connect(take_, &QPushButton::clicked, this, [this] {
        accept();
        emit made(cycle_);
    });
    connect(plot_, &HandlePlot::dragged, this, [this](const HandleDrag& drag) {
        if (!std::isnan(drag.x))
            drag.id == 0 ? from_->setValue(std::min(drag.x, to_->value() - 1))
                         : to_->setValue(std::max(drag.x, from_->value() + 1));
    });
    remake();
}

QLayout* StretchDialog::makeFields() {
    auto* row = new QHBoxLayout;
    row->setSpacing(8);
    const auto add = [&](const QString& text, NumberBox* box, const char* name, int decimals, double most, double value,
                         const QString& unit) {
        box->setObjectName(name);
        box->setDecimals(decimals);
        box->setRange(0, most);
        box->setValue(value);
        box->setSuffix(unit);
        auto* label = new QLabel(text);
        label->setBuddy(box);
        row->addWidget(label);
        row->addWidget(box);
        row->addSpacing(10);
        connect(box, &QDoubleSpinBox::valueChanged, this, &StretchDialog::remake);
    };
    const StretchOptions usual;
    const double endS = std::floor(log_->timeS().back());
    add(tr("&From"), from_, "stretchFrom", 0, endS, 0, " s");
    add(tr("&To"), to_, "stretchTo", 0, endS, endS, " s");
    add(tr("&Smooth over"), smooth_, "stretchSmooth", 1, 60, usual.smoothS, " s");
    add(tr("Straighten &within"), tolerance_, "stretchTolerance", 1, 10, usual.toleranceKmh, " km/h");
    tolerance_->setSingleStep(0.1);
    smooth_->setToolTip(tr("Each point is the mean over so long"));
    tolerance_->setToolTip(tr("Points are left out where a straight line stays this near"));
    rest_->setObjectName("stretchRest");
    rest_->setToolTip(tr("Adds a gentle ramp where the stretch begins or ends in motion"));
    rest_->setChecked(usual.fromAndToRest);
    connect(rest_, &QCheckBox::toggled, this, &StretchDialog::remake);
    row->addWidget(rest_);
    row->addStretch();
    return row;
}

void StretchDialog::remake() {
    constexpr float kShade = 0.08F;
    const double fromS = from_->value(), toS = to_->value();
    Plot plot = speedPlot(measured_, SpeedUnit::Kmh);
    plot.series.front().name = tr("Measured");
    plot.series.front().colour = theme::kRaw;
    plot.spans.push_back({fromS, toS, theme::translucent(theme::kAccent, kShade)});
    QString fault;
    try {
        auto [cycle, startS] = log_->make({fromS, toS, smooth_->value(), tolerance_->value(), rest_->isChecked()});
        cycle_ = std::move(cycle);
        cycle_.title = QFileInfo(file_).completeBaseName();
        cycle_.source = tr("%1, from %2 to %3 s").arg(file_, QString::number(fromS), QString::number(toS));
        std::vector<double> timeS = cycle_.timeS;
        for (double& each : timeS)
            each += startS;
        plot.series.push_back({.name = tr("Trace"), .data = {std::move(timeS), cycle_.speedKmh}, .width = 2});
    } catch (const InputError& error) {
        fault = error.message();
    }
    // With room for the ramps from and to rest, so that the axis stands still meanwhile.
    constexpr double kRoomShare = 0.03;
    plot.xRange = {-kRoomShare * log_->timeS().back(), (1 + kRoomShare) * log_->timeS().back()};
    plot_->present(std::move(plot), {{0, {fromS, measured_.valueAt(fromS)}}, {1, {toS, measured_.valueAt(toS)}}});
    state_->setText(
        fault.isEmpty()
            ? (QStringList(tr("%1 · %L2 points").arg(profileFigures(profileOf(cycle_))).arg(cycle_.timeS.size())) +
               cycle_.warnings)
                  .join('\n')
            : fault);
    theme::setRole(state_, fault.isEmpty() && cycle_.warnings.isEmpty() ? theme::Role::Good : theme::Role::Warning);
    enableUnless(take_, fault);
}

} // namespace dynoaid
