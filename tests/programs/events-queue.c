/* Subscribing and dequeuing. Needs a brightness and a contrast. */
#include "controls.h"

#include <pthread.h>

static void does_not_block(void)
{
	int fd = open_listener(O_NONBLOCK), later = open_listener(0);
	struct v4l2_event event;

	CHECK_ERRNO(ioctl(fd, VIDIOC_DQEVENT, &event), ENOENT);
	CHECK_EQ(fcntl(later, F_SETFL, O_NONBLOCK), 0);
	CHECK_ERRNO(ioctl(later, VIDIOC_DQEVENT, &event), ENOENT);
	later = open_listener(0);
	CHECK_EQ(ioctl(later, FIONBIO, &(int){ 1 }), 0);
	CHECK_ERRNO(ioctl(later, VIDIOC_DQEVENT, &event), ENOENT);
}

static void blocks(void)
{
	int fd = open_listener(0), writer = open_node(0);
	pid_t child = change_when_blocked(writer);
	struct v4l2_event event = dequeue(fd);

	join_child(child);
	CHECK_EQ(event.type, V4L2_EVENT_CTRL);
	CHECK_EQ(event.id, V4L2_CID_BRIGHTNESS);
	CHECK_EQ(event.u.ctrl.value, get(fd, V4L2_CID_BRIGHTNESS));
	CHECK(is_filled(event.reserved, sizeof(event.reserved), 0));
}

static void *change_later(void *fd)
{
	await_blocked(getpid());
	change_brightness(*(int *)fd);
	return NULL;
}

static void blocks_one_thread(void)
{
	int fd = open_node(0);
	pthread_t thread;

	subscribe(fd, V4L2_CID_BRIGHTNESS, V4L2_EVENT_SUB_FL_ALLOW_FEEDBACK);
	CHECK_EQ(pthread_create(&thread, NULL, change_later, &fd), 0);
	CHECK_EQ(dequeue(fd).id, V4L2_CID_BRIGHTNESS);
	CHECK_EQ(pthread_join(thread, NULL), 0);
}

static int handled[2];

static void note_signal(int number)
{
	(void)number;
	if (write(handled[1], "", 1) != 1)
		_exit(1);
}

/* Signals a child that is blocked in DQEVENT, and returns once its handler has run. */
static pid_t interrupt_waiter(int signal_flags)
{
	struct sigaction action = { .sa_handler = note_signal, .sa_flags = signal_flags };
	int fd = open_listener(0);
	struct v4l2_event event;
	pid_t child;
	char byte;

	CHECK_EQ(pipe(handled), 0);
	CHECK_EQ(sigaction(SIGUSR1, &action, NULL), 0);
	child = start_child();
	if (!child) {
		if (signal_flags & SA_RESTART)
			CHECK_EQ(dequeue(fd).id, V4L2_CID_BRIGHTNESS);
		else
			CHECK_ERRNO(ioctl(fd, VIDIOC_DQEVENT, &event), EINTR);
		_exit(0);
	}
	await_blocked(child);
	CHECK_EQ(kill(child, SIGUSR1), 0);
	CHECK_EQ(read(handled[0], &byte, 1), 1);
	return child;
}

static void is_interrupted(void)
{
	join_child(interrupt_waiter(0));
}

static void is_restarted(void)
{
	pid_t child = interrupt_waiter(SA_RESTART);

	await_blocked(child);
	change_brightness(open_node(0));
	join_child(child);
}

static void merges(void)
{
	int fd = open_listener(O_NONBLOCK), writer = open_node(0), last;
	struct v4l2_event event;

	change_brightness(writer);
	subscribe(fd, V4L2_CID_CONTRAST, V4L2_EVENT_SUB_FL_SEND_INITIAL);
	last = change_brightness(writer);
	event = dequeue(fd);
	CHECK_EQ(event.id, V4L2_CID_CONTRAST);
	CHECK_EQ(event.sequence, 1);
	CHECK_EQ(event.pending, 1);
	CHECK(has_event(fd));
	event = dequeue(fd);
	CHECK_EQ(event.u.ctrl.value, last);
	CHECK_EQ(event.sequence, 2);
	CHECK_EQ(event.pending, 0);
	CHECK(!has_event(fd));
}

static void unsubscribes(void)
{
	struct v4l2_event_subscription all = { .type = V4L2_EVENT_ALL };
	int fd = open_listener(0), writer = open_node(0);

	change_brightness(writer);
	CHECK(has_event(fd));
	CHECK_EQ(ioctl(fd, VIDIOC_UNSUBSCRIBE_EVENT, &all), 0);
	CHECK(!has_event(fd));
	change_brightness(writer);
	CHECK(!has_event(fd));
}

/* Runs the command in the arguments, and changes the brightness until it has ended. */
static void wakes_command(void)
{
	int fd = open_node(0), status;
	pid_t child = start_child();

	if (!child) {
		execvp(test_arguments[0], test_arguments);
		_exit(127);
	}
	while (!waitpid(child, &status, WNOHANG)) {
		change_brightness(fd);
		sched_yield();
	}
	CHECK_EQ(status, 0);
}

static const struct test_case cases[] = {
	TEST_CASE(does_not_block), TEST_CASE(blocks),	     TEST_CASE(blocks_one_thread),
	TEST_CASE(is_interrupted), TEST_CASE(is_restarted),  TEST_CASE(merges),
	TEST_CASE(unsubscribes),   TEST_CASE(wakes_command),
};
TEST_MAIN(cases)
