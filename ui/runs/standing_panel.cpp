#include "ui/runs/standing_panel.h"

#include "core/profile/free_drive.h"
#include "core/verdict/finding_text.h"
#include "ui/widgets/common.h"
#include "ui/widgets/explain.h"

#include <QBoxLayout>

#include <cmath>

namespace dynoaid {
namespace {

/// From this share of a limit on, a figure is shown as a warning.
constexpr double kNearLimit = 0.8;

/// `usedShare` is of the limit, and NaN without one.
void showFigure(QLabel& label, const QString& text, double usedShare) {
    label.setText(text);
    // It never shrinks, so that its neighbours stand still.
    label.setMinimumWidth(std::max(label.minimumWidth(), label.sizeHint().width()));
    theme::setRole(&label, usedShare > 1             ? theme::Role::Bad
                           : usedShare >= kNearLimit ? theme::Role::Warning
                                                     : theme::Role::Muted);
}

} // namespace

StandingPanel::StandingPanel(Cell& cell, QWidget* parent)
    : QWidget(parent), cell_(cell), cycle_(makeLabel({}, theme::Role::Muted)), excursions_(makeLabel()),
      rmsse_(makeLabel()), iwr_(makeLabel()), energy_(makeLabel()), outlook_(makeLabel()) {
    setObjectName("standingPanel");
    cycle_->setObjectName("standingCycle");
    excursions_->setObjectName("standingExcursions");
    rmsse_->setObjectName("standingRmsse");
    iwr_->setObjectName("standingIwr");
    energy_->setObjectName("standingEnergy");
    outlook_->setObjectName("standingOutlook");
    rmsse_->setToolTip(glossaryTip("RMSSE"));
    iwr_->setToolTip(glossaryTip("IWR"));
    outlook_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    outlook_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(12, 6, 12, 6);
    layout->setSpacing(24);
    for (QLabel* label : {cycle_, excursions_, rmsse_, iwr_, energy_})
        layout->addWidget(label);
    layout->addWidget(outlook_, 1);
    connect(&cell, &Cell::refreshed, this, &StandingPanel::follow);
    connect(&cell, &Cell::planChanged, this, [this] {
        shownOutlook_ = {};
        for (QLabel* label : {excursions_, rmsse_, iwr_, energy_})
            label->setMinimumWidth(0);
    });
}

void StandingPanel::showEvent(QShowEvent* /*event*/) {
    follow();
}

void StandingPanel::follow() {
    if (!isVisible())
        return;
    const Profile& profile = cell_.plan().profile;
    for (QLabel* figure : {excursions_, rmsse_, iwr_})
        figure->setVisible(!isFree(profile));
    const size_t cycle = cell_.status().standing.cycle;
    const Step step = cycle < profile.rounds.size() ? profile.steps[profile.rounds[cycle].step] : Step();
    Rules rules = cell_.plan().rules.of(step);
    if (step.role != Role::Test || step.terms.steady())
        rules.rmsseUnderKmh = rules.iwrLowPct = rules.iwrHighPct = kNoValue;
    cycle_->setVisible(profile.rounds.size() > 1);
    // In a break or a hold between two cycles, the Drive screen names the next, and the figures are still the last's.
    const Progress& progress = cell_.status().progress;
    const bool over = progress.underWay() && !progress.moving() && profile.roundAt(progress.profileTimeS) > cycle;
    cycle_->setText(over ? tr("After cycle %1").arg(cycle + 1)
                    : step.terms.until == Until::BreakOff
                        ? tr("Cycle %1").arg(cycle + 1)
                        : (step.role == Role::Test ? tr("Cycle %1 of %2") : tr("Cycle %1 of %2, preconditioning"))
                              .arg(cycle + 1)
                              .arg(profile.rounds.size()));
    const Score& standing = cell_.status().standing.ofCycle;

    QString excursions = rules.maxExcursions
                             ? tr("Excursions %1 of %2").arg(standing.excursions).arg(*rules.maxExcursions)
                             : tr("Excursions %1").arg(standing.excursions);
    if (!std::isnan(rules.maxTotalS))
        excursions += tr(", %1 of %2 s").arg(figureText(standing.outsideS, 1)).arg(rules.maxTotalS);
    showFigure(*excursions_, excursions,
               std::fmax(rules.maxExcursions ? standing.excursions / double(*rules.maxExcursions) : kNoValue,
                         standing.outsideS / rules.maxTotalS));

    QString rmsse = tr("RMSSE %1 km/h").arg(figureText(standing.rmsseKmh, 2));
    if (!std::isnan(rules.rmsseUnderKmh))
        rmsse += tr(" (limit %1)").arg(rules.rmsseUnderKmh);
    showFigure(*rmsse_, rmsse, standing.rmsseKmh / rules.rmsseUnderKmh);

    QString iwr = tr("IWR %1 %").arg(figureText(standing.iwrPct, 1));
    if (!std::isnan(rules.iwrLowPct))
        iwr += tr(" (limits %1 to %2)").arg(rules.iwrLowPct).arg(rules.iwrHighPct);
    showFigure(*iwr_, iwr,
               std::abs(2 * standing.iwrPct - rules.iwrLowPct - rules.iwrHighPct) /
                   (rules.iwrHighPct - rules.iwrLowPct));
    const Energy& energy = cell_.status().standing.energy;
    energy_->setVisible(!std::isnan(energy.wh));
    showFigure(*energy_,
               tr("%1 Wh (%2 recovered), %3 Wh/km, %4 Ah")
                   .arg(figureText(energy.wh, 0), figureText(energy.recoveredWh, 0), figureText(energy.whPerKm(), 0),
                        figureText(energy.ah, 1)),
               kNoValue);
    energy_->setToolTip(tr("Net, in this run: what was recovered has been taken off. This cycle: %1 Wh.")
                            .arg(figureText(standing.energy.wh, 0)));
    showOutlook(cell_.status().standing);
}

void StandingPanel::showOutlook(const Standing& standing) {
    const TestPlan& plan = cell_.plan();
    const Progress& progress = cell_.status().progress;
    const QString lost = standing.lost ? sentenceOf(*standing.lost) : QString();
    const bool ready = progress.state == RunState::Ready || isFree(plan.profile);
    const Rules& first = plan.rules.at(plan.profile, 0);
    QString text;
    if (ready)
        text = isFree(plan.profile) ? tr("A free recording gets no verdict") : tr("Rules: %1").arg(citationOf(first));
    else if (progress.underWay())
        text = lost.isEmpty() ? tr("Can still be valid") : tr("Can no longer be valid. %1").arg(lost);
    else
        text = lost.isEmpty() ? verdictWord(true) : verdictWord(false) + ". " + lost;
    // Eliding is slow, and the text seldom changes.
    if (const auto shown = std::pair(text, outlook_->width()); std::exchange(shownOutlook_, shown) == shown)
        return;
    outlook_->setText(outlook_->fontMetrics().elidedText(text.simplified(), Qt::ElideRight, outlook_->width()));
    const QString whole = ready && !isFree(plan.profile) ? limitsOf(first) : text;
    outlook_->setToolTip(plainTip(whole) + glossaryTip(whole));
    theme::setRole(outlook_, ready ? theme::Role::Muted : lost.isEmpty() ? theme::Role::Good : theme::Role::Bad);
}

} // namespace dynoaid
