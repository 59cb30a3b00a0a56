/* A small V4L2 capture client for the stream-*.c programs. */
#pragma once

#include "check.h"

#include <fcntl.h>
#include <linux/videodev2.h>
#include <poll.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define CAPTURE V4L2_BUF_TYPE_VIDEO_CAPTURE
#define MS UINT64_C(1000000)

static inline int open_camera(int flags)
{
	int fd = open("/dev/video0", O_RDWR | flags);

	CHECK(fd >= 0);
	return fd;
}

static inline uint64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 * MS + now.tv_nsec;
}

static inline uint64_t stamp_ns(const struct v4l2_buffer *buffer)
{
	return buffer->timestamp.tv_sec * 1000 * MS + buffer->timestamp.tv_usec * UINT64_C(1000);
}

static inline int request(int fd, uint32_t memory, uint32_t count)
{
	struct v4l2_requestbuffers buffers = { .count = count, .type = CAPTURE, .memory = memory };

	return ioctl(fd, VIDIOC_REQBUFS, &buffers) ? -1 : (int)buffers.count;
}

static inline int turn(int fd, unsigned long on_or_off)
{
	return ioctl(fd, on_or_off, &(int){ CAPTURE });
}

static inline struct v4l2_buffer mapped_buffer(uint32_t index)
{
	return (struct v4l2_buffer){ .index = index, .type = CAPTURE, .memory = V4L2_MEMORY_MMAP };
}

static inline struct v4l2_buffer query(int fd, uint32_t index)
{
	struct v4l2_buffer buffer = mapped_buffer(index);

	CHECK_EQ(ioctl(fd, VIDIOC_QUERYBUF, &buffer), 0);
	return buffer;
}

static inline void enqueue(int fd, uint32_t index)
{
	struct v4l2_buffer buffer = mapped_buffer(index);

	CHECK_EQ(ioctl(fd, VIDIOC_QBUF, &buffer), 0);
}

static inline struct v4l2_buffer dequeue(int fd)
{
	struct v4l2_buffer buffer = mapped_buffer(0);

	CHECK_EQ(ioctl(fd, VIDIOC_DQBUF, &buffer), 0);
	return buffer;
}

static inline uint8_t *map(int fd, uint32_t index)
{
	struct v4l2_buffer buffer = query(fd, index);
	void *address = mmap(NULL, buffer.length, PROT_READ, MAP_SHARED, fd, buffer.m.offset);

	CHECK(address != MAP_FAILED);
	return address;
}

/* Streams with two buffers, of which the first `queued` are queued. */
static inline int start_stream(int flags, uint32_t queued)
{
	int fd = open_camera(flags);

	CHECK_EQ(request(fd, V4L2_MEMORY_MMAP, 2), 2);
	for (uint32_t i = 0; i < queued; i++)
		enqueue(fd, i);
	CHECK_EQ(turn(fd, VIDIOC_STREAMON), 0);
	return fd;
}

static inline int poll_for(int fd, short events, int milliseconds)
{
	struct pollfd wanted = { fd, events, 0 };

	CHECK(poll(&wanted, 1, milliseconds) >= 0);
	return wanted.revents;
}

static inline void check_child(pid_t child)
{
	int status;

	CHECK_EQ(waitpid(child, &status, 0), child);
	CHECK_EQ(status, 0);
}
