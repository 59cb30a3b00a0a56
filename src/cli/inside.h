/* For the commands that act as the hardware: finds a node, or its control, in the current run. */
#pragma once

#include "cli/command.h"
#include "device/device.h"

/* Both print why they fail. The node may be unplugged. */
bool attach_node(struct device *device, const char *node);
const struct control *find_control(const struct device *device, const char *name);
