// The full-load curve as text: typed, pasted from a spreadsheet, or dropped as a file.
#pragma once

#include "core/vehicle/vehicle.h"

#include <QPlainTextEdit>

namespace dynoaid {

class CurveEdit : public QPlainTextEdit {
    Q_OBJECT

public:
    explicit CurveEdit(QWidget* parent = nullptr);

    /// Empty while the text is. Throws an InputError.
    std::vector<FullLoadPoint> curve() const;
    void setCurve(const std::vector<FullLoadPoint>& curve);
    /// A file that holds no curve is told of, and leaves the text as it is.
    void loadFile(const QString& file);

protected:
    bool canInsertFromMimeData(const QMimeData* source) const override;
    void insertFromMimeData(const QMimeData* source) override;
};

} // namespace dynoaid
