// The short tone that announces a cue.
#pragma once

#include "core/profile/profile.h"

#include <QTemporaryFile>

namespace dynoaid {

/// Whether a cue or hold comes a second after some moment in (fromS, toS].
bool announcementDue(const Profile& profile, double fromS, double toS);

/// Plays through the desktop's own player, or else the system bell. Qt Multimedia would bring all of GStreamer.
class CueSound {
public:
    void play();

private:
    QTemporaryFile wave_;
};

} // namespace dynoaid
