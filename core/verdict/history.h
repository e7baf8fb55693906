// The latest values of a stream, by their position in the whole stream, in fixed memory.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

namespace dynoaid {

template <typename Value, std::int64_t Kept>
class History {
public:
    void push(const Value& value) { values_[size_t(count_++ % Kept)] = value; }
    /// How many were ever pushed.
    std::int64_t count() const { return count_; }
    /// Before the first and after the last, it gives those.
    Value& operator[](std::int64_t position) { return values_[slot(position)]; }
    const Value& operator[](std::int64_t position) const { return values_[slot(position)]; }
    const Value& last() const { return (*this)[count_]; }

private:
    size_t slot(std::int64_t position) const {
        return size_t(std::max<std::int64_t>(std::min(position, count_ - 1), 0)) % Kept;
    }

    std::array<Value, Kept> values_{};
    std::int64_t count_ = 0;
};

} // namespace dynoaid
