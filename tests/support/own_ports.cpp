// Keeps test programs and benchmarks from every port but their own, whatever a bench file names. Port 502 of the
// machine that runs them may be a real coupler.
#include "tests/support/test.h"

#include <arpa/inet.h>
#include <dlfcn.h>
#include <sys/socket.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>

namespace {

std::array<std::atomic<bool>, 0x10000> ownPorts;

bool isInternet(const sockaddr* address) {
    return address->sa_family == AF_INET || address->sa_family == AF_INET6;
}

/// It has the same place in both families.
int portOf(const sockaddr* address) {
    return ntohs(reinterpret_cast<const sockaddr_in*>(address)->sin_port);
}

bool isLoopback(const sockaddr* address) {
    return address->sa_family == AF_INET
               ? ntohl(reinterpret_cast<const sockaddr_in*>(address)->sin_addr.s_addr) == INADDR_LOOPBACK
               : IN6_IS_ADDR_LOOPBACK(&reinterpret_cast<const sockaddr_in6*>(address)->sin6_addr);
}

int adoptPortOf(int socket) {
    sockaddr_storage storage{};
    socklen_t size = sizeof storage;
    auto* address = reinterpret_cast<sockaddr*>(&storage);
    if (getsockname(socket, address, &size) != 0 || !isInternet(address))
        return 0;
    ownPorts.at(portOf(address)) = true;
    return portOf(address);
}

} // namespace

// These take the place of the C library's, for Qt, libmodbus and libmosquitto too.
extern "C" int listen(int fd, int n) noexcept {
    const int result = reinterpret_cast<int (*)(int, int)>(dlsym(RTLD_NEXT, "listen"))(fd, n);
    if (result == 0)
        adoptPortOf(fd);
    return result;
}

extern "C" int connect(int fd, const sockaddr* addr, socklen_t len) {
    if (isInternet(addr) && !(isLoopback(addr) && ownPorts.at(portOf(addr)))) {
        std::fprintf(stderr, "Refused: port %d is not this test's own.\n", portOf(addr));
        errno = EACCES;
        return -1;
    }
    return reinterpret_cast<int (*)(int, const sockaddr*, socklen_t)>(dlsym(RTLD_NEXT, "connect"))(fd, addr, len);
}

int dynoaid::test::reservePort() {
    // Bound but not listening: the kernel hands it to nobody else, and a server that asks for it by number gets it.
    const int holder = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0), yes = 1;
    const sockaddr_in any{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    if (holder < 0 || setsockopt(holder, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes) != 0 ||
        bind(holder, reinterpret_cast<const sockaddr*>(&any), sizeof any) != 0)
        qFatal("no port is free");
    return adoptPortOf(holder);
}
