// The path at which plug-ins include samples.
#pragma once

#include "core/signal/sample.h"
