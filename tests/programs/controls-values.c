/* Payloads and `which`, on fixtures/controls/types.yaml. */
#include "controls.h"

static void check_limit(int fd, uint32_t which, int32_t number, uint16_t element)
{
	uint16_t cube[CUBE_ELEMS] = { 0 };
	struct v4l2_ext_control single = { .id = LONG_NAME };
	struct v4l2_ext_control array = { .id = CUBE, .size = sizeof(cube), .ptr = cube };

	CHECK_EQ(call_entry(fd, VIDIOC_G_EXT_CTRLS, which, &single), 0);
	CHECK_EQ(single.value, number);
	CHECK_EQ(call_entry(fd, VIDIOC_G_EXT_CTRLS, which, &array), 0);
	for (int i = 0; i < CUBE_ELEMS; i++)
		CHECK_EQ(cube[i], element);
	CHECK_ERRNO(call_entry(fd, VIDIOC_S_EXT_CTRLS, which, &single), EINVAL);
	CHECK_ERRNO(call_entry(fd, VIDIOC_TRY_EXT_CTRLS, which, &single), EINVAL);
}

static void reads_limits(void)
{
	struct v4l2_ext_control unflagged = { .id = V4L2_CID_BRIGHTNESS };
	int fd = open_node(0);

	set(fd, LONG_NAME, 3);
	check_limit(fd, V4L2_CTRL_WHICH_MIN_VAL, -5, 10);
	check_limit(fd, V4L2_CTRL_WHICH_MAX_VAL, 7, 1000);
	check_limit(fd, V4L2_CTRL_WHICH_DEF_VAL, 0, 20);
	CHECK_ERRNO(call_entry(fd, VIDIOC_G_EXT_CTRLS, V4L2_CTRL_WHICH_MIN_VAL, &unflagged),
		    EINVAL);
	CHECK_ERRNO(call_entry(fd, VIDIOC_G_EXT_CTRLS, V4L2_CTRL_WHICH_MAX_VAL, &unflagged),
		    EINVAL);
}

static void tells_needed_size(void)
{
	static const uint32_t rows[][2] = {
		{ TEXT, 16 }, { CUBE, 2 * CUBE_ELEMS }, { LIST, 12 }, { UNKNOWN, 12 }
	};
	uint8_t bytes[2 * CUBE_ELEMS];
	int fd = open_node(0);

	for (size_t i = 0; i < COUNT(rows); i++) {
		struct v4l2_ext_control entry = { .id = rows[i][0], .size = 3, .ptr = bytes };

		memset(bytes, JUNK, sizeof(bytes));
		CHECK_ERRNO(call_entry(fd, VIDIOC_G_EXT_CTRLS, 0, &entry), ENOSPC);
		CHECK_EQ(entry.size, rows[i][1]);
		CHECK(is_filled(bytes, sizeof(bytes), JUNK));
		CHECK_EQ(call_entry(fd, VIDIOC_G_EXT_CTRLS, 0, &entry), 0);
		CHECK(is_filled(bytes + rows[i][1], sizeof(bytes) - rows[i][1], JUNK));
	}
}

static void resizes_dynamic_array(void)
{
	uint32_t list[9] = { 9, 8, 7, 6, 500 }, back[9] = { 0 };
	struct v4l2_ext_control entry = { .id = LIST, .size = sizeof(list), .ptr = list };
	int fd = open_node(0);

	CHECK_ERRNO(call_entry(fd, VIDIOC_S_EXT_CTRLS, 0, &entry), ENOSPC);
	CHECK_EQ(entry.size, 32);
	CHECK_EQ(call_payload(fd, VIDIOC_TRY_EXT_CTRLS, LIST, list, 20), 0);
	CHECK_EQ(list[4], 100);
	CHECK_EQ(query_extended(fd, LIST).elems, 3);
	CHECK_EQ(call_payload(fd, VIDIOC_S_EXT_CTRLS, LIST, list, 20), 0);
	CHECK_EQ(query_extended(fd, LIST).elems, 5);
	entry.ptr = back;
	CHECK_EQ(call_entry(fd, VIDIOC_G_EXT_CTRLS, 0, &entry), 0);
	CHECK_EQ(entry.size, 20);
	CHECK(memcmp(back, list, sizeof(list)) == 0);
}

static void keeps_payloads(void)
{
	static const uint32_t ids[] = { OLD_SLICE, OLD_MATRIX, UNKNOWN };
	uint8_t bytes[1048] = { 0 };
	int fd = open_node(0);

	CHECK_EQ(call_payload(fd, VIDIOC_G_EXT_CTRLS, UNKNOWN, bytes, sizeof(bytes)), 0);
	CHECK(memcmp(bytes, "\1\2\0", 4) == 0);
	for (size_t i = 0; i < COUNT(ids); i++) {
		size_t size = query_extended(fd, ids[i]).elem_size;

		memset(bytes, 1, size);
		CHECK_EQ(call_payload(fd, VIDIOC_S_EXT_CTRLS, ids[i], bytes, size), 0);
		memset(bytes, 2, size);
		CHECK_EQ(call_payload(fd, VIDIOC_TRY_EXT_CTRLS, ids[i], bytes, size), 0);
		CHECK_EQ(call_payload(open_node(0), VIDIOC_G_EXT_CTRLS, ids[i], bytes, size), 0);
		CHECK(is_filled(bytes, size, 1));
	}
}

static void keeps_codec_payload(void)
{
	enum {
		LEVEL = 2
	};
	uint8_t bytes[1048] = { 0 };
	struct v4l2_ext_control entry = { .id = SEQUENCE, .size = sizeof(bytes), .ptr = bytes };
	int fd = open_node(0);

	CHECK_EQ(call_entry(fd, VIDIOC_G_EXT_CTRLS, 0, &entry), 0);
	CHECK_EQ(bytes[LEVEL], 31);
	bytes[LEVEL] = 40;
	CHECK_EQ(call_entry(fd, VIDIOC_S_EXT_CTRLS, 0, &entry), 0);
	CHECK_EQ(call_entry(fd, VIDIOC_G_EXT_CTRLS, V4L2_CTRL_WHICH_DEF_VAL, &entry), 0);
	CHECK_EQ(bytes[LEVEL], 31);
	CHECK_EQ(call_entry(fd, VIDIOC_G_EXT_CTRLS, 0, &entry), 0);
	CHECK_EQ(bytes[LEVEL], 40);
}

static const struct test_case cases[] = {
	TEST_CASE(reads_limits),   TEST_CASE(tells_needed_size),   TEST_CASE(resizes_dynamic_array),
	TEST_CASE(keeps_payloads), TEST_CASE(keeps_codec_payload),
};
TEST_MAIN(cases)
