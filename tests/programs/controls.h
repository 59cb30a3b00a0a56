/* Shared by the controls-*.c and events-*.c programs, which run with a fake /dev/video0. */
#ifndef CAMSHIM_TESTS_CONTROLS_H
#define CAMSHIM_TESTS_CONTROLS_H

#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"
#include "profile/v4l2.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
/* The first id of the fixtures' own controls. */
#define CUSTOM 0x0098f000
/* Fills what a call must overwrite or leave alone. */
#define JUNK 0xa5
/* Only a failing test waits this long. */
#define PATIENCE_MS 20000

/* The controls of fixtures/controls/types.yaml. */
enum {
	BITS = CUSTOM,
	WIDE,
	TEXT,
	HOLES,
	EMPTY,
	NUMBERS,
	CUBE,
	LIST,
	OLD_SLICE,
	OLD_MATRIX,
	UNKNOWN,
	LONG_NAME,
	SEQUENCE = 0x009af000,
	CUBE_ELEMS = 2 * 3 * 4 * 5,
};

static inline int open_node(int flags)
{
	int fd = open("/dev/video0", O_RDWR | flags);

	CHECK(fd >= 0);
	return fd;
}

static inline bool is_filled(const void *start, size_t size, uint8_t byte)
{
	for (size_t i = 0; i < size; i++)
		if (((const uint8_t *)start)[i] != byte)
			return false;
	return true;
}

static inline struct v4l2_queryctrl query(int fd, uint32_t id)
{
	struct v4l2_queryctrl answer;

	memset(&answer, JUNK, sizeof(answer));
	answer.id = id;
	CHECK_EQ(ioctl(fd, VIDIOC_QUERYCTRL, &answer), 0);
	return answer;
}

static inline struct v4l2_query_ext_ctrl query_extended(int fd, uint32_t id)
{
	struct v4l2_query_ext_ctrl answer;

	memset(&answer, JUNK, sizeof(answer));
	answer.id = id;
	CHECK_EQ(ioctl(fd, VIDIOC_QUERY_EXT_CTRL, &answer), 0);
	return answer;
}

/* G_CTRL or S_CTRL. */
static inline int call_single(int fd, unsigned long request, uint32_t id, int32_t value)
{
	struct v4l2_control control = { id, value };

	return ioctl(fd, request, &control);
}

static inline int32_t get(int fd, uint32_t id)
{
	struct v4l2_control control = { .id = id };

	CHECK_EQ(ioctl(fd, VIDIOC_G_CTRL, &control), 0);
	return control.value;
}

static inline void set(int fd, uint32_t id, int32_t value)
{
	CHECK_EQ(call_single(fd, VIDIOC_S_CTRL, id, value), 0);
}

/* An extended call with one entry. */
static inline int call_entry(int fd, unsigned long request, uint32_t which,
			     struct v4l2_ext_control *entry)
{
	struct v4l2_ext_controls list = { .which = which, .count = 1, .controls = entry };

	return ioctl(fd, request, &list);
}

static inline int call_number(int fd, unsigned long request, uint32_t id, int32_t value)
{
	struct v4l2_ext_control entry = { .id = id, .value = value };

	return call_entry(fd, request, 0, &entry);
}

static inline int call_payload(int fd, unsigned long request, uint32_t id, void *bytes, size_t size)
{
	struct v4l2_ext_control entry = { .id = id, .size = size, .ptr = bytes };

	return call_entry(fd, request, 0, &entry);
}

static inline void subscribe(int fd, uint32_t id, uint32_t flags)
{
	struct v4l2_event_subscription request = { V4L2_EVENT_CTRL, id, flags, { 0 } };

	CHECK_EQ(ioctl(fd, VIDIOC_SUBSCRIBE_EVENT, &request), 0);
}

/* Opens the node and subscribes to the brightness. */
static inline int open_listener(int flags)
{
	int fd = open_node(flags);

	subscribe(fd, V4L2_CID_BRIGHTNESS, 0);
	return fd;
}

/* Gives the new value. */
static inline int32_t change_brightness(int fd)
{
	int32_t value = (get(fd, V4L2_CID_BRIGHTNESS) + 1) % 256;

	set(fd, V4L2_CID_BRIGHTNESS, value);
	return value;
}

static inline struct v4l2_event dequeue(int fd)
{
	struct v4l2_event event;

	memset(&event, JUNK, sizeof(event));
	CHECK_EQ(ioctl(fd, VIDIOC_DQEVENT, &event), 0);
	return event;
}

static inline bool has_event(int fd)
{
	struct pollfd entry = { fd, POLLPRI, 0 };

	return poll(&entry, 1, 0) == 1 && entry.revents == POLLPRI;
}

/* The child ends with its parent, so that a failed check leaves nothing running. */
static inline pid_t start_child(void)
{
	pid_t child = fork();

	CHECK(child >= 0);
	if (!child)
		CHECK_EQ(prctl(PR_SET_PDEATHSIG, SIGKILL), 0);
	return child;
}

static inline void join_child(pid_t child)
{
	int status;

	CHECK_EQ(waitpid(child, &status, 0), child);
	CHECK_EQ(status, 0);
}

static inline void kill_child(pid_t child)
{
	int status;

	CHECK_EQ(kill(child, SIGKILL), 0);
	CHECK_EQ(waitpid(child, &status, 0), child);
	CHECK(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
}

/* Returns once the process sleeps in a system call. */
static inline void await_blocked(pid_t process)
{
	char path[40], state = 0;

	snprintf(path, sizeof(path), "/proc/%d/stat", (int)process);
	while (state != 'S') {
		FILE *file = fopen(path, "r");

		CHECK(file);
		CHECK_EQ(fscanf(file, "%*s (%*[^)]) %c", &state), 1);
		CHECK(state != 'Z');
		fclose(file);
		sched_yield();
	}
}

/* Starts a process that changes the brightness once this one is blocked. */
static inline pid_t change_when_blocked(int fd)
{
	pid_t child = start_child();

	if (child)
		return child;
	await_blocked(getppid());
	change_brightness(fd);
	_exit(0);
}

#endif
