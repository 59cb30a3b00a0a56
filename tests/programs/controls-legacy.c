/* The legacy behaviour, on fixtures/controls/legacy.yaml. */
#include "controls.h"

#define PRIVATE V4L2_CID_PRIVATE_BASE

static int ask(int fd, uint32_t id)
{
	struct v4l2_queryctrl answer = { .id = id };

	return ioctl(fd, VIDIOC_QUERYCTRL, &answer);
}

static void lacks_newer_queries(void)
{
	struct v4l2_query_ext_ctrl extended = { .id = V4L2_CID_BRIGHTNESS };
	int fd = open_node(0);

	CHECK_EQ(ask(fd, V4L2_CID_BRIGHTNESS), 0);
	CHECK_ERRNO(ask(fd, V4L2_CTRL_FLAG_NEXT_CTRL), EINVAL);
	CHECK_ERRNO(ask(fd, V4L2_CTRL_FLAG_NEXT_COMPOUND), EINVAL);
	CHECK_ERRNO(ask(fd, V4L2_CID_BRIGHTNESS | V4L2_CTRL_FLAG_NEXT_CTRL), EINVAL);
	CHECK_ERRNO(ask(fd, PRIVATE | V4L2_CTRL_FLAG_NEXT_CTRL), EINVAL);
	CHECK_ERRNO(ask(fd, V4L2_CID_USER_CLASS), EINVAL);
	CHECK_ERRNO(ioctl(fd, VIDIOC_QUERY_EXT_CTRL, &extended), ENOTTY);
}

static void has_private_ids(void)
{
	struct v4l2_querymenu item = { .id = PRIVATE + 2, .index = 2 };
	int fd = open_node(0);
	struct v4l2_queryctrl first = query(fd, PRIVATE);

	CHECK_EQ(first.id, PRIVATE);
	CHECK_STR((char *)first.name, "First");
	CHECK_EQ(ioctl(fd, VIDIOC_QUERYMENU, &item), 0);
	CHECK_STR((char *)item.name, "High");
	CHECK_ERRNO(ask(fd, PRIVATE + 3), EINVAL);
	set(fd, PRIVATE, 7);
	CHECK_EQ(get(fd, PRIVATE), 7);
}

static void has_placeholders(void)
{
	static const uint32_t ids[] = { V4L2_CID_CONTRAST, PRIVATE + 1 };
	int fd = open_node(0);

	for (size_t i = 0; i < COUNT(ids); i++) {
		CHECK_EQ(query(fd, ids[i]).id, ids[i]);
		CHECK_EQ(query(fd, ids[i]).flags, V4L2_CTRL_FLAG_DISABLED);
		CHECK_ERRNO(call_single(fd, VIDIOC_G_CTRL, ids[i], 0), EINVAL);
		CHECK_ERRNO(call_single(fd, VIDIOC_S_CTRL, ids[i], 0), EINVAL);
	}
	CHECK_ERRNO(ask(fd, V4L2_CID_SATURATION), EINVAL);
}

static void refuses_with_einval(void)
{
	int fd = open_node(0);

	CHECK_ERRNO(call_single(fd, VIDIOC_S_CTRL, V4L2_CID_HUE, 1), EINVAL);
	CHECK_ERRNO(call_number(fd, VIDIOC_S_EXT_CTRLS, V4L2_CID_HUE, 1), EINVAL);
	CHECK_ERRNO(call_number(fd, VIDIOC_TRY_EXT_CTRLS, V4L2_CID_HUE, 1), EINVAL);
	CHECK_EQ(get(fd, V4L2_CID_HUE), 9);
	CHECK_ERRNO(call_single(fd, VIDIOC_G_CTRL, V4L2_CID_DO_WHITE_BALANCE, 0), EINVAL);
	CHECK_ERRNO(call_number(fd, VIDIOC_G_EXT_CTRLS, V4L2_CID_DO_WHITE_BALANCE, 0), EINVAL);
	set(fd, V4L2_CID_DO_WHITE_BALANCE, 1);
}

static void lacks_events(void)
{
	struct v4l2_event_subscription request = { V4L2_EVENT_CTRL, V4L2_CID_BRIGHTNESS, 0, { 0 } };
	struct v4l2_event event;
	int fd = open_node(0);

	CHECK_ERRNO(ioctl(fd, VIDIOC_SUBSCRIBE_EVENT, &request), ENOTTY);
	CHECK_ERRNO(ioctl(fd, VIDIOC_DQEVENT, &event), ENOTTY);
}

static const struct test_case cases[] = {
	TEST_CASE(lacks_newer_queries), TEST_CASE(has_private_ids), TEST_CASE(has_placeholders),
	TEST_CASE(refuses_with_einval), TEST_CASE(lacks_events),
};
TEST_MAIN(cases)
