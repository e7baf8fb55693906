// The tables of a bench file, before their keys are understood.
#pragma once

#include "core/base/section.h"

#include <vector>

namespace dynoaid {

inline constexpr qsizetype kLargestBenchBytes = 2'000'000;

struct NamedSection {
    QString name;
    Section keys;
};

/// Each list is in the order of the file.
struct BenchFile {
    QString text; ///< With passwords blanked.
    std::vector<NamedSection> devices;
    std::vector<NamedSection> channels;
    std::vector<NamedSection> publishers;
};

BenchFile readBenchFile(const QByteArray& bytes, const QString& file);

/// Null if there is none.
const NamedSection* sectionNamed(const std::vector<NamedSection>& sections, const QString& name);

/// In quotes, for a bench file that is being written.
QString tomlText(const QString& text);

} // namespace dynoaid
