// The dialog in which a trace is made of segments, or a test of cycles, holds and constant speeds.
#pragma once

#include "core/draft/draft.h"
#include "core/profile/library.h"

#include <QDialog>

#include <functional>

class QBoxLayout;
class QComboBox;
class QLabel;
class QLineEdit;
class QSpinBox;

namespace dynoaid {

class DraftModel;
class DraftTable;

class ProfileEditor : public QDialog {
    Q_OBJECT

public:
    /// `likelyFile` is offered when it is first saved. If it is empty, a new file in the user's folder is.
    ProfileEditor(const Draft& draft, QString likelyFile, const ProfileContext& context, QWidget* parent);

    ~ProfileEditor() override;

    /// Adds the button that saves, closes and emits `chosen`.
    void offerToUse();
    /// Asks first if something is not saved.
    void reject() override;

signals:
    void saved(const QString& file);
    void chosen(const QString& file);

private:
    QLayout* makeFields();
    QLayout* makeTools();
    QLayout* makeButtons();
    QAction* addTool(QBoxLayout* row, const QString& text, const char* name, const QString& tip,
                     const std::function<void()>& act);
    void addTraceTools(QBoxLayout* row);
    void addTestTools(QBoxLayout* row);
    void takeFields();
    void showState();
    void save(bool elsewhere, bool thenUse);

    DraftModel* model_;
    DraftTable* table_;
    QLineEdit* title_;
    QComboBox* rules_;
    QComboBox* unit_;
    QSpinBox* rounds_;
    QLabel* where_;
    QPushButton* save_ = nullptr;

    QPushButton* use_ = nullptr;
    QString likelyFile_;
    QString file_; ///< Empty until it has been saved.
};

} // namespace dynoaid
