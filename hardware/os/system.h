// What neither Qt nor the standard library can do to a thread or a socket.
#pragma once

#include <chrono>
#include <functional>

namespace dynoaid {

/// The name of the calling thread, as debuggers and `top` show it.
void nameThread(const char* name);
/// Puts the calling thread ahead of other programs. Where the user may not ask for that, nothing happens.
void makeThreadUrgent();

void limitSendBuffer(int socket, int bytes);
/// While it is corked, what is written gathers into full packets.
void corkSocket(int socket, bool corked);
/// Calls `close`, but keeps the connection until the peer has hung up or the time is over. Closing with unread input
/// would reset it, and the peer might then lose our last words.
void closeAfterPeer(int socket, std::chrono::milliseconds within, const std::function<void()>& close);

} // namespace dynoaid
