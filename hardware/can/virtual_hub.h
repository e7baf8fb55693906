// The server of a virtualcan bus on the loopback address.
// Qt's own is one for the whole process: it keeps its port for good, and dies with the thread that first used it.
#pragma once

#include <QHash>
#include <QTcpServer>

namespace dynoaid {

class VirtualCanHub {
public:
    /// Does nothing if another program serves that port, or this hub does already. Port 0 takes any that is free.
    void serve(int port);
    int port() const { return server_.serverPort(); }

private:
    void relay(QTcpSocket& from);

    QHash<QTcpSocket*, QByteArrayList> joined_; ///< The buses that each client hears.
    QTcpServer server_;
};

} // namespace dynoaid
