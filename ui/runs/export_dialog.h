// Asks where and how to export one run or many as CSV or MDF, and before any file is replaced.
#pragma once

#include "core/analysis/run_export.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;

namespace dynoaid {

class ExportDialog : public QDialog {
    Q_OBJECT

public:
    ExportDialog(QStringList runs, QWidget* parent);

    /// A file for one run, a folder for many.
    QString target() const;
    /// One for each run, all different.
    QStringList files() const;
    bool isMf4() const;
    ExportOptions options() const;

private:
    QString ending() const { return isMf4() ? "mf4" : "csv"; }
    void followChoices();
    void browse();
    QString whyNot() const;
    void confirm();

    QStringList runs_;
    QLineEdit* target_;
    QComboBox* format_;
    QComboBox* rate_;
    QCheckBox* decimalComma_;
    QCheckBox* details_;
    QLabel* warning_;
    QLabel* problem_;
};

} // namespace dynoaid
