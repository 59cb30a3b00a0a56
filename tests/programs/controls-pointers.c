/* Bad pointers give EFAULT. Runs on fixtures/controls/types.yaml. */
#include "controls.h"

#include <pthread.h>
#include <sys/mman.h>

static const unsigned long extended_requests[] = { VIDIOC_G_EXT_CTRLS, VIDIOC_S_EXT_CTRLS,
						   VIDIOC_TRY_EXT_CTRLS };

/* Copies the bytes so that the last `overhang` of them lie in a page with this protection. */
static void *place(const void *bytes, size_t size, size_t overhang, int protection)
{
	size_t page = sysconf(_SC_PAGESIZE);
	char *pages =
		mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	char *start = pages + page + overhang - size;

	CHECK(pages != MAP_FAILED);
	memcpy(start, bytes, size);
	CHECK_EQ(mprotect(pages + page, page, protection), 0);
	return start;
}

/* Gives the n-th way in which an object that a call writes can be bad, and names it. */
enum {
	WAYS = 7
};

static void *spoil(int way, const void *bytes, size_t size)
{
	static const char *const names[WAYS] = { "null",
						 "unmapped",
						 "last address",
						 "no access",
						 "read-only",
						 "runs into no access",
						 "runs into read-only" };

	test_subject = names[way];
	if (way < 3)
		return (void *[]){ NULL, (void *)4096, (void *)UINTPTR_MAX }[way];
	return place(bytes, size, way < 5 ? size : 1, way % 2 ? PROT_NONE : PROT_READ);
}

static void check_argument(int fd, unsigned long request, const void *valid)
{
	size_t size = _IOC_SIZE(request);

	for (int way = 0; way < WAYS; way++)
		CHECK_ERRNO(ioctl(fd, request, spoil(way, valid, size)), EFAULT);
	test_subject = "valid";
	CHECK_EQ(ioctl(fd, request, place(valid, size, 0, PROT_NONE)), 0);
	CHECK_EQ(ioctl(fd, request, place(valid, size, size / 2, PROT_READ | PROT_WRITE)), 0);
}

static void arguments(void)
{
	struct v4l2_ext_control entry = { .id = V4L2_CID_BRIGHTNESS };
	struct v4l2_ext_controls list = { .count = 1, .controls = &entry };
	int fd = open_node(0);

	check_argument(fd, VIDIOC_QUERYCAP, &(struct v4l2_capability){ 0 });
	check_argument(fd, VIDIOC_QUERYCTRL, &(struct v4l2_queryctrl){ .id = BITS });
	check_argument(fd, VIDIOC_QUERY_EXT_CTRL, &(struct v4l2_query_ext_ctrl){ .id = BITS });
	check_argument(fd, VIDIOC_QUERYMENU, &(struct v4l2_querymenu){ .id = HOLES, .index = 2 });
	check_argument(fd, VIDIOC_G_CTRL, &(struct v4l2_control){ .id = BITS });
	check_argument(fd, VIDIOC_S_CTRL, &(struct v4l2_control){ .id = BITS });
	check_argument(fd, VIDIOC_G_PRIORITY, &(uint32_t){ 0 });
	for (size_t i = 0; i < COUNT(extended_requests); i++)
		check_argument(fd, extended_requests[i], &list);
}

static void *run_arguments(void *unused)
{
	arguments();
	return unused;
}

static void arguments_in_thread(void)
{
	pthread_t thread;

	CHECK_EQ(pthread_create(&thread, NULL, run_arguments, NULL), 0);
	CHECK_EQ(pthread_join(thread, NULL), 0);
}

static void event_arguments(void)
{
	struct v4l2_event_subscription request = { V4L2_EVENT_CTRL, V4L2_CID_BRIGHTNESS, 0, { 0 } };
	void *constant = place(&request, sizeof(request), sizeof(request), PROT_READ);
	int fd = open_node(O_NONBLOCK), writer = open_node(0);
	struct v4l2_event event = { 0 };

	CHECK_ERRNO(ioctl(fd, VIDIOC_SUBSCRIBE_EVENT, NULL), EFAULT);
	CHECK_ERRNO(ioctl(fd, VIDIOC_UNSUBSCRIBE_EVENT, NULL), EFAULT);
	CHECK_ERRNO(ioctl(fd, VIDIOC_S_PRIORITY, NULL), EFAULT);
	/* Nothing is written back to a subscription. */
	CHECK_EQ(ioctl(fd, VIDIOC_SUBSCRIBE_EVENT, constant), 0);
	for (int way = 0; way < WAYS; way++) {
		change_brightness(writer);
		CHECK_ERRNO(ioctl(fd, VIDIOC_DQEVENT, spoil(way, &event, sizeof(event))), EFAULT);
	}
}

static void entries(void)
{
	struct v4l2_ext_control entry = { .id = V4L2_CID_BRIGHTNESS };
	int fd = open_node(0);

	for (size_t i = 0; i < COUNT(extended_requests); i++)
		for (int way = 0; way < WAYS; way++)
			CHECK_ERRNO(call_entry(fd, extended_requests[i], 0,
					       spoil(way, &entry, sizeof(entry))),
				    EFAULT);
}

static void check_payload(int fd, uint32_t id, const void *valid, size_t size)
{
	for (size_t i = 0; i < COUNT(extended_requests); i++)
		for (int way = 0; way < WAYS; way++)
			CHECK_ERRNO(call_payload(fd, extended_requests[i], id,
						 spoil(way, valid, size), size),
				    EFAULT);
}

static void payloads(void)
{
	uint16_t cube[CUBE_ELEMS] = { 0 };
	uint32_t list[3] = { 0 };
	int fd = open_node(0);

	check_payload(fd, CUBE, cube, sizeof(cube));
	check_payload(fd, LIST, list, sizeof(list));
	check_payload(fd, UNKNOWN, list, sizeof(list));
	check_payload(fd, TEXT, "abcdef", 7);
}

static void half_readable_payload(void)
{
	uint16_t cube[CUBE_ELEMS] = { 500 };
	void *half = place(cube, sizeof(cube), sizeof(cube) / 2, PROT_NONE);
	int fd = open_node(0);

	CHECK_ERRNO(call_payload(fd, VIDIOC_S_EXT_CTRLS, CUBE, half, sizeof(cube)), EFAULT);
	CHECK_EQ(call_payload(fd, VIDIOC_G_EXT_CTRLS, CUBE, cube, sizeof(cube)), 0);
	CHECK_EQ(cube[0], 20);
}

static const struct test_case cases[] = {
	TEST_CASE(arguments),	    TEST_CASE(arguments_in_thread),
	TEST_CASE(event_arguments), TEST_CASE(entries),
	TEST_CASE(payloads),	    TEST_CASE(half_readable_payload),
};
TEST_MAIN(cases)
