#include "hardware/os/system.h"

#include <QDeadlineTimer>

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>

namespace dynoaid {

void nameThread(const char* name) {
    pthread_setname_np(pthread_self(), name);
}

void makeThreadUrgent() {
    constexpr int kUrgentNiceness = -10;
    setpriority(PRIO_PROCESS, gettid(), kUrgentNiceness);
}

void limitSendBuffer(int socket, int bytes) {
    setsockopt(socket, SOL_SOCKET, SO_SNDBUF, &bytes, sizeof bytes);
}

void corkSocket(int socket, bool corked) {
    const int value = corked ? 1 : 0;
    setsockopt(socket, IPPROTO_TCP, TCP_CORK, &value, sizeof value);
}

void closeAfterPeer(int socket, std::chrono::milliseconds within, const std::function<void()>& close) {
    pollfd kept{::dup(socket), POLLIN, 0};
    close();
    std::array<char, 4096> unread{};
    for (const QDeadlineTimer deadline(within); kept.fd >= 0 && !deadline.hasExpired();)
        if (::poll(&kept, 1, int(deadline.remainingTime())) > 0 && ::read(kept.fd, unread.data(), unread.size()) <= 0)
            break;
    ::close(kept.fd);
}

} // namespace dynoaid
