// What is marked along the trace. Gears and the clutch sit on it; other cues, holds and phases have a line across it.
#pragma once

#include "ui/drive/lettering.h"
#include "ui/drive/trace_canvas.h"

namespace dynoaid {

class TraceMarks {
public:
    struct Mark {
        double timeS = 0;
        QString text;
        Lettering lettering;
        QColor colour;
        QRectF plate;                 ///< Empty where marks are too dense for each to have one.
        std::optional<QPointF> point; ///< On the trace.
    };

    /// Lays them out. The canvas must outlive it.
    explicit TraceMarks(const TraceCanvas& canvas);

    const std::vector<Mark>& marks() const { return marks_; }
    /// One goes under the trace, and the other over it.
    void paintPlates() const;
    void paintDots() const;

private:
    void addGear(const Cue& cue);
    void addAtEdge(double timeS, const QString& text, const Lettering& lettering, const QColor& colour);

    const TraceCanvas& canvas_;
    std::vector<Mark> marks_;
    double gearsReachS_ = kNoValue; ///< Where the last gear's plate ends.
};

} // namespace dynoaid
