// Where runs are recorded, for those who must know before the Runs screen is there.
#pragma once

#include "core/base/settings.h"

#include <QStandardPaths>

namespace dynoaid {

/// It need not exist yet.
inline QString rememberedRunsFolder() {
    return setting::kRunsFolder.text(QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation) + "/dynoaid");
}

} // namespace dynoaid
