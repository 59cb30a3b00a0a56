/* Every way of getting at a frame must give the bytes that MMAP gives. */
#include "stream.h"

#include <pthread.h>
#include <sys/sendfile.h>
#include <sys/syscall.h>
#include <sys/uio.h>

#include <linux/dma-buf.h>

enum {
	FRAME_SIZE = 640 * 480 * 2
};

static uint8_t first_frame[FRAME_SIZE], other[FRAME_SIZE];

static void take_first_frame(void)
{
	int fd = start_stream(0, 1);
	uint8_t *frame = map(fd, 0);

	CHECK_EQ(dequeue(fd).bytesused, FRAME_SIZE);
	memcpy(first_frame, frame, FRAME_SIZE);
	CHECK(memcmp(first_frame, other, FRAME_SIZE) != 0);
	munmap(frame, FRAME_SIZE);
	close(fd);
}

static void capture_into(int fd, struct v4l2_buffer buffer, const void *memory)
{
	CHECK_EQ(ioctl(fd, VIDIOC_QBUF, &buffer), 0);
	CHECK_EQ(turn(fd, VIDIOC_STREAMON), 0);
	CHECK_EQ(ioctl(fd, VIDIOC_DQBUF, &buffer), 0);
	CHECK_EQ(buffer.flags & V4L2_BUF_FLAG_ERROR, 0);
	CHECK(memcmp(memory, first_frame, FRAME_SIZE) == 0);
}

static void user_pointer(void)
{
	struct v4l2_buffer buffer = { .type = CAPTURE, .memory = V4L2_MEMORY_USERPTR };
	int fd;

	take_first_frame();
	fd = open_camera(0);
	CHECK_EQ(request(fd, V4L2_MEMORY_USERPTR, 2), 2);
	buffer.length = FRAME_SIZE;
	CHECK_ERRNO(ioctl(fd, VIDIOC_QBUF, &buffer), EFAULT);
	buffer.m.userptr = (unsigned long)other;
	buffer.length--;
	CHECK_ERRNO(ioctl(fd, VIDIOC_QBUF, &buffer), EINVAL);
	buffer.length++;
	capture_into(fd, buffer, other);
}

static void user_pointer_unmapped(void)
{
	void *memory = mmap(NULL, FRAME_SIZE, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	struct v4l2_buffer buffer = { .type = CAPTURE,
				      .memory = V4L2_MEMORY_USERPTR,
				      .m.userptr = (unsigned long)memory,
				      .length = FRAME_SIZE };
	int fd = open_camera(0);

	CHECK_EQ(request(fd, V4L2_MEMORY_USERPTR, 2), 2);
	CHECK_EQ(ioctl(fd, VIDIOC_QBUF, &buffer), 0);
	CHECK_EQ(mprotect(memory, FRAME_SIZE, PROT_NONE), 0);
	CHECK_EQ(turn(fd, VIDIOC_STREAMON), 0);
	CHECK(dequeue(fd).flags & V4L2_BUF_FLAG_ERROR);
}

/* As libcamera does: the exported buffer outlives its queue and comes back as an import. */
static void export_and_import(void)
{
	struct v4l2_exportbuffer export = { .type = CAPTURE, .flags = O_RDWR | O_CLOEXEC };
	struct v4l2_buffer buffer = { .type = CAPTURE, .memory = V4L2_MEMORY_DMABUF };
	int fd;

	take_first_frame();
	fd = open_camera(0);
	CHECK_EQ(request(fd, V4L2_MEMORY_MMAP, 2), 2);
	CHECK_EQ(ioctl(fd, VIDIOC_EXPBUF, &export), 0);
	CHECK_EQ(fcntl(export.fd, F_GETFD), FD_CLOEXEC);
	CHECK_EQ(lseek(export.fd, 0, SEEK_END), FRAME_SIZE);
	CHECK_EQ(ioctl(export.fd, DMA_BUF_IOCTL_SYNC, &(struct dma_buf_sync){ DMA_BUF_SYNC_READ }),
		 0);
	CHECK_EQ(request(fd, V4L2_MEMORY_DMABUF, 2), 2);
	buffer.m.fd = open("/dev/zero", O_RDWR);
	CHECK_ERRNO(ioctl(fd, VIDIOC_QBUF, &buffer), EINVAL);
	buffer.m.fd = export.fd;
	capture_into(fd, buffer, mmap(NULL, FRAME_SIZE, PROT_READ, MAP_SHARED, export.fd, 0));
}

static void mapped_flag(void)
{
	int fd = start_stream(0, 0);
	uint8_t *frame = map(fd, 1);

	CHECK(!(query(fd, 0).flags & V4L2_BUF_FLAG_MAPPED));
	CHECK(query(fd, 1).flags & V4L2_BUF_FLAG_MAPPED);
	munmap(frame, FRAME_SIZE);
	CHECK(!(query(fd, 1).flags & V4L2_BUF_FLAG_MAPPED));
}

static void reads(void)
{
	int fd;

	take_first_frame();
	fd = open_camera(0);
	CHECK_EQ(read(fd, other, 1000), 1000);
	CHECK_EQ(read(fd, other + 1000, FRAME_SIZE - 2000), FRAME_SIZE - 2000);
	CHECK_ERRNO(read(open_camera(0), other, 1), EBUSY);
	CHECK_ERRNO(request(fd, V4L2_MEMORY_MMAP, 2), EBUSY);
	CHECK(memcmp(other, first_frame, FRAME_SIZE - 1000) == 0);
	CHECK_EQ(read(fd, other, 5000), 1000);
	CHECK_EQ(fread(other, 1, FRAME_SIZE, fdopen(fd, "r")), FRAME_SIZE);
	CHECK(memcmp(other, first_frame, FRAME_SIZE) != 0);
}

static void cannot_read(void)
{
	CHECK_ERRNO(read(open_camera(0), other, 1), EINVAL);
}

static void drawn_by_a_child(void)
{
	uint8_t *frame;
	pid_t child;
	int fd;

	take_first_frame();
	fd = start_stream(0, 1);
	frame = map(fd, 0);
	child = fork();
	if (!child) {
		closefrom(fd + 1);
		_exit((int)dequeue(fd).sequence);
	}
	check_child(child);
	CHECK(memcmp(frame, first_frame, FRAME_SIZE) == 0);
}

static int count_descriptors(void)
{
	int count = 0;

	for (int fd = 0; fd < 1024; fd++)
		count += fcntl(fd, F_GETFD) >= 0;
	return count;
}

static void leaks_no_descriptor(void)
{
	int before = count_descriptors();

	take_first_frame();
	CHECK_EQ(count_descriptors(), before);
}

/* None may reach the FIFO behind the descriptor, where a read would wait for ever. */
static void other_transfers(void)
{
	int fd = open_camera(0), file = open("/proc/self/exe", O_RDONLY), ends[2];
	struct iovec part = { other, 100 };

	alarm(20);
	CHECK_EQ(pipe(ends), 0);
	CHECK_EQ(write(ends[1], "x", 1), 1);
	CHECK_ERRNO(splice(fd, NULL, ends[1], NULL, 1, 0), EINVAL);
	CHECK_ERRNO(splice(ends[0], NULL, fd, NULL, 1, 0), EINVAL);
	CHECK_ERRNO(syscall(SYS_splice, fd, NULL, ends[1], NULL, 1L, 0), EINVAL);
	CHECK_ERRNO(sendfile(fd, file, NULL, 1), EINVAL);
	CHECK_ERRNO(sendfile(ends[1], fd, NULL, 1), EINVAL);
	CHECK_EQ(sendfile(ends[1], file, NULL, 1), 1);
	CHECK_EQ(splice(file, NULL, ends[1], NULL, 1, 0), 1);
	CHECK_ERRNO(syscall(SYS_readv, fd, 8L, 1), EFAULT);
	CHECK_ERRNO(syscall(SYS_writev, fd, &part, 1), EINVAL);
	CHECK_EQ(syscall(SYS_readv, fd, &part, 1), 100);
#ifdef __GLIBC__
	CHECK_EQ(preadv2(fd, &part, 1, -1, 0), 100);
	CHECK_ERRNO(pwritev2(fd, &part, 1, -1, 0), EINVAL);
	CHECK_EQ(preadv2(file, &part, 1, 1, 0), 100);
	CHECK(memcmp(other, "ELF", 3) == 0);
#endif
}

static void *read_for_ever(void *fd)
{
	while (read(*(int *)fd, other, FRAME_SIZE) > 0)
		continue;
	return NULL;
}

static void read_is_cancelled(void)
{
	int fd = open_camera(0);
	pthread_t thread;
	void *result;

	alarm(20);
	CHECK_EQ(pthread_create(&thread, NULL, read_for_ever, &fd), 0);
	usleep(100000);
	CHECK_EQ(pthread_cancel(thread), 0);
	CHECK_EQ(pthread_join(thread, &result), 0);
	CHECK(result == PTHREAD_CANCELED);
	CHECK(read(fd, other, 1) == 1);
}

static const struct test_case cases[] = {
	TEST_CASE(user_pointer),
	TEST_CASE(user_pointer_unmapped),
	TEST_CASE(export_and_import),
	TEST_CASE(mapped_flag),
	TEST_CASE(reads),
	TEST_CASE(cannot_read),
	TEST_CASE(drawn_by_a_child),
	TEST_CASE(leaks_no_descriptor),
	TEST_CASE(other_transfers),
	TEST_CASE(read_is_cancelled),
};

TEST_MAIN(cases)
