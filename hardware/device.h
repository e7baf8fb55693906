// The path at which plug-ins include the driver interface.
#pragma once

#include "hardware/api/device.h"
