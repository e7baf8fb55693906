// A serial port whose other end is this program.
#pragma once

#include <QByteArray>
#include <QString>

namespace dynoaid {

class PseudoTerminal {
public:
    /// Throws a DeviceError if the system gives none.
    PseudoTerminal();
    PseudoTerminal(const PseudoTerminal&) = delete;
    PseudoTerminal& operator=(const PseudoTerminal&) = delete;
    ~PseudoTerminal();

    /// Leads to the port for as long as this object lives. Its name under /dev may later be someone's terminal.
    QString path() const;
    /// Neither waits. What does not fit is not written, as with a port that nobody reads.
    QByteArray read();
    qint64 write(QByteArrayView bytes);

private:
    int ours_ = -1;
    int theirs_ = -1; ///< Held open, so that the line stays up between its users.
};

} // namespace dynoaid
