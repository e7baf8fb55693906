// Any bytes as what an slcan adapter says.
#include "core/can/slcan.h"

#include <cstdint>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
    using namespace dynoaid;
    SlcanReader().add({data, qsizetype(size)}, [](SlcanReader::Line line, const CanFrame& frame) {
        if (line == SlcanReader::Line::Frame &&
            (frame.size > kMostFrameBytes || frame.id > (frame.extended ? kLargestExtendedId : kLargestStandardId)))
            std::abort();
    });
    return 0;
}
