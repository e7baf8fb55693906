// Shows a table's first rows and the plot that they give, with a picker for each thing that the file leaves open.
#pragma once

#include "core/table/question.h"
#include "core/table/table.h"
#include "ui/plot/plot.h"

#include <QDialog>

#include <map>

class QComboBox;
class QFormLayout;
class QLabel;
class QTableWidget;

namespace dynoaid {

/// What a table comes to with certain answers.
struct TableReading {
    Plot plot;
    QString summary;
    QStringList warnings;
};

class TablePreview : public QDialog {
    Q_OBJECT

public:
    /// Throws an InputError, which may be a Question.
    using Read = TableReading (*)(const Table&, const Answers&);

    TablePreview(QString file, Read read, const Answers& earlier, QWidget* parent = nullptr);

    /// Only those that the file needs.
    const Answers& answers() const { return answers_; }

private:
    using About = Question::About;

    void addPickers();
    void layOut();
    void pick(const Answers& answers);
    void readSheet(const QString& sheet);
    void showRows();
    void reread();
    void readAsPicked();
    /// Copies what is picked into the answers. False if nothing is.
    bool takeAnswer(About about);
    /// `fault` is empty if the reading can be used.
    void present(TableReading reading, const QString& fault);

    QString file_;
    Read read_;
    std::optional<Table> table_;
    QString tableFault_;
    Answers answers_;
    std::map<About, QComboBox*> pickers_;
    QFormLayout* form_;
    QTableWidget* rows_;
    PlotWidget* plot_;
    QLabel* state_;
    QPushButton* use_;
};

} // namespace dynoaid
