// The head of the CAN form: which adapter, at which bit rate, and which DBC file.
#pragma once

#include "ui/bench/can_listener.h"

#include <QFrame>

class QCheckBox;
class QComboBox;
class QLineEdit;
class QPushButton;

namespace dynoaid {

class CanAdapterCard : public QFrame {
    Q_OBJECT

public:
    explicit CanAdapterCard(const CanListener& listener);

    CanAdapter adapter() const;
    void setAdapter(const CanAdapter& adapter);
    /// As typed.
    QString dbcFile() const;
    void setDbcFile(const QString& file);
    /// Looks for adapters, and fills in the first that is found unless there is one.
    void search();
    /// Its button can be toggled.
    QPushButton& listenButton() const { return *listen_; }

signals:
    void adapterEdited();
    void dbcChosen();

private:
    void onKindChanged();
    void takeFound(const CanAdapter& found);

    const CanListener& listener_;
    std::vector<CanAdapter> found_;
    QComboBox* kind_;
    QComboBox* interface_;
    QComboBox* bitRate_;
    QCheckBox* acknowledge_;
    QLineEdit* dbc_;
    QPushButton* listen_;
};

} // namespace dynoaid
