// What the program is, its version and its licence.
#pragma once

#include <QDialog>

namespace dynoaid {

class AboutDialog : public QDialog {
    Q_OBJECT

public:
    explicit AboutDialog(QWidget* parent);

signals:
    void licenceRequested();
};

} // namespace dynoaid
