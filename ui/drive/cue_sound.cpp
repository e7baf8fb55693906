#include "ui/drive/cue_sound.h"

#include <QApplication>
#include <QDataStream>
#include <QProcess>
#include <QStandardPaths>

#include <cmath>
#include <numbers>

namespace dynoaid {
namespace {

constexpr double kAnnounceAheadS = 1;
constexpr quint32 kToneRateHz = 22050;
constexpr quint32 kToneSamples = kToneRateHz / 8;
constexpr double kTonePitchHz = 880;

void writeTone(QIODevice& file) {
    QDataStream out(&file);
    out.setByteOrder(QDataStream::LittleEndian);
    file.write("RIFF");
    out << 36 + 2 * kToneSamples;
    file.write("WAVEfmt ");
    // 16-bit PCM, mono.
    out << quint32(16) << quint16(1) << quint16(1) << kToneRateHz << 2 * kToneRateHz << quint16(2) << quint16(16);
    file.write("data");
    out << 2 * kToneSamples;
    for (quint32 i = 0; i < kToneSamples; ++i) {
        const double swell = std::sin(std::numbers::pi * i / kToneSamples);
        out << static_cast<qint16>(20000 * swell * std::sin(2 * std::numbers::pi * kTonePitchHz * i / kToneRateHz));
    }
}

} // namespace

bool announcementDue(const Profile& profile, double fromS, double toS) {
    const auto due = [&](const auto& marks, auto timeOf) {
        const auto next = std::ranges::upper_bound(marks, fromS + kAnnounceAheadS, {}, timeOf);
        return next != marks.end() && next->timeS <= toS + kAnnounceAheadS;
    };
    return due(profile.cues, &Cue::timeS) || due(profile.holds, &Hold::timeS);
}

void CueSound::play() {
    if (wave_.fileName().isEmpty() && wave_.open()) {
        writeTone(wave_);
        wave_.close();
    }
    for (const char* name : {"paplay", "pw-play", "aplay"}) {
        QProcess player;
        player.setProgram(QStandardPaths::findExecutable(name));
        player.setArguments({wave_.fileName()});
        player.setStandardErrorFile(QProcess::nullDevice());
        if (!player.program().isEmpty() && player.startDetached())
            return;
    }
    QApplication::beep();
}

} // namespace dynoaid
