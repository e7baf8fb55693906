// Corrects a run's details, for a reason. The run keeps what they were.
#pragma once

#include <QDialog>

class QLabel;
class QLineEdit;

namespace dynoaid {

class CorrectionDialog : public QDialog {
    Q_OBJECT

public:
    /// Throws an InputError if the run cannot be read.
    CorrectionDialog(QString file, QWidget* parent);

    /// Writes the corrections, or says why not and stays open.
    void accept() override;

private:
    QString file_;
    class DetailFields* fields_ = nullptr;
    QLineEdit* reason_;
    QLabel* problem_;
};

} // namespace dynoaid
