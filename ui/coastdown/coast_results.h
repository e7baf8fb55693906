// The plots, the tables and the warnings of a series of coast-downs.
#pragma once

#include "core/coastdown/coast_series.h"

#include <QWidget>

class QLabel;
class QTableWidget;

namespace dynoaid {

class PlotWidget;

class CoastResults : public QWidget {
public:
    explicit CoastResults(QWidget* parent = nullptr);

    /// `rolling` has the gates so far of a coast under way.
    void present(const CoastSeries& series, const std::vector<Gate>& rolling);

private:
    PlotWidget* force_;
    PlotWidget* error_;
    QTableWidget* coasts_;
    QTableWidget* gates_;
    QTableWidget* loads_;
    QLabel* warnings_;
};

} // namespace dynoaid
