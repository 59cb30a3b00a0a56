/* POLLPRI through the waiting function that the first argument names. Needs a brightness. */
#include "controls.h"

#include <dlfcn.h>
#include <sys/epoll.h>
#include <sys/select.h>

enum {
	CAMERA = 1,
	PIPE = 2
};

/* As the symbols without a time64 suffix take them, whatever the build's flags. */
struct long_time {
	long seconds, fraction;
};

static int camera, writer, ends[2];
/* The signal mask during the wait, for the functions that take one. */
static const sigset_t *mask;

#define FUNCTION(...) ((int (*)(__VA_ARGS__))function())

static bool named(const char *part)
{
	return strstr(test_arguments[0], part);
}

/* By name, because the headers redirect a written call according to the build's flags. */
static void *function(void)
{
	void *address = dlsym(RTLD_DEFAULT, test_arguments[0]);

	if (!address)
		exit(77);
	return address;
}

static int wait_by_poll(int milliseconds, struct long_time *time)
{
	struct pollfd fds[] = { { camera, POLLPRI, -1 }, { ends[0], POLLIN, -1 } };
	int count;

	if (named("__ppoll_chk"))
		count = FUNCTION(void *, nfds_t, void *, const void *, size_t)(fds, 2, time, mask,
									       sizeof(fds));
	else if (named("__poll_chk"))
		count = FUNCTION(void *, nfds_t, int, size_t)(fds, 2, milliseconds, sizeof(fds));
	else if (named("ppoll"))
		count = FUNCTION(void *, nfds_t, void *, const void *)(fds, 2, time, mask);
	else
		count = FUNCTION(void *, nfds_t, int)(fds, 2, milliseconds);
	if (count < 0)
		return -1;
	CHECK_EQ(fds[0].revents & ~POLLPRI, 0);
	CHECK_EQ(count, !!fds[0].revents + !!fds[1].revents);
	return (fds[0].revents ? CAMERA : 0) | (fds[1].revents ? PIPE : 0);
}

static int wait_by_select(struct long_time *time)
{
	fd_set reading, urgent;
	int count;

	FD_ZERO(&reading);
	FD_ZERO(&urgent);
	FD_SET(ends[0], &reading);
	FD_SET(camera, &urgent);
	if (named("pselect")) {
		count = FUNCTION(int, void *, void *, void *, void *,
				 const void *)(FD_SETSIZE, &reading, NULL, &urgent, time, mask);
	} else {
		time->fraction /= 1000;
		count = FUNCTION(int, void *, void *, void *, void *)(FD_SETSIZE, &reading, NULL,
								      &urgent, time);
	}
	if (count < 0)
		return -1;
	CHECK_EQ(count, !!FD_ISSET(camera, &urgent) + !!FD_ISSET(ends[0], &reading));
	return (FD_ISSET(camera, &urgent) ? CAMERA : 0) | (FD_ISSET(ends[0], &reading) ? PIPE : 0);
}

static int wait_by_epoll(int milliseconds, struct long_time *time)
{
	static int epoll;
	struct epoll_event events[4] = { { EPOLLPRI, { .u64 = CAMERA } },
					 { EPOLLIN, { .u64 = PIPE } } };
	int count, ready = 0;

	if (!epoll) {
		epoll = epoll_create1(0);
		CHECK_EQ(epoll_ctl(epoll, EPOLL_CTL_ADD, camera, &events[0]), 0);
		CHECK_EQ(epoll_ctl(epoll, EPOLL_CTL_ADD, ends[0], &events[1]), 0);
	}
	if (named("pwait2"))
		count = FUNCTION(int, void *, int, void *, const void *)(epoll, events, 4, time,
									 mask);
	else if (named("pwait"))
		count = FUNCTION(int, void *, int, int, const void *)(epoll, events, 4,
								      milliseconds, mask);
	else
		count = FUNCTION(int, void *, int, int)(epoll, events, 4, milliseconds);
	if (count < 0 && errno == ENOSYS)
		exit(77);
	for (int i = 0; i < count; i++) {
		CHECK_EQ(events[i].events, events[i].data.u64 == CAMERA ? EPOLLPRI : EPOLLIN);
		ready += (int)events[i].data.u64;
	}
	return count < 0 ? -1 : ready;
}

/* Gives which of CAMERA and PIPE are ready, or -1. */
static int wait_for(int milliseconds)
{
	struct long_time time = { milliseconds / 1000, milliseconds % 1000 * 1000000L };

	if (named("epoll"))
		return wait_by_epoll(milliseconds, &time);
	return named("select") ? wait_by_select(&time) : wait_by_poll(milliseconds, &time);
}

static void check_level(void)
{
	char byte;

	CHECK_EQ(wait_for(0), 0);
	change_brightness(writer);
	CHECK_EQ(wait_for(0), CAMERA);
	CHECK_EQ(write(ends[1], "", 1), 1);
	CHECK_EQ(wait_for(PATIENCE_MS), CAMERA | PIPE);
	dequeue(camera);
	CHECK_EQ(wait_for(PATIENCE_MS), PIPE);
	CHECK_EQ(read(ends[0], &byte, 1), 1);
}

static void check_timeout(void)
{
	struct timespec start, end;

	clock_gettime(CLOCK_MONOTONIC, &start);
	CHECK_EQ(wait_for(5), 0);
	clock_gettime(CLOCK_MONOTONIC, &end);
	CHECK((end.tv_sec - start.tv_sec) * 1000000000LL + end.tv_nsec - start.tv_nsec >= 5000000);
}

static void check_wake(void)
{
	pid_t child = change_when_blocked(writer);

	CHECK_EQ(wait_for(PATIENCE_MS), CAMERA);
	join_child(child);
	dequeue(camera);
}

static void ignore(int number)
{
	(void)number;
}

/* These calls are not restarted, even under SA_RESTART. */
static void check_interrupt(void)
{
	struct sigaction action = { .sa_handler = ignore, .sa_flags = SA_RESTART };
	pid_t child;

	CHECK_EQ(sigaction(SIGUSR1, &action, NULL), 0);
	child = start_child();
	if (!child) {
		await_blocked(getppid());
		_exit(kill(getppid(), SIGUSR1));
	}
	CHECK_ERRNO(wait_for(PATIENCE_MS), EINTR);
	join_child(child);
}

/* A ready descriptor wins over a signal that the mask would let through. */
static void check_mask(void)
{
	static sigset_t usual;
	sigset_t blocked;

	sigemptyset(&blocked);
	sigaddset(&blocked, SIGUSR1);
	CHECK_EQ(sigprocmask(SIG_BLOCK, &blocked, &usual), 0);
	mask = &usual;
	CHECK_EQ(raise(SIGUSR1), 0);
	change_brightness(writer);
	CHECK_EQ(wait_for(PATIENCE_MS), CAMERA);
	dequeue(camera);
	CHECK_ERRNO(wait_for(PATIENCE_MS), EINTR);
}

static void waits(void)
{
	camera = open_listener(O_NONBLOCK);
	writer = open_node(0);
	CHECK_EQ(pipe(ends), 0);
	check_level();
	check_timeout();
	check_wake();
	check_interrupt();
	if (named("ppoll") || named("pselect") || named("pwait"))
		check_mask();
}

static const struct test_case cases[] = { TEST_CASE(waits) };
TEST_MAIN(cases)
