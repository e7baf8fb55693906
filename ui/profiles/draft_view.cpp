#include "ui/profiles/draft_view.h"

#include "core/draft/trace_edits.h"
#include "ui/profiles/draft_model.h"
#include "ui/profiles/profile_picture.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QListWidget>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// More would hide the trace, and nobody would read them.
constexpr size_t kMostRemarksShown = 50;
constexpr float kRowShade = 0.14F;

std::vector<PlotHandle> handlesOf(const Draft& draft, const std::vector<RowPlace>& places) {
    std::vector<PlotHandle> handles;
    for (size_t row = 0; row < places.size(); ++row)
        if (places[row].endS > places[row].startS || (row == 0 && kindOf(draft.rows.value(0)) == Segment::Kind::Start))
            handles.push_back({int(row), {places[row].endS, places[row].toKmh / kmhPer(draft.unit)}});
    return handles;
}

} // namespace

DraftView::DraftView(DraftModel& model, QWidget* parent)
    : QWidget(parent), model_(model), plot_(new HandlePlot), figures_(makeLabel({}, theme::Role::Heading)),
      remarks_(new QListWidget) {
    plot_->setObjectName("draftPlot");
    figures_->setObjectName("draftFigures");
    remarks_->setObjectName("draftRemarks");
    remarks_->setAccessibleName(tr("Warnings"));
    remarks_->setWordWrap(true);
    remarks_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    remarks_->setSelectionMode(QAbstractItemView::NoSelection);
    remarks_->setSpacing(2);
    remarks_->setFixedHeight(model.draft().kind == Draft::Kind::Trace ? 104 : 56);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(figures_);
    layout->addWidget(plot_, 1);
    layout->addWidget(remarks_);

    const auto pickRemark = [this](const QListWidgetItem* item) {
        if (const int row = item->data(Qt::UserRole).toInt(); row >= 0)
            emit rowPicked(row);
    };
    connect(remarks_, &QListWidget::itemClicked, this, pickRemark);
    connect(remarks_, &QListWidget::itemActivated, this, pickRemark);
    connect(plot_, &HandlePlot::grabbed, this, &DraftView::rowPicked);
    connect(plot_, &HandlePlot::dragged, this, &DraftView::drag);
    connect(plot_, &HandlePlot::clicked, this, &DraftView::pickAt);
    connect(&model, &DraftModel::shownChanged, this, &DraftView::showPlot);
    connect(&model, &DraftModel::shownChanged, this, &DraftView::showRemarks);
    showPlot();
    showRemarks();
}

void DraftView::setChosenRow(int row) {
    chosenRow_ = row;
    showPlot();
}

void DraftView::showPlot() {
    // Room to drag a point into.
    constexpr double kRoomAbove = 1.2, kRoomAfter = 1.06, kLeastTop = 20;
    const Draft& draft = model_.draft();
    const DraftResult& shown = model_.shown();
    const bool trace = draft.kind == Draft::Kind::Trace;
    Profile profile = shown.profile;
    profile.unit = trace ? draft.unit : profile.unit;
    Plot plot = profile.empty() ? speedPlot({}, draft.unit) : profilePlot(profile);
    plot.emptyMessage = tr("The trace appears here");
    figures_->setText(profile.empty() ? QString() : profileFigures(profile));
    if (!profile.empty()) {
        plot.xRange.max *= trace ? kRoomAfter : 1;
        plot.yRange.max = std::max(profile.maxSpeedKmh() / kmhPer(draft.unit) * kRoomAbove, kLeastTop);
    }
    const auto placeOf = [&](qsizetype row) {
        return row >= 0 && size_t(row) < shown.places.size() ? &shown.places[size_t(row)] : nullptr;
    };
    for (size_t i = 0; i < std::min(shown.warnings.size(), kMostRemarksShown); ++i)
        if (const RowPlace* place = placeOf(shown.warnings[i].row))
            plot.spans.push_back({place->startS, place->endS, theme::translucent(theme::kWarning, kRowShade)});
    if (const RowPlace* place = placeOf(chosenRow_)) {
        plot.spans.push_back({place->startS, place->endS, theme::translucent(theme::kAccent, kRowShade)});
        const double speed = place->toKmh / kmhPer(draft.unit);
        if (dragging_)
            plot.markers.push_back(
                {place->endS, speed, theme::kAccent,
                 tr("%1 %2, %3 s").arg(speed, 0, 'g', 5).arg(symbolOf(draft.unit)).arg(place->endS - place->startS)});
    }
    plot_->present(std::move(plot), handlesOf(draft, shown.places), chosenRow_);
}

void DraftView::showRemarks() {
    const DraftResult& shown = model_.shown();
    remarks_->clear();
    const auto add = [&](const Remark& remark, const QColor& colour) {
        const QString text = remark.row < 0 ? remark.text.left(1).toUpper() + remark.text.mid(1)
                                            : tr("Row %1: %2").arg(remark.row + 1).arg(remark.text);
        auto* item = new QListWidgetItem(text.endsWith('.') || text.endsWith('?') ? text : text + '.', remarks_);
        item->setForeground(colour);
        item->setData(Qt::UserRole, int(remark.row));
    };
    if (shown.fault)
        add(*shown.fault, model_.draft().rows.isEmpty() ? theme::kMuted : theme::kBad);
    for (size_t i = 0; i < std::min(shown.warnings.size(), kMostRemarksShown); ++i)
        add(shown.warnings[i], theme::kWarning);
    if (shown.warnings.size() > kMostRemarksShown)
        add({-1, tr("and %L1 more").arg(shown.warnings.size() - kMostRemarksShown)}, theme::kWarning);
    if (remarks_->count() == 0)
        add({-1, tr("nothing speaks against driving it")}, theme::kMuted);
}

void DraftView::drag(const HandleDrag& drag) {
    const auto place = model_.placeOf(drag.id);
    if (!place)
        return;
    const double perUnit = drag.fine ? 10 : 1;
    const auto snapped = [&](double value, double least) {
        return std::isnan(value) ? value : std::max(std::round(value * perUnit) / perUnit, least);
    };
    Draft next = model_.draft();
    moveEndOfRow(next, drag.id, *place, snapped(drag.y, 0), snapped(drag.x - place->startS, 1 / perUnit));
    dragging_ = !drag.ended;
    drag.ended ? model_.change(next) : model_.tryOut(next);
}

void DraftView::pickAt(double timeS) {
    const std::vector<RowPlace>& places = model_.result().places;
    const auto found = std::ranges::find_if(
        places, [&](const RowPlace& place) { return place.startS <= timeS && timeS < place.endS; });
    if (found != places.end())
        emit rowPicked(int(found - places.begin()));
}

} // namespace dynoaid
