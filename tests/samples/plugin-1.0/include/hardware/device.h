// The driver interface. A plug-in needs this header, core/bus/sample.h and Qt Core, and links to nothing of ours.
// It does not change: a later interface gets a new identifier, and this one keeps loading.
#pragma once

#include "core/bus/sample.h"

#include <QStringList>
#include <QtPlugin>

#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace dynoaid {

/// The keys of a device or channel in the bench file. A wrong type, or a missing key without a fallback, throws an
/// error with file and line, which the driver lets pass.
class Keys {
public:
    virtual ~Keys() = default;
    virtual bool has(const QString& key) const = 0;
    virtual QString text(const QString& key, const std::optional<QString>& fallback) const = 0;
    virtual double number(const QString& key, std::optional<double> fallback) const = 0;
    virtual qint64 integer(const QString& key, qint64 least, qint64 most, std::optional<qint64> fallback) const = 0;
    virtual bool flag(const QString& key, bool fallback) const = 0;
    /// Of a text such as "200 ms".
    virtual double seconds(const QString& key, std::optional<double> fallback) const = 0;
    /// The index of the key's text among `choices`.
    virtual int choice(const QString& key, const QStringList& choices, std::optional<int> fallback) const = 0;
    /// Throws such an error.
    virtual void refuse(const QString& key, const QString& cause) const = 0;
};

struct ChannelSetup {
    QString name;
    QString unit;
    const Keys* keys = nullptr;
    bool analogueTacho = false; ///< The measured speed rests on it, so a value at its rail must not pass.
};

/// Valid only during `Driver::create`.
struct DeviceSetup {
    QString name;
    double pollS = 0;
    const Keys* keys = nullptr;
    std::vector<ChannelSetup> inputs;
    std::vector<ChannelSetup> outputs;
};

/// What a device tells the program, and asks of it. Call it on the worker thread only.
class DeviceHost {
public:
    virtual ~DeviceHost() = default;
    /// The monotonic clock of all samples.
    virtual double nowS() const = 0;
    /// A reading for each input, in their order and unscaled. Also without a poll, if the device sends by itself.
    virtual void deliver(double timeS, std::span<const Reading> readings) = 0;
    /// What to write to each output now, unscaled. Ask just before writing: unless armed, these are the safe values.
    virtual std::span<const double> outputs() = 0;
    virtual bool armed() const = 0;
    /// Every `poll` and `close` ends in one of these two, at once or later.
    virtual void done() = 0;
    virtual void fail(const QString& cause) = 0;
};

/// Made, used and deleted on the worker thread, which has an event loop and must never be kept waiting.
class Device {
public:
    virtual ~Device() = default;
    /// For people, such as "127.0.0.1:502".
    virtual QString address() const = 0;
    /// What the user should know about this set-up. Empty if there is nothing.
    virtual QString warning() const { return {}; }
    /// Reads the inputs and writes the outputs, connecting first if need be. Never called while one is under way.
    virtual void poll() = 0;
    /// The last call for a device with outputs: write their safe values. It is repeated for a second if it fails.
    virtual void close() { poll(); }
};

class Driver {
public:
    virtual ~Driver() = default;
    /// As `driver` names it in a bench file.
    virtual QString name() const = 0;
    /// The keys that it understands. Any other is refused before `create`.
    virtual QStringList deviceKeys() const = 0;
    virtual QStringList channelKeys() const = 0;
    /// Checks the keys, but touches no hardware: the bench that is running may still hold it.
    virtual std::unique_ptr<Device> create(const DeviceSetup& setup, DeviceHost& host) = 0;
};

} // namespace dynoaid

#define DYNOAID_DRIVER_IID "dynoaid.Driver/1"
Q_DECLARE_INTERFACE(dynoaid::Driver, DYNOAID_DRIVER_IID)
