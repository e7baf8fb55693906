#include "app/window/replay_bar.h"

#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QMouseEvent>
#include <QPushButton>
#include <QSlider>
#include <QStyle>

namespace dynoaid {
namespace {

/// A click goes to that place, as in any player.
class SeekSlider : public QSlider {
public:
    SeekSlider() : QSlider(Qt::Horizontal) {}

protected:
    void mousePressEvent(QMouseEvent* event) override {
        constexpr int kHandle = 16;
        setValue(QStyle::sliderValueFromPosition(0, maximum(), event->pos().x() - kHandle / 2, width() - kHandle));
        QSlider::mousePressEvent(event);
    }
};

} // namespace

ReplayBar::ReplayBar(ReplayCell& cell, QWidget* parent)
    : QWidget(parent), cell_(cell), slider_(new SeekSlider), time_(makeLabel()) {
    slider_->setObjectName("replaySlider");
    slider_->setAccessibleName(tr("Position, s"));
    slider_->setPageStep(30);
    slider_->setMinimumWidth(300);
    time_->setFont(theme::font(16));
    time_->setMinimumWidth(time_->fontMetrics().horizontalAdvance(tr("Replay, %1 of %2 s").arg(8888).arg(8888)));
    auto* speeds = new QComboBox;
    speeds->setObjectName("replaySpeed");
    speeds->setAccessibleName(tr("Speed of the replay"));
    speeds->setToolTip(speeds->accessibleName());
    speeds->setFont(theme::font(16));
    speeds->setStyleSheet("QComboBox { min-height: 46px; }");
    // A click leaves Space to the replay.
    speeds->setFocusPolicy(Qt::TabFocus);
    for (const double speed : {0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0})
        speeds->addItem(tr("%1 ×").arg(speed), speed);
    speeds->setCurrentIndex(speeds->findData(1.0));
    auto* close = new QPushButton(tr("&Close replay"));
    close->setObjectName("closeReplayButton");
    close->setFont(theme::font(16));
    close->setMinimumHeight(48);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(12);
    layout->addWidget(slider_, 1);
    layout->addWidget(time_);
    layout->addWidget(speeds);
    layout->addWidget(close);
    setFocusProxy(slider_);

    connect(slider_, &QSlider::valueChanged, &cell, &ReplayCell::seek);
    connect(speeds, &QComboBox::currentIndexChanged, &cell,
            [&cell, speeds] { cell.setSpeed(speeds->currentData().toDouble()); });
    connect(close, &QPushButton::clicked, &cell, &ReplayCell::abort);
    connect(&cell, &Cell::refreshed, this, &ReplayBar::follow);
}

void ReplayBar::follow() {
    const QSignalBlocker quiet(slider_);
    const int atS = int(cell_.positionS());
    slider_->setMaximum(int(cell_.durationS()));
    if (!slider_->isSliderDown())
        slider_->setValue(atS);
    time_->setText(tr("Replay, %1 of %2 s").arg(atS).arg(slider_->maximum()));
}

} // namespace dynoaid
