/* The way in for every ioctl on a fake device. */
#pragma once

#include "device/call.h"

/* `call` has its device, file, fd and request. Gives 0 or a negative errno. */
int device_ioctl(struct call *call, void *caller_argument);
