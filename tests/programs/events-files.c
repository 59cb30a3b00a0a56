/* What belongs to the open file, and what to the device. Needs a brightness. */
#include "controls.h"

#include <sys/socket.h>

/* Where a program that was executed finds the file. */
#define INHERITED 40

static uint32_t highest_priority(int fd)
{
	uint32_t priority = 0;

	CHECK_EQ(ioctl(fd, VIDIOC_G_PRIORITY, &priority), 0);
	return priority;
}

static int set_priority(int fd, uint32_t priority)
{
	return ioctl(fd, VIDIOC_S_PRIORITY, &priority);
}

static void priority(void)
{
	int high = open_node(0), low = open_node(0);

	CHECK_EQ(highest_priority(low), V4L2_PRIORITY_INTERACTIVE);
	CHECK_ERRNO(set_priority(high, V4L2_PRIORITY_UNSET), EINVAL);
	CHECK_ERRNO(set_priority(high, V4L2_PRIORITY_RECORD + 1), EINVAL);
	CHECK_EQ(set_priority(high, V4L2_PRIORITY_RECORD), 0);
	CHECK_EQ(highest_priority(low), V4L2_PRIORITY_RECORD);
	CHECK_ERRNO(call_single(low, VIDIOC_S_CTRL, V4L2_CID_BRIGHTNESS, 1), EBUSY);
	CHECK_ERRNO(call_number(low, VIDIOC_S_EXT_CTRLS, V4L2_CID_BRIGHTNESS, 1), EBUSY);
	CHECK_ERRNO(set_priority(low, V4L2_PRIORITY_RECORD), EBUSY);
	CHECK_EQ(call_number(low, VIDIOC_TRY_EXT_CTRLS, V4L2_CID_BRIGHTNESS, 1), 0);
	change_brightness(high);
	CHECK_EQ(set_priority(high, V4L2_PRIORITY_BACKGROUND), 0);
	CHECK_ERRNO(call_single(high, VIDIOC_S_CTRL, V4L2_CID_BRIGHTNESS, 1), EBUSY);
	change_brightness(low);
}

/* A file with the highest priority, a subscription and an unread event. */
static int open_marked(void)
{
	int fd = open_node(O_NONBLOCK);

	subscribe(fd, V4L2_CID_BRIGHTNESS,
		  V4L2_EVENT_SUB_FL_SEND_INITIAL | V4L2_EVENT_SUB_FL_ALLOW_FEEDBACK);
	CHECK_EQ(set_priority(fd, V4L2_PRIORITY_RECORD), 0);
	return fd;
}

/* Polls first: no ioctl has yet shown the descriptor to be a camera. */
static void check_marked(int fd)
{
	int other;

	CHECK(has_event(fd));
	CHECK_EQ(dequeue(fd).sequence, 0);
	change_brightness(fd);
	CHECK_EQ(dequeue(fd).sequence, 1);
	other = open_node(0);
	CHECK_ERRNO(call_single(other, VIDIOC_S_CTRL, V4L2_CID_BRIGHTNESS, 1), EBUSY);
	CHECK_EQ(close(other), 0);
}

static void check_released(void)
{
	int fd = open_node(0);

	CHECK_EQ(highest_priority(fd), V4L2_PRIORITY_INTERACTIVE);
	change_brightness(open_node(0));
	CHECK(!has_event(fd));
}

static void follows_dup(void)
{
	int fd = open_marked(), copy = dup(fd);

	CHECK_EQ(close(fd), 0);
	check_marked(copy);
	CHECK_EQ(close(copy), 0);
	check_released();
}

static void follows_fork(void)
{
	int fd = open_marked();
	pid_t child = start_child();

	if (!child) {
		check_marked(fd);
		_exit(close(fd));
	}
	join_child(child);
	CHECK(!has_event(fd));
	change_brightness(fd);
	CHECK_EQ(dequeue(fd).sequence, 2);
}

static void follows_exec(void)
{
	if (test_arguments[0]) {
		check_marked(INHERITED);
		CHECK_EQ(close(INHERITED), 0);
		check_released();
	} else {
		int fd = open_marked();

		CHECK_EQ(dup2(fd, INHERITED), INHERITED);
		CHECK_EQ(fcntl(fd, F_SETFD, FD_CLOEXEC), 0);
		CHECK_EQ(execl("/proc/self/exe", "events-files", "follows_exec", "again", NULL), 0);
	}
}

enum transfer {
	SEND,
	RECEIVE,
	RECEIVE_MANY
};

/* Gives the descriptor in the message. */
static int transfer(int socket, enum transfer how, int fd)
{
	_Alignas(struct cmsghdr) char room[CMSG_SPACE(sizeof(fd))] = { 0 };
	char byte = 0;
	struct iovec part = { &byte, 1 };
	struct mmsghdr many = { .msg_hdr = { .msg_iov = &part,
					     .msg_iovlen = 1,
					     .msg_control = room,
					     .msg_controllen = sizeof(room) } };
	struct cmsghdr *header = (struct cmsghdr *)room;

	*header = (struct cmsghdr){ .cmsg_len = CMSG_LEN(sizeof(fd)),
				    .cmsg_level = SOL_SOCKET,
				    .cmsg_type = SCM_RIGHTS };
	memcpy(CMSG_DATA(header), &fd, sizeof(fd));
	if (how == SEND)
		CHECK_EQ(sendmsg(socket, &many.msg_hdr, 0), 1);
	else if (how == RECEIVE)
		CHECK_EQ(recvmsg(socket, &many.msg_hdr, 0), 1);
	else
		CHECK_EQ(recvmmsg(socket, &many, 1, 0, NULL), 1);
	memcpy(&fd, CMSG_DATA(header), sizeof(fd));
	return fd;
}

/* The sender has gone before the receiver, which never opened the node, takes the file. */
static void follows_socket(void)
{
	int ends[2], fd;
	pid_t child;

	CHECK_EQ(socketpair(AF_UNIX, SOCK_STREAM, 0, ends), 0);
	child = start_child();
	if (!child)
		_exit(close(transfer(ends[1], SEND, open_marked())));
	join_child(child);
	fd = transfer(ends[0], strcmp(test_arguments[0], "recvmsg") == 0 ? RECEIVE : RECEIVE_MANY,
		      -1);
	check_marked(fd);
	CHECK_EQ(close(fd), 0);
	check_released();
}

static void ends_with_process(void)
{
	int fd = open_node(0), status;
	pid_t child = start_child();

	if (!child) {
		open_marked();
		_exit(raise(SIGSTOP));
	}
	CHECK_EQ(waitpid(child, &status, WUNTRACED), child);
	CHECK_EQ(highest_priority(fd), V4L2_PRIORITY_RECORD);
	kill_child(child);
	check_released();
}

static void value_outlives_close(void)
{
	int fd = open_node(0), value = change_brightness(fd);

	CHECK_EQ(close(fd), 0);
	CHECK_EQ(get(open_node(0), V4L2_CID_BRIGHTNESS), value);
}

static const struct test_case cases[] = {
	TEST_CASE(priority),
	TEST_CASE(follows_dup),
	TEST_CASE(follows_fork),
	TEST_CASE(follows_exec),
	TEST_CASE(follows_socket),
	TEST_CASE(ends_with_process),
	TEST_CASE(value_outlives_close),
};
TEST_MAIN(cases)
