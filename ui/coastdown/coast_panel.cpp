#include "ui/coastdown/coast_panel.h"

#include "ui/coastdown/coast_form.h"
#include "ui/widgets/common.h"

#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

namespace dynoaid {

CoastPanel::CoastPanel()
    : form(new CoastForm), note(makeLabel({}, theme::Role::Warning)),
      adopt(makeButton(tr("The &dyno has the next setting"), "adoptSetting",
                       tr("Press this once you have entered it on the dyno. dynoaid does not set the dyno."))),
      start(makeButton({}, "coastStart", {})),
      robot(makeButton(tr("&Robot"), "coastRobot", tr("A robot drives the simulator, until Up or Down is pressed"))),
      neutral(makeButton(tr("&Neutral"), "coastNeutral",
                         tr("Puts the simulated car in neutral, with the feet off the pedals"))),
      fullScreen(makeButton(tr("&Full screen"), "coastFullScreen",
                            tr("Shows the guide on the driver's monitor. Esc closes it."))),
      newSeries(makeButton(tr("Ne&w series"), "newSeries", tr("Forgets the coast-downs so far."))),
      open(makeButton(tr("&Open…"), "openCoasts", tr("Finds the coast-downs in a run, or in any dyno's log."))),
      report(makeButton(tr("Re&port…"), "coastReport", tr("Writes the series as a PDF file."))),
      saveLog(makeButton(tr("Save &log…"), "coastLog",
                         tr("Writes every sample as CSV, which \"dynoaid coastdown\" reads."))) {
    constexpr int kWidth = 330;
    theme::setRole(this, theme::Role::Card);
    setFixedWidth(kWidth);
    note->setObjectName("coastNote");
    note->setWordWrap(true);
    note->setAlignment(Qt::AlignTop);
    note->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    start->setMinimumHeight(48);
    theme::setRole(start, theme::Role::Primary);
    robot->setCheckable(true);
    neutral->setCheckable(true);

    auto* buttons = new QGridLayout;
    const auto addRow = [buttons](QPushButton* left, QPushButton* right = nullptr) {
        const int row = buttons->count() == 0 ? 0 : buttons->rowCount();
        buttons->addWidget(left, row, 0, 1, right ? 1 : 2);
        if (right)
            buttons->addWidget(right, row, 1);
    };
    addRow(adopt);
    addRow(start);
    addRow(robot, neutral);
    addRow(fullScreen);
    addRow(newSeries, open);
    addRow(report, saveLog);

    auto* column = new QVBoxLayout(this);
    column->addWidget(form);
    column->addWidget(note, 1);
    column->addLayout(buttons);
}

} // namespace dynoaid
