// The side of the Coast-down screen: the form, a note and the buttons. The screen gives them their work.
#pragma once

#include <QFrame>

class QLabel;
class QPushButton;

namespace dynoaid {

class CoastForm;

struct CoastPanel : QFrame {
    CoastPanel();

    CoastForm* form;
    QLabel* note;
    QPushButton* adopt;
    QPushButton* start;
    QPushButton* robot; ///< These two are only for the simulator.
    QPushButton* neutral;
    QPushButton* fullScreen;
    QPushButton* newSeries;
    QPushButton* open;
    QPushButton* report;
    QPushButton* saveLog;
};

} // namespace dynoaid
