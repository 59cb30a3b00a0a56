/* The modes of epoll, and sets inside others. Needs a brightness. */
#include "controls.h"

#include <sys/epoll.h>

#define COOKIE UINT64_C(0x1122334455667788)

static int camera, writer;

static int change_set(int epoll, int operation, int fd, uint32_t events)
{
	struct epoll_event event = { events, { .u64 = COOKIE } };

	return epoll_ctl(epoll, operation, fd, &event);
}

static int make_set(int fd, uint32_t events)
{
	int epoll = epoll_create1(0);

	CHECK_EQ(change_set(epoll, EPOLL_CTL_ADD, fd, events), 0);
	return epoll;
}

static int watch_camera(uint32_t events)
{
	camera = open_listener(O_NONBLOCK);
	writer = open_node(0);
	return make_set(camera, events);
}

/* The events of the set's only member. */
static uint32_t reported(int epoll, int milliseconds)
{
	struct epoll_event events[4];
	int count = epoll_wait(epoll, events, 4, milliseconds);

	if (!count)
		return 0;
	CHECK_EQ(count, 1);
	CHECK_EQ(events[0].data.u64, COOKIE);
	return events[0].events;
}

static void edge(void)
{
	int epoll = watch_camera(EPOLLPRI | EPOLLET);

	for (int i = 0; i < 4; i++) {
		CHECK_EQ(reported(epoll, 0), 0);
		change_brightness(writer);
		CHECK_EQ(reported(epoll, 0), EPOLLPRI);
		/* A new event is an edge whether or not the last was taken. */
		if (i % 2)
			dequeue(camera);
	}
}

static void oneshot(void)
{
	int epoll = watch_camera(EPOLLPRI | EPOLLONESHOT);

	change_brightness(writer);
	CHECK_EQ(reported(epoll, 0), EPOLLPRI);
	change_brightness(writer);
	CHECK_EQ(reported(epoll, 0), 0);
	CHECK_EQ(change_set(epoll, EPOLL_CTL_MOD, camera, EPOLLPRI | EPOLLONESHOT), 0);
	CHECK_EQ(reported(epoll, 0), EPOLLPRI);
	CHECK_EQ(reported(epoll, 0), 0);
}

static void membership(void)
{
	int epoll = watch_camera(0);

	change_brightness(writer);
	CHECK_EQ(reported(epoll, 1), 0);
	CHECK_ERRNO(change_set(epoll, EPOLL_CTL_ADD, camera, EPOLLPRI), EEXIST);
	CHECK_EQ(change_set(epoll, EPOLL_CTL_MOD, camera, EPOLLPRI), 0);
	CHECK_EQ(reported(epoll, 0), EPOLLPRI);
	CHECK_EQ(epoll_ctl(epoll, EPOLL_CTL_DEL, camera, NULL), 0);
	CHECK_EQ(reported(epoll, 0), 0);
	CHECK_ERRNO(change_set(epoll, EPOLL_CTL_MOD, camera, EPOLLPRI), ENOENT);
	CHECK_EQ(change_set(epoll, EPOLL_CTL_ADD, camera, EPOLLPRI), 0);
	CHECK_EQ(reported(epoll, 0), EPOLLPRI);
	CHECK_EQ(close(camera), 0);
	CHECK_EQ(reported(epoll, 0), 0);
}

static void check_nested(int inner, int outer, uint32_t (*wait)(int outer, int milliseconds))
{
	pid_t child;

	CHECK_EQ(wait(outer, 0), 0);
	change_brightness(writer);
	CHECK_EQ(wait(outer, 0), POLLIN);
	CHECK_EQ(reported(inner, 0), EPOLLPRI);
	dequeue(camera);
	CHECK_EQ(wait(outer, 0), 0);
	child = change_when_blocked(writer);
	CHECK_EQ(wait(outer, PATIENCE_MS), POLLIN);
	CHECK_EQ(reported(inner, 0), EPOLLPRI);
	join_child(child);
}

static void inside_epoll(void)
{
	int inner = watch_camera(EPOLLPRI);

	check_nested(inner, make_set(inner, EPOLLIN), reported);
}

static uint32_t polled(int epoll, int milliseconds)
{
	struct pollfd entry = { epoll, POLLIN, 0 };

	CHECK(poll(&entry, 1, milliseconds) >= 0);
	return entry.revents;
}

static void inside_poll(void)
{
	int inner = watch_camera(EPOLLPRI);

	check_nested(inner, inner, polled);
}

static void across_fork(void)
{
	int epoll = watch_camera(EPOLLPRI);
	pid_t child;

	change_brightness(writer);
	child = start_child();
	if (!child) {
		CHECK_EQ(reported(epoll, 0), EPOLLPRI);
		_exit(close(camera) || close(epoll));
	}
	join_child(child);
	CHECK_EQ(reported(epoll, 0), EPOLLPRI);
}

/* Rust's mio registers through a duplicate of the set. */
static void duplicated_set(void)
{
	int epoll = watch_camera(0), copy = dup(epoll);

	change_brightness(writer);
	CHECK_ERRNO(change_set(copy, EPOLL_CTL_ADD, camera, EPOLLPRI), EEXIST);
	CHECK_EQ(change_set(copy, EPOLL_CTL_MOD, camera, EPOLLPRI), 0);
	CHECK_EQ(reported(epoll, 0), EPOLLPRI);
	CHECK_EQ(close(epoll), 0);
	CHECK_EQ(reported(copy, 0), EPOLLPRI);
	CHECK_EQ(epoll_ctl(copy, EPOLL_CTL_DEL, camera, NULL), 0);
	CHECK_EQ(reported(copy, 0), 0);
}

static const struct test_case cases[] = {
	TEST_CASE(edge),	   TEST_CASE(oneshot),	   TEST_CASE(membership),
	TEST_CASE(inside_epoll),   TEST_CASE(inside_poll), TEST_CASE(across_fork),
	TEST_CASE(duplicated_set),
};
TEST_MAIN(cases)
