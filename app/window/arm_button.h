// Arms the outputs after a question, shows that they are armed, and disarms them on a click or on Esc.
#pragma once

#include "app/cells/local_cell.h"

#include <QPushButton>

namespace dynoaid {

class ArmButton : public QPushButton {
    Q_OBJECT

public:
    explicit ArmButton(LocalCell& cell);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QStringList outputs() const;
    void ask();
    void follow();

    LocalCell& cell_;
};

} // namespace dynoaid
