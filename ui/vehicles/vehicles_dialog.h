// Lists, adds, copies, edits and removes the vehicles of the user's folder. Nothing is written before it is accepted.
#pragma once

#include "core/vehicle/vehicle.h"

#include <QDialog>

class QLabel;
class QListWidget;

namespace dynoaid {

class VehicleForm;
class VehiclePreview;

class VehiclesDialog : public QDialog {
    Q_OBJECT

public:
    /// Starts on that vehicle, which is added if it is not in the folder.
    explicit VehiclesDialog(const Vehicle& current, QWidget* parent = nullptr);

    /// The selected one. Without a name if there is none.
    Vehicle vehicle() const;
    void accept() override;
    /// Asks before it drops changes.
    void reject() override;

private:
    struct Draft {
        Vehicle vehicle;
        QByteArray saved; ///< As its file has it, so that an unchanged one keeps its comments.
        bool changed() const;
    };

    QLayout* makeList();
    void add(Vehicle vehicle);
    void startFrom(Vehicle other);
    void remove();
    void select(int row);
    /// Takes the form into its draft. False if it has a fault, which is then shown.
    bool takeForm();
    void tell(const QString& text, bool isFault);

    std::vector<Draft> drafts_; ///< In the order of the list.
    int row_ = -1;              ///< The one in the form.
    bool faulty_ = false;
    QStringList removed_; ///< Files.
    QListWidget* list_;
    VehicleForm* form_;
    VehiclePreview* preview_;
    QLabel* problem_;
    QPushButton* copy_ = nullptr;
    QPushButton* remove_ = nullptr;
};

} // namespace dynoaid
