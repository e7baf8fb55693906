#include "hardware/os/pseudo_terminal.h"

#include "core/base/error.h"

#include <QObject>

#include <fcntl.h>
#include <pty.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>

namespace dynoaid {

PseudoTerminal::PseudoTerminal() {
    termios raw{};
    cfmakeraw(&raw);
    if (openpty(&ours_, &theirs_, nullptr, &raw, nullptr) != 0)
        throw DeviceError(QObject::tr("no pseudo-terminal can be opened: %1").arg(qt_error_string(errno)));
    fcntl(ours_, F_SETFL, O_NONBLOCK);
    for (const int end : {ours_, theirs_})
        fcntl(end, F_SETFD, FD_CLOEXEC);
}

PseudoTerminal::~PseudoTerminal() {
    ::close(ours_);
    ::close(theirs_);
}

QString PseudoTerminal::path() const {
    return QString("/proc/%1/fd/%2").arg(getpid()).arg(theirs_);
}

QByteArray PseudoTerminal::read() {
    // A user that was killed would otherwise keep the port to itself.
    ioctl(theirs_, TIOCNXCL);
    std::array<char, 1024> bytes{};
    return {bytes.data(), std::max<qsizetype>(::read(ours_, bytes.data(), bytes.size()), 0)};
}

qint64 PseudoTerminal::write(QByteArrayView bytes) {
    return std::max<qint64>(::write(ours_, bytes.data(), size_t(bytes.size())), 0);
}

} // namespace dynoaid
