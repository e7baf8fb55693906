#include "app/window/replay_bar.h"

#include "ui/widgets/common.h"

#include <QBoxLayout>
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
    auto* close = new QPushButton(tr("&Close replay"));
    close->setObjectName("closeReplayButton");
    close->setFont(theme::font(16));
    close->setMinimumHeight(48);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(12);
    layout->addWidget(slider_, 1);
    layout->addWidget(time_);
    layout->addWidget(close);
    setFocusProxy(slider_);

    connect(slider_, &QSlider::valueChanged, &cell, &ReplayCell::seek);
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
