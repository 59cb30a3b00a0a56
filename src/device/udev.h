/* What udevd would make for a node: its record in /run/udev and its links in /dev. */
#pragma once

#include "device/tree.h"

/* `camera` is the main node of the one that `node` belongs to. */
void udev_publish(struct tree *tree, const struct device *camera, const struct device *node);
