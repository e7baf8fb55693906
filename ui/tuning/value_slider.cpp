#include "ui/tuning/value_slider.h"

#include "core/base/error.h"
#include "core/base/typed_number.h"
#include "core/filter/short_number.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QPainter>
#include <QSlider>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// An arrow key changes a value by 12 %.
constexpr int kStepsPerDecade = 20;
constexpr int kLinearSteps = 200;
constexpr int kTypedDigits = 6;
constexpr int kDraggedDigits = 3;
/// Below the slider, for ticks and names. The ticks begin under the middle of the handle.
constexpr int kScaleHeight = 18;
constexpr double kHalfHandle = 8;

QString sliderText(double value) {
    return shortText(value, kTypedDigits);
}

} // namespace

ValueSlider::ValueSlider(const QString& id, const QString& title, QWidget* parent)
    : QWidget(parent), title_(title), heading_(new QHBoxLayout), label_(makeLabel({}, theme::Role::Heading)),
      field_(new QLineEdit(this)), unit_(makeLabel({}, theme::Role::Muted)),
      slider_(new QSlider(Qt::Horizontal, this)) {
    slider_->setObjectName(id + "Slider");
    slider_->setAccessibleName(title);
    field_->setObjectName(id + "Value");
    field_->setAccessibleName(title);
    field_->setAlignment(Qt::AlignRight);
    field_->setFixedWidth(88);

    label_->setText(label_->fontMetrics().elidedText(title, Qt::ElideMiddle, 140));
    heading_->setSpacing(8);
    heading_->addWidget(label_);
    heading_->addStretch();
    heading_->addWidget(field_);
    heading_->addWidget(unit_);
    unit_->setMinimumWidth(72);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    layout->addLayout(heading_);
    layout->addWidget(slider_);

    connect(slider_, &QSlider::valueChanged, this, [this](int position) {
        value_ = valueAt(position);
        field_->setText(sliderText(value_));
        emit edited(value_);
    });
    connect(slider_, &QSlider::sliderPressed, this, [this] {
        static int grabs = 0;
        drag_ = ++grabs;
    });
    connect(field_, &QLineEdit::editingFinished, this, &ValueSlider::takeTyped);
}

void ValueSlider::setRange(double least, double most) {
    if (least == least_ && most == most_)
        return;
    least_ = least;
    most_ = most;
    const QSignalBlocker blocker(slider_);
    slider_->setRange(0, logarithmic() ? int(std::lround((std::log10(most) - std::log10(least)) * kStepsPerDecade))
                                       : kLinearSteps);
    slider_->setPageStep(kStepsPerDecade);
    slider_->setValue(positionOf(value_));
    update();
}

void ValueSlider::setUnit(const QString& unit) {
    unit_->setText(unit);
}

void ValueSlider::setScale(const QString& left, const QString& meaning, const QString& right) {
    label_->setText('&' + title_);
    label_->setBuddy(slider_);
    leftEnd_ = left;
    meaning_ = meaning;
    rightEnd_ = right;
    layout()->setContentsMargins(0, 0, 0, kScaleHeight);
}

int ValueSlider::drag() const {
    return slider_->isSliderDown() ? drag_ : 0;
}

/// A slider with a style sheet draws no ticks of its own.
void ValueSlider::paintEvent(QPaintEvent* /*event*/) {
    if (leftEnd_.isEmpty() || !logarithmic())
        return;
    QPainter painter(this);
    const QRectF scale(slider_->x(), slider_->geometry().bottom(), slider_->width(), kScaleHeight + 1);
    const QColor ink = isEnabled() ? theme::kMuted : theme::kDisabled;
    for (int position = 0; position <= slider_->maximum(); position += kStepsPerDecade) {
        const double x = kHalfHandle + (scale.width() - 2 * kHalfHandle - 1) * position / slider_->maximum();
        painter.fillRect(QRectF(scale.left() + std::round(x), scale.top() - 3, 1, 5), ink);
    }
    painter.setPen(ink);
    painter.setFont(theme::font(12));
    painter.drawText(scale, Qt::AlignLeft | Qt::AlignBottom, leftEnd_);
    painter.drawText(scale, Qt::AlignHCenter | Qt::AlignBottom, meaning_);
    painter.drawText(scale, Qt::AlignRight | Qt::AlignBottom, rightEnd_);
}

void ValueSlider::setValue(double value) {
    if (slider_->isSliderDown())
        return;
    value_ = value;
    if (!field_->isModified() && field_->text() != sliderText(value))
        field_->setText(sliderText(value));
    const QSignalBlocker blocker(slider_);
    slider_->setValue(positionOf(value));
}

void ValueSlider::addControl(QWidget* control) {
    heading_->insertWidget(2, control);
    setTabOrder(field_, control);
    setTabOrder(control, slider_);
}

bool ValueSlider::logarithmic() const {
    return least_ > 0 && most_ >= 100 * least_;
}

double ValueSlider::valueAt(int position) const {
    const double share = double(position) / slider_->maximum();
    if (!logarithmic())
        return std::clamp(toDigits(std::lerp(least_, most_, share), kTypedDigits), least_, most_);
    const double exact = std::pow(10, std::lerp(std::log10(least_), std::log10(most_), share));
    return std::clamp(toDigits(exact, kDraggedDigits), least_, most_);
}

int ValueSlider::positionOf(double value) const {
    if (!(value > least_ && most_ > least_))
        return 0;
    const double share =
        logarithmic() ? std::log(value / least_) / std::log(most_ / least_) : (value - least_) / (most_ - least_);
    return share < 1 ? int(std::lround(share * slider_->maximum())) : slider_->maximum();
}

void ValueSlider::takeTyped() {
    if (!field_->isModified())
        return;
    const QString typed = field_->text();
    field_->setText(sliderText(value_));
    try {
        if (const double value = typedNumber(typed, title_); !std::isnan(value))
            emit edited(value);
    } catch (const InputError& error) {
        emit refused(error.message());
    }
}

} // namespace dynoaid
