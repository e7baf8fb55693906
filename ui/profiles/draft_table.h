// The editor's table, and what can be done to its rows. Each of these is one step to undo.
#pragma once

#include "core/draft/segment.h"

#include <QTableView>

namespace dynoaid {

class DraftModel;

class DraftTable : public QTableView {
    Q_OBJECT

public:
    DraftTable(DraftModel& model, QWidget* parent);

    /// Below the present row. A repeat goes around the chosen rows.
    void addSegment(Segment::Kind kind);
    /// For a test: the cells by the names of their columns. The first is opened for typing if `toType`.
    void addStep(const QList<std::pair<QString, QString>>& cells, bool toType);
    void deleteRows();
    /// Whole rows are deleted, and other cells emptied.
    void deleteChosen();
    void moveRows(int by);
    void copy();
    void paste();

    void goToRow(qsizetype row, int column = -1);
    /// Takes what is being typed.
    void finishTyping();

private:
    /// The first and the last. Negative if there is none.
    std::pair<int, int> chosenRows() const;
    void insertBelow(const DraftRows& rows, int column, bool toType);
    void sizeColumns();

    DraftModel& model_;
};

} // namespace dynoaid
