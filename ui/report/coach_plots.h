// The close-up of one of a driver's worst stretches, for the screen and on paper.
#pragma once

#include "ui/report/verdict_plots.h"

namespace dynoaid {

struct CloseUp {
    Plot speed;
    Plot error;  ///< Without the band, which on a steep trace would dwarf it.
    Plot pedals; ///< Says so if none were recorded.
};

/// These two need a judgement that has kept its trace.
CloseUp closeUpOf(const Judgement& judgement, const WorstStretch& stretch, SpeedUnit unit,
                  const VerdictColours& colours = {});
/// A page for the driver, apart from the report that the lab files. A failure is a DeviceError.
void writeCoachSheet(const Judgement& judgement, const QString& pdfFile, SpeedUnit unit);

} // namespace dynoaid
