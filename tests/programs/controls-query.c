/* The three query ioctls, on fixtures/controls/types.yaml. */
#include "controls.h"

#define NEXT V4L2_CTRL_FLAG_NEXT_CTRL
#define COMPOUND V4L2_CTRL_FLAG_NEXT_COMPOUND
#define USER_CLASS V4L2_CID_USER_CLASS
#define CAMERA_CLASS V4L2_CID_CAMERA_CLASS
#define ZOOM V4L2_CID_ZOOM_ABSOLUTE

/* Any of the three arguments; each starts with the id. */
union argument {
	struct v4l2_queryctrl plain;
	struct v4l2_query_ext_ctrl extended;
	struct v4l2_querymenu menu;
};

static void check_refused(int fd, unsigned long request, uint32_t id, uint32_t index)
{
	union argument argument;
	uint8_t before[sizeof(argument)];

	memset(&argument, JUNK, sizeof(argument));
	argument.menu.id = id;
	argument.menu.index = index;
	memcpy(before, &argument, sizeof(before));
	CHECK_ERRNO(ioctl(fd, request, &argument), EINVAL);
	CHECK(memcmp(before, (const uint8_t *)&argument, sizeof(before)) == 0);
}

/* The list ends with 0. */
static void check_walk(int fd, uint32_t flags, const uint32_t *expected)
{
	uint32_t id = 0;

	for (; *expected; id = *expected++) {
		CHECK_EQ(query(fd, id | flags).id, *expected);
		CHECK_EQ(query_extended(fd, id | flags).id, *expected);
	}
	check_refused(fd, VIDIOC_QUERYCTRL, id | flags, 0);
	check_refused(fd, VIDIOC_QUERY_EXT_CTRL, id | flags, 0);
}

static void walks_plain(void)
{
	check_walk(open_node(0), NEXT,
		   (const uint32_t[]){ USER_CLASS, V4L2_CID_BRIGHTNESS, V4L2_CID_SATURATION, BITS,
				       WIDE, TEXT, HOLES, EMPTY, NUMBERS, LONG_NAME, CAMERA_CLASS,
				       ZOOM, 0 });
}

static void walks_compound(void)
{
	check_walk(open_node(0), COMPOUND,
		   (const uint32_t[]){ CUBE, LIST, OLD_SLICE, OLD_MATRIX, UNKNOWN, SEQUENCE, 0 });
}

static void walks_both(void)
{
	check_walk(open_node(0), NEXT | COMPOUND,
		   (const uint32_t[]){ USER_CLASS, V4L2_CID_BRIGHTNESS, V4L2_CID_SATURATION, BITS,
				       WIDE, TEXT, HOLES, EMPTY, NUMBERS, CUBE, LIST, OLD_SLICE,
				       OLD_MATRIX, UNKNOWN, LONG_NAME, CAMERA_CLASS, ZOOM, SEQUENCE,
				       0 });
}

static void walks_by_id(void)
{
	int fd = open_node(0);

	for (uint32_t id = V4L2_CID_BASE; id < V4L2_CID_LASTP1; id++) {
		if (id == V4L2_CID_BRIGHTNESS || id == V4L2_CID_SATURATION)
			CHECK_EQ(query(fd, id).id, id);
		else
			check_refused(fd, VIDIOC_QUERYCTRL, id, 0);
	}
	check_refused(fd, VIDIOC_QUERY_EXT_CTRL, 0, 0);
}

static void walks_private_aliases(void)
{
	static const uint32_t targets[] = { BITS, HOLES, EMPTY, NUMBERS, LONG_NAME };
	int fd = open_node(0);

	for (uint32_t i = 0; i < COUNT(targets); i++) {
		struct v4l2_queryctrl alias = query(fd, V4L2_CID_PRIVATE_BASE + i);
		struct v4l2_queryctrl target = query(fd, targets[i]);

		CHECK_EQ(alias.id, V4L2_CID_PRIVATE_BASE + i);
		CHECK_STR((char *)alias.name, (char *)target.name);
	}
	check_refused(fd, VIDIOC_QUERYCTRL, V4L2_CID_PRIVATE_BASE + COUNT(targets), 0);
}

static void has_no_private_aliases(void)
{
	check_refused(open_node(0), VIDIOC_QUERYCTRL, V4L2_CID_PRIVATE_BASE, 0);
}

static void has_classes(void)
{
	struct v4l2_queryctrl answer = query(open_node(0), CAMERA_CLASS);

	CHECK_STR((char *)answer.name, "Camera Controls");
	CHECK_EQ(answer.type, V4L2_CTRL_TYPE_CTRL_CLASS);
	CHECK_EQ(answer.flags, V4L2_CTRL_FLAG_READ_ONLY | V4L2_CTRL_FLAG_WRITE_ONLY);
}

static void has_no_classes(void)
{
	int fd = open_node(0);

	check_refused(fd, VIDIOC_QUERYCTRL, USER_CLASS, 0);
	check_walk(fd, NEXT,
		   (const uint32_t[]){ V4L2_CID_BRIGHTNESS, V4L2_CID_SATURATION, BITS, WIDE, TEXT,
				       HOLES, EMPTY, NUMBERS, LONG_NAME, ZOOM, 0 });
}

static void keeps_bit_31(void)
{
	int fd = open_node(0);

	CHECK_EQ((uint32_t)query(fd, BITS).maximum, 0x80000003);
	CHECK_EQ((uint32_t)query(fd, BITS).default_value, 0x80000001);
	CHECK_EQ(query_extended(fd, BITS).maximum, 0x80000003);
	CHECK_EQ(query_extended(fd, BITS).default_value, 0x80000001);
	set(fd, BITS, -1);
	CHECK_EQ((uint32_t)get(fd, BITS), 0x80000003);
}

static void hides_wide_range(void)
{
	int fd = open_node(0);

	CHECK_EQ(query_extended(fd, WIDE).minimum, -10000000000);
	CHECK_EQ(query_extended(fd, WIDE).elem_size, 8);
	CHECK_EQ(query(fd, WIDE).minimum, 0);
	CHECK_EQ(query(fd, WIDE).maximum, 0);
}

static void describes_compounds(void)
{
	static const uint32_t rows[][3] = {
		{ OLD_SLICE, 0x0103, 56 },
		{ OLD_MATRIX, 0x0104, 260 },
		{ UNKNOWN, 0x0777, 12 },
		{ SEQUENCE, 0x0200, 1048 },
	};
	int fd = open_node(0);

	for (size_t i = 0; i < COUNT(rows); i++) {
		struct v4l2_query_ext_ctrl answer = query_extended(fd, rows[i][0]);

		CHECK_EQ(answer.type, rows[i][1]);
		CHECK_EQ(answer.elem_size, rows[i][2]);
		CHECK_EQ(answer.elems, 1);
		CHECK_EQ(answer.nr_of_dims, 0);
		CHECK_EQ(answer.flags, V4L2_CTRL_FLAG_HAS_PAYLOAD);
	}
}

static void describes_arrays(void)
{
	int fd = open_node(0);
	struct v4l2_query_ext_ctrl cube = query_extended(fd, CUBE), list = query_extended(fd, LIST);

	CHECK_EQ(cube.nr_of_dims, 4);
	for (int i = 0; i < 4; i++)
		CHECK_EQ(cube.dims[i], i + 2);
	CHECK_EQ(cube.elems, CUBE_ELEMS);
	CHECK_EQ(cube.elem_size, 2);
	CHECK_EQ(list.nr_of_dims, 1);
	CHECK_EQ(list.dims[0], 8);
	CHECK_EQ(list.dims[1], 0);
	CHECK_EQ(list.elems, 3);
}

static struct v4l2_querymenu item(int fd, uint32_t id, uint32_t index)
{
	struct v4l2_querymenu answer;

	memset(&answer, JUNK, sizeof(answer));
	answer.id = id;
	answer.index = index;
	CHECK_EQ(ioctl(fd, VIDIOC_QUERYMENU, &answer), 0);
	CHECK_EQ(answer.id, id);
	CHECK_EQ(answer.index, index);
	CHECK_EQ(answer.reserved, 0);
	return answer;
}

static void check_name(const void *name, const char *expected)
{
	size_t length = strlen(expected);

	CHECK_STR(name, expected);
	CHECK(is_filled((const char *)name + length, 32 - length, 0));
}

static void lists_menus(void)
{
	static const uint32_t absent[] = { 0, 1, 3, 6, 0x80000002, UINT32_MAX };
	int fd = open_node(0);

	CHECK_EQ(query(fd, HOLES).minimum, 2);
	CHECK_EQ(query(fd, HOLES).maximum, 5);
	check_name(item(fd, HOLES, 2).name, "No");
	check_name(item(fd, HOLES, 4).name, "1.0");
	for (size_t i = 0; i < COUNT(absent); i++)
		check_refused(fd, VIDIOC_QUERYMENU, HOLES, absent[i]);
	CHECK_EQ(query(fd, EMPTY).type, V4L2_CTRL_TYPE_MENU);
	for (uint32_t i = 0; i < 4; i++)
		check_refused(fd, VIDIOC_QUERYMENU, EMPTY, i);
	check_refused(fd, VIDIOC_QUERYMENU, V4L2_CID_BRIGHTNESS, 0);
	check_refused(fd, VIDIOC_QUERYMENU, V4L2_CID_CONTRAST, 0);
}

static void lists_integer_menus(void)
{
	int fd = open_node(0);
	struct v4l2_querymenu last = item(fd, NUMBERS, 3);

	CHECK_EQ(item(fd, NUMBERS, 0).value, INT64_MIN);
	check_refused(fd, VIDIOC_QUERYMENU, NUMBERS, 1);
	CHECK_EQ(item(fd, NUMBERS, 2).value, -1);
	CHECK_EQ(last.value, INT64_MAX);
	CHECK(is_filled(last.name + 8, sizeof(last.name) - 8, 0));
}

static void cuts_and_pads_names(void)
{
	int fd = open_node(0);

	check_name(query(fd, BITS).name, "Bits");
	check_name(query_extended(fd, BITS).name, "Bits");
	check_name(query(fd, LONG_NAME).name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ01234");
	check_name(query_extended(fd, LONG_NAME).name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ01234");
	check_name(item(fd, HOLES, 5).name, "abcdefghijklmnopqrstuvwxyz01234");
}

static void zeroes_reserved(void)
{
	int fd = open_node(0);

	for (uint32_t id = BITS; id <= LONG_NAME; id++) {
		struct v4l2_queryctrl plain = query(fd, id);
		struct v4l2_query_ext_ctrl extended = query_extended(fd, id);

		CHECK(is_filled(plain.reserved, sizeof(plain.reserved), 0));
		CHECK(is_filled(extended.reserved, sizeof(extended.reserved), 0));
	}
}

static void has_no_ioctls(void)
{
	static const unsigned long requests[] = { VIDIOC_QUERYCTRL,   VIDIOC_QUERY_EXT_CTRL,
						  VIDIOC_QUERYMENU,   VIDIOC_G_CTRL,
						  VIDIOC_S_EXT_CTRLS, VIDIOC_SUBSCRIBE_EVENT };
	union argument argument = { .extended = { .id = V4L2_CID_BRIGHTNESS } };
	int fd = open_node(0);

	for (size_t i = 0; i < COUNT(requests); i++)
		CHECK_ERRNO(ioctl(fd, requests[i], &argument), ENOTTY);
}

static const struct test_case cases[] = {
	TEST_CASE(walks_plain),
	TEST_CASE(walks_compound),
	TEST_CASE(walks_both),
	TEST_CASE(walks_by_id),
	TEST_CASE(walks_private_aliases),
	TEST_CASE(has_no_private_aliases),
	TEST_CASE(has_classes),
	TEST_CASE(has_no_classes),
	TEST_CASE(keeps_bit_31),
	TEST_CASE(hides_wide_range),
	TEST_CASE(describes_compounds),
	TEST_CASE(describes_arrays),
	TEST_CASE(lists_menus),
	TEST_CASE(lists_integer_menus),
	TEST_CASE(cuts_and_pads_names),
	TEST_CASE(zeroes_reserved),
	TEST_CASE(has_no_ioctls),
};
TEST_MAIN(cases)
