/* The kernel's sub-device interface, with what older headers lack. */
#pragma once

#include "profile/v4l2.h"

#include <linux/v4l2-subdev.h>

#ifndef VIDIOC_SUBDEV_QUERYCAP
struct v4l2_subdev_capability {
	__u32 version;
	__u32 capabilities;
	__u32 reserved[14];
};
#define VIDIOC_SUBDEV_QUERYCAP _IOR('V', 0, struct v4l2_subdev_capability)
#endif

#ifndef VIDIOC_SUBDEV_G_CLIENT_CAP
#define VIDIOC_SUBDEV_G_CLIENT_CAP _IOR('V', 101, __u64)
#define VIDIOC_SUBDEV_S_CLIENT_CAP _IOWR('V', 102, __u64)
#endif
