// What Linux says of a process.
#pragma once

#include "tests/support/test.h"

#include <unistd.h>

namespace dynoaid::bench {

inline double residentMb(qint64 pid = getpid()) {
    const double pages = test::readFile(QString("/proc/%1/statm").arg(pid)).split(' ').value(1).toDouble();
    return pages * double(sysconf(_SC_PAGESIZE)) / 1e6;
}

inline double cpuS(qint64 pid) {
    const QByteArrayList fields = test::readFile(QString("/proc/%1/stat").arg(pid)).split(' ');
    return (fields.value(13).toDouble() + fields.value(14).toDouble()) / double(sysconf(_SC_CLK_TCK));
}

} // namespace dynoaid::bench
