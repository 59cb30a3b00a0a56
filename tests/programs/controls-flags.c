/* What each flag does, on fixtures/controls/flags.yaml, and links, on links.yaml. */
#include "controls.h"

#define WITH(flag) (CUSTOM + __builtin_ctz(V4L2_CTRL_FLAG_##flag))

enum {
	BUTTON = CUSTOM + 0x20,
	START = 5,
	LAMP_MODE = CUSTOM,
	LAMP
};

static void are_reported(void)
{
	int fd = open_node(0);

	for (uint32_t bit = 0; bit < 14; bit++) {
		uint32_t flags = 1U << bit;

		if (flags == V4L2_CTRL_FLAG_DYNAMIC_ARRAY)
			flags |= V4L2_CTRL_FLAG_HAS_PAYLOAD;
		CHECK_EQ(query(fd, CUSTOM + bit).flags, flags);
		CHECK_EQ(query_extended(fd, CUSTOM + bit).flags, flags);
	}
}

static void disabled(void)
{
	int fd = open_node(0);

	CHECK_ERRNO(call_number(fd, VIDIOC_G_EXT_CTRLS, WITH(DISABLED), 0), EINVAL);
	CHECK_ERRNO(call_number(fd, VIDIOC_S_EXT_CTRLS, WITH(DISABLED), 1), EINVAL);
	CHECK_ERRNO(call_number(fd, VIDIOC_TRY_EXT_CTRLS, WITH(DISABLED), 1), EINVAL);
}

static void grabbed(void)
{
	int fd = open_node(0);

	CHECK_ERRNO(call_single(fd, VIDIOC_S_CTRL, WITH(GRABBED), 1), EBUSY);
	CHECK_ERRNO(call_number(fd, VIDIOC_S_EXT_CTRLS, WITH(GRABBED), 1), EBUSY);
	CHECK_EQ(call_number(fd, VIDIOC_TRY_EXT_CTRLS, WITH(GRABBED), 1), 0);
	CHECK_EQ(get(fd, WITH(GRABBED)), START);
}

static void read_only(void)
{
	struct v4l2_ext_control pair[] = { { .id = V4L2_CID_BRIGHTNESS, .value = 1 },
					   { .id = WITH(READ_ONLY), .value = 1 } };
	struct v4l2_ext_controls list = { .count = 2, .controls = pair };
	int fd = open_node(0);

	CHECK_ERRNO(call_single(fd, VIDIOC_S_CTRL, WITH(READ_ONLY), 1), EACCES);
	CHECK_ERRNO(ioctl(fd, VIDIOC_TRY_EXT_CTRLS, &list), EACCES);
	CHECK_EQ(list.error_idx, 1);
	CHECK_ERRNO(ioctl(fd, VIDIOC_S_EXT_CTRLS, &list), EACCES);
	CHECK_EQ(list.error_idx, 2);
	CHECK_EQ(get(fd, WITH(READ_ONLY)), START);
	CHECK_EQ(get(fd, V4L2_CID_BRIGHTNESS), 128);
}

static void write_only(void)
{
	static const uint32_t ids[] = { WITH(WRITE_ONLY), BUTTON };
	int fd = open_node(0);

	for (size_t i = 0; i < COUNT(ids); i++) {
		set(fd, ids[i], 1);
		CHECK_ERRNO(call_single(fd, VIDIOC_G_CTRL, ids[i], 0), EACCES);
		CHECK_ERRNO(call_number(fd, VIDIOC_G_EXT_CTRLS, ids[i], 0), EACCES);
	}
}

static void hints(void)
{
	static const uint32_t ids[] = { WITH(INACTIVE), WITH(UPDATE), WITH(SLIDER),
					WITH(MODIFY_LAYOUT) };
	int fd = open_node(0);

	for (size_t i = 0; i < COUNT(ids); i++) {
		set(fd, ids[i], 9);
		CHECK_EQ(get(fd, ids[i]), 9);
	}
}

static void volatile_value(void)
{
	int fd = open_node(0);

	set(fd, WITH(VOLATILE), 9);
	CHECK_EQ(get(fd, WITH(VOLATILE)), START);
}

static bool raises_event(uint32_t id, int32_t value)
{
	int fd = open_node(0);

	subscribe(fd, id, V4L2_EVENT_SUB_FL_ALLOW_FEEDBACK);
	set(fd, id, value);
	return has_event(fd);
}

static void execute_on_write(void)
{
	CHECK(raises_event(WITH(EXECUTE_ON_WRITE), START));
	CHECK(raises_event(BUTTON, 0));
	CHECK(!raises_event(WITH(SLIDER), START));
	CHECK(!raises_event(WITH(VOLATILE), START + 1));
}

static void check_link(uint32_t automatic, uint32_t manual, int32_t manual_value, int32_t other)
{
	int fd = open_node(O_NONBLOCK);

	subscribe(fd, manual, 0);
	CHECK(query(fd, manual).flags & V4L2_CTRL_FLAG_INACTIVE);
	for (int inactive = 0; inactive < 2; inactive++) {
		struct v4l2_event event;

		set(fd, automatic, inactive ? other : manual_value);
		CHECK_EQ(!!(query(fd, manual).flags & V4L2_CTRL_FLAG_INACTIVE), inactive);
		event = dequeue(fd);
		CHECK(event.u.ctrl.changes & V4L2_EVENT_CTRL_CH_FLAGS);
		CHECK_EQ(!!(event.u.ctrl.flags & V4L2_CTRL_FLAG_INACTIVE), inactive);
	}
}

static void standard_links(void)
{
	check_link(V4L2_CID_AUTO_WHITE_BALANCE, V4L2_CID_WHITE_BALANCE_TEMPERATURE, 0, 1);
	check_link(V4L2_CID_FOCUS_AUTO, V4L2_CID_FOCUS_ABSOLUTE, 0, 1);
	check_link(V4L2_CID_EXPOSURE_AUTO, V4L2_CID_EXPOSURE_ABSOLUTE, V4L2_EXPOSURE_MANUAL,
		   V4L2_EXPOSURE_AUTO);
}

static void added_link(void)
{
	check_link(LAMP_MODE, LAMP, 2, 1);
}

static void removed_link(void)
{
	int fd = open_node(0);

	subscribe(fd, V4L2_CID_HUE, 0);
	for (int automatic = 0; automatic < 2; automatic++) {
		set(fd, V4L2_CID_HUE_AUTO, automatic);
		CHECK(!(query(fd, V4L2_CID_HUE).flags & V4L2_CTRL_FLAG_INACTIVE));
		CHECK(!has_event(fd));
	}
	set(fd, V4L2_CID_HUE, 7);
	CHECK_EQ(get(fd, V4L2_CID_HUE), 7);
}

static const struct test_case cases[] = {
	TEST_CASE(are_reported),   TEST_CASE(disabled),		TEST_CASE(grabbed),
	TEST_CASE(read_only),	   TEST_CASE(write_only),	TEST_CASE(hints),
	TEST_CASE(volatile_value), TEST_CASE(execute_on_write), TEST_CASE(standard_links),
	TEST_CASE(added_link),	   TEST_CASE(removed_link),
};
TEST_MAIN(cases)
