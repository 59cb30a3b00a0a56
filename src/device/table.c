#include "device/table.h"

#include "device/behaviour.h"
#include "device/event.h"
#include "device/file.h"
#include "device/lock.h"
#include "device/query.h"
#include "profile/subdev.h"

#include <errno.h>

static int get_control(struct call *call, void *argument)
{
	return call->device->behaviour->get_control(call, argument);
}

static int set_control(struct call *call, void *argument)
{
	return call->device->behaviour->set_control(call, argument);
}

static int get_extended(struct call *call, void *argument)
{
	return call->device->behaviour->get_extended(call, argument);
}

static int set_extended(struct call *call, void *argument)
{
	return call->device->behaviour->set_extended(call, argument);
}

static int get_priority(struct call *call, void *argument)
{
	*(uint32_t *)argument = file_highest_priority(call->device, call->file);
	return 0;
}

static int set_priority(struct call *call, void *argument)
{
	uint32_t priority = *(uint32_t *)argument;

	if (priority < V4L2_PRIORITY_BACKGROUND || priority > V4L2_PRIORITY_RECORD)
		return -EINVAL;
	STATE_SET(call->device, call_file(call)->priority, priority);
	return 0;
}

#define WHOLE UINT16_MAX
#define UP_TO(type, field) (offsetof(struct type, field) + sizeof(((struct type *)0)->field))
#define ROW(name, handler, feature, input_size, traits)                              \
	{                                                                            \
		handler, VIDIOC_##name, input_size, traits, FEATURE_##feature, #name \
	}

#define EXTENDED (IOCTL_CONTROL_LIST | IOCTL_COPY_ON_FAILURE)

/* The search is linear, so the calls that programs make in their thousands come first. */
static const struct ioctl_row rows[] = {
	ROW(QUERYCTRL, query_control, CONTROLS, UP_TO(v4l2_queryctrl, id), IOCTL_LOCK_FREE),
	ROW(QUERY_EXT_CTRL, query_extended_control, CONTROLS, UP_TO(v4l2_query_ext_ctrl, id),
	    IOCTL_LOCK_FREE),
	ROW(QUERYMENU, query_menu, CONTROLS, UP_TO(v4l2_querymenu, index), IOCTL_LOCK_FREE),
	ROW(G_CTRL, get_control, CONTROLS, UP_TO(v4l2_control, id), 0),
	ROW(S_CTRL, set_control, CONTROLS, WHOLE, IOCTL_NEEDS_PRIORITY),
	ROW(G_EXT_CTRLS, get_extended, CONTROLS, WHOLE, EXTENDED),
	ROW(S_EXT_CTRLS, set_extended, CONTROLS, WHOLE, EXTENDED | IOCTL_NEEDS_PRIORITY),
	ROW(TRY_EXT_CTRLS, set_extended, CONTROLS, WHOLE, EXTENDED),

	ROW(QUERYCAP, query_capabilities, V4L2, 0, 0),
	ROW(G_PRIORITY, get_priority, V4L2, 0, 0),
	ROW(S_PRIORITY, set_priority, V4L2, WHOLE, IOCTL_NEEDS_PRIORITY),
	ROW(SUBSCRIBE_EVENT, event_subscribe, EVENTS, WHOLE, 0),
	ROW(UNSUBSCRIBE_EVENT, event_unsubscribe, EVENTS, WHOLE, 0),
	ROW(DQEVENT, event_dequeue, EVENTS, 0, 0),

	ROW(SUBDEV_QUERYCAP, query_subdev_capabilities, SUBDEV, 0, 0),
};

const struct ioctl_row *ioctl_find_row(uint32_t request)
{
	for (size_t i = 0; i < ARRAY_SIZE(rows); i++)
		if (rows[i].request == request)
			return &rows[i];
	return NULL;
}

uint32_t node_features(const struct profile *profile)
{
	const struct device_info *info = &profile->info;
	uint32_t features = info->kind == NODE_SUBDEV ? FEATURE_SUBDEV : FEATURE_V4L2;

	if (info->has_control_ioctls)
		features |= FEATURE_CONTROLS;
	if (info->has_event_ioctls)
		features |= FEATURE_EVENTS;
	return features;
}
