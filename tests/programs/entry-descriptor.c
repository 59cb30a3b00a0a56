/* The functions that use, copy and close a descriptor: entry-descriptor CASE SYMBOL. */
#include "entry-points.h"

#define HIGH 100
#define RANGE_CLOEXEC (1U << 2)

/* Calls the function under test, which may be syscall() with the given number. */
#define CALL(number, type, ...)                                                      \
	(symbol_has("syscall") ? (int)FUNCTION(long, long, ...)(number, __VA_ARGS__) \
			       : ((type)symbol_address())(__VA_ARGS__))

typedef int (*one_int)(int);
typedef int (*two_ints)(int, int);
typedef int (*three_ints)(int, int, int);
typedef int (*ioctl_function)(int, unsigned long, ...);
typedef int (*fcntl_function)(int, int, ...);

static int call_ioctl(int fd, unsigned long request, void *argument)
{
	return CALL(SYS_ioctl, ioctl_function, fd, request, argument);
}

static void controls(void)
{
	struct v4l2_capability capability = { 0 };
	int camera = open_camera(O_RDWR), plain = open_plain(), unread = 0;

	CHECK_EQ(call_ioctl(camera, VIDIOC_QUERYCAP, &capability), 0);
	CHECK_STR((char *)capability.driver, "uvcvideo");
	/* Chromium keeps the request in an int, so it arrives sign-extended. */
	memset(&capability, 0, sizeof(capability));
	CHECK_EQ(call_ioctl(camera, (long)(int)VIDIOC_QUERYCAP, &capability), 0);
	CHECK_STR((char *)capability.driver, "uvcvideo");
	CHECK_ERRNO(call_ioctl(camera, VIDIOC_QUERYCAP, NULL), EFAULT);
	CHECK_ERRNO(call_ioctl(camera, VIDIOC_QUERYCAP, WILD), EFAULT);
	CHECK_ERRNO(call_ioctl(camera, FIONREAD, &unread), ENOTTY);

	CHECK_EQ(lseek(plain, 1, SEEK_SET), 1);
	QUIET(call_ioctl(plain, FIONREAD, &unread));
	CHECK_EQ(unread, PLAIN_SIZE - 1);
	CHECK_ERRNO(call_ioctl(plain, VIDIOC_QUERYCAP, &capability), kernel_refusal(ENOTTY));
	CHECK_ERRNO(call_ioctl(-1, VIDIOC_QUERYCAP, &capability), kernel_refusal(EBADF));
}

static void duplicates(void)
{
	int camera = open_camera(O_RDWR), copy = CALL(SYS_dup, one_int, camera);

	CHECK(copy > camera);
	CHECK(is_camera(camera));
	CHECK_EQ(close(camera), 0);
	CHECK(is_camera(copy));
	copy = QUIET(CALL(SYS_dup, one_int, open_plain()));
	CHECK_EQ(lseek(copy, 0, SEEK_END), PLAIN_SIZE);
	CHECK_ERRNO(CALL(SYS_dup, one_int, -1), EBADF);
}

static void check_replacing(two_ints replace)
{
	int camera = open_camera(O_RDWR), plain = open_plain();

	CHECK_EQ(QUIET(replace(plain, HIGH)), HIGH);
	CHECK_EQ(replace(camera, HIGH), HIGH);
	CHECK(is_camera(HIGH));
	CHECK_ERRNO(replace(-1, HIGH), EBADF);
	CHECK(is_camera(HIGH));

	CHECK_EQ(replace(plain, camera), camera);
	CHECK(!is_camera(camera));
	CHECK_EQ(lseek(camera, 0, SEEK_END), PLAIN_SIZE);
	CHECK(is_camera(HIGH));
}

static int call_dup2(int from, int to)
{
#ifdef SYS_dup2
	return CALL(SYS_dup2, two_ints, from, to);
#else
	if (symbol_has("syscall"))
		exit(77);
	return FUNCTION(int, int, int)(from, to);
#endif
}

static int call_dup3(int from, int to)
{
	return CALL(SYS_dup3, three_ints, from, to, O_CLOEXEC);
}

static void replaces(void)
{
	check_replacing(call_dup2);
	CHECK(!closes_on_exec(HIGH));
	CHECK_EQ(call_dup2(HIGH, HIGH), HIGH);
	CHECK(is_camera(HIGH));
}

static void replaces_with_flags(void)
{
	check_replacing(call_dup3);
	CHECK(closes_on_exec(HIGH));
	CHECK_ERRNO(call_dup3(HIGH, HIGH), EINVAL);
	CHECK(is_camera(HIGH));
}

static int call_fcntl(int fd, int command, long argument)
{
	return CALL(SYS_fcntl, fcntl_function, fd, command, argument);
}

static void manipulates(void)
{
	static const int modes[] = { O_RDONLY, O_WRONLY, O_RDWR };
	int camera = open_camera(O_RDONLY), plain = open_plain(), owner[2] = { -1, -1 };

	for (size_t i = 0; i < sizeof(modes) / sizeof(modes[0]); i++)
		CHECK_EQ(call_fcntl(open_camera(modes[i]), F_GETFL, 0) & O_ACCMODE, modes[i]);

	CHECK_EQ(call_fcntl(camera, F_DUPFD, HIGH), HIGH);
	CHECK_EQ(call_fcntl(camera, F_DUPFD_CLOEXEC, HIGH), HIGH + 1);
	CHECK_EQ(call_fcntl(camera, F_SETFL, O_NONBLOCK), 0);
	CHECK_EQ(close(camera), 0);
	CHECK(is_camera(HIGH) && !closes_on_exec(HIGH));
	CHECK(is_camera(HIGH + 1) && closes_on_exec(HIGH + 1));
	CHECK_EQ(call_fcntl(HIGH, F_GETFL, 0) & (O_ACCMODE | O_NONBLOCK), O_RDONLY | O_NONBLOCK);

	CHECK_EQ(QUIET(call_fcntl(plain, F_GETFL, 0)) & O_ACCMODE, O_RDWR);
	CHECK_EQ(QUIET(call_fcntl(plain, F_DUPFD, HIGH)), HIGH + 2);
	CHECK(!is_camera(HIGH + 2));
	/* A pointer must get through whole. */
	QUIET(call_fcntl(plain, F_GETOWN_EX, (long)owner));
	CHECK_EQ(owner[1], 0);
	CHECK_ERRNO(call_fcntl(-1, F_GETFL, 0), EBADF);
}

static void closes(void)
{
	int camera = open_camera(O_RDWR), plain = open_plain();

	QUIET(CALL(SYS_close, one_int, plain));
	CHECK_ERRNO(CALL(SYS_close, one_int, plain), EBADF);
	CHECK(is_camera(camera));
	CHECK_EQ(CALL(SYS_close, one_int, camera), 0);
	CHECK_ERRNO(CALL(SYS_close, one_int, camera), EBADF);
	check_forgotten(camera);
}

static void closes_stream(void)
{
	int camera = open_camera(O_RDWR), plain = open_plain();

	QUIET(FUNCTION(int, FILE *)(fdopen(plain, "r")));
	CHECK(is_closed(plain));
	CHECK_EQ(FUNCTION(int, FILE *)(fdopen(camera, "r")), 0);
	check_forgotten(camera);
}

static void make_high_cameras(int count)
{
	int camera = open_camera(O_RDWR);

	for (int fd = HIGH; fd < HIGH + count; fd++)
		CHECK_EQ(dup2(camera, fd), fd);
	CHECK_EQ(close(camera), 0);
}

static void closes_range(void)
{
	int (*close_between)(unsigned, unsigned, int) = symbol_address();
	int plain = open_plain();

	QUIET(close_between(plain, plain, 0));
	CHECK(is_closed(plain));
	make_high_cameras(4);
	CHECK_ERRNO(close_between(HIGH + 1, HIGH, 0), EINVAL);
	CHECK_EQ(close_between(HIGH, ~0U, RANGE_CLOEXEC), 0);
	CHECK(is_camera(HIGH + 1) && closes_on_exec(HIGH + 1));
	CHECK_EQ(close_between(HIGH + 1, HIGH + 2, 0), 0);
	CHECK(is_camera(HIGH) && is_camera(HIGH + 3));
	CHECK(is_closed(HIGH + 2));
	check_forgotten(HIGH + 1);
}

static void closes_from(void)
{
	make_high_cameras(2);
	CHECK_EQ(dup2(open_plain(), HIGH + 2), HIGH + 2);
	FUNCTION(void, int)(HIGH + 1);
	CHECK(is_camera(HIGH));
	CHECK(is_closed(HIGH + 2));
	check_forgotten(HIGH + 1);

	/* Programs close all that they did not open, and cameras must open after that. */
	FUNCTION(void, int)(3);
	CHECK(is_closed(HIGH));
	CHECK(is_camera(open_camera(O_RDWR)));
}

/* All six arguments get through, in calls that have nothing to do with cameras. */
static void passes_on(void)
{
	long (*call)(long, ...) = symbol_address();
	int from = open_plain(), ends[2];
	long long offset = 1;

	CHECK_EQ(QUIET(call(SYS_getpid)), getpid());
	CHECK_EQ(pipe(ends), 0);
	CHECK_EQ(QUIET(call(SYS_splice, (long)from, &offset, (long)ends[1], NULL, 2L, 0L)), 2);
	CHECK_EQ(offset, 3);
	CHECK_ERRNO(call(SYS_splice, (long)from, &offset, (long)ends[1], NULL, 1L, 1L << 20),
		    EINVAL);
	CHECK_ERRNO(call(100000), ENOSYS);
}

static const struct test_case cases[] = {
	TEST_CASE(controls),	  TEST_CASE(duplicates),
	TEST_CASE(replaces),	  TEST_CASE(replaces_with_flags),
	TEST_CASE(manipulates),	  TEST_CASE(closes),
	TEST_CASE(closes_stream), TEST_CASE(closes_range),
	TEST_CASE(closes_from),	  TEST_CASE(passes_on),
};

TEST_MAIN(cases)
