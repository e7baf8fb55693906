// A number that can be dragged or typed.
#pragma once

#include <QWidget>

class QHBoxLayout;
class QLabel;
class QLineEdit;
class QSlider;

namespace dynoaid {

class ValueSlider : public QWidget {
    Q_OBJECT

public:
    /// The slider's object name is `id` + "Slider", and the text field's `id` + "Value".
    ValueSlider(const QString& id, const QString& title, QWidget* parent = nullptr);

    /// The slider is logarithmic if the range is positive and spans two powers of ten or more.
    /// A typed value may lie outside it.
    void setRange(double least, double most);
    void setUnit(const QString& unit);
    /// For a title that is a symbol: says what it stands for, names the ends, and puts a tick at each power of ten.
    /// Alt and the symbol go to the slider.
    void setScale(const QString& left, const QString& meaning, const QString& right);
    /// While the handle is held, a number of its own for each grab of any slider. Otherwise 0.
    int drag() const;
    /// Emits nothing, and leaves alone what the user is dragging or typing.
    void setValue(double value);
    /// Adds a control between the title and the value.
    void addControl(QWidget* control);

signals:
    void edited(double value);
    /// What was typed is no number.
    void refused(const QString& message);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    bool logarithmic() const;
    double valueAt(int position) const;
    int positionOf(double value) const;
    void takeTyped();

    QString title_;
    QHBoxLayout* heading_;
    QLabel* label_;
    QLineEdit* field_;
    QLabel* unit_;
    QSlider* slider_;
    QString leftEnd_;
    QString meaning_;
    QString rightEnd_;
    int drag_ = 0;
    double least_ = 0;
    double most_ = 0;
    double value_ = 0;
};

} // namespace dynoaid
