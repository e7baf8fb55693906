// Fields that take a number with a point or a comma, whatever the system's language, and show it with a point.
// Labels and tables show numbers with `withUnit`, of common.h.
#pragma once

#include <QDoubleSpinBox>
#include <QLineEdit>

namespace dynoaid {

/// For a number that is copied from a sheet: it may be left empty, and keeps every digit.
class NumberEdit : public QLineEdit {
public:
    /// `name` is what a message calls the field, such as "The test mass".
    explicit NumberEdit(QString name, QWidget* parent = nullptr);

    /// NaN while it is empty. Throws an InputError for what is no number.
    double value() const;
    /// NaN empties it.
    void setValue(double value);

private:
    QString name_;
};

/// For a number that is stepped up and down. A comma becomes a point as it is typed.
class NumberBox : public QDoubleSpinBox {
public:
    explicit NumberBox(QWidget* parent = nullptr);

    QValidator::State validate(QString& text, int& position) const override;

protected:
    /// Leaves the prefix and the suffix alone.
    void turnCommaToPoint(QString& text) const;
};

} // namespace dynoaid
