/* The functions that open a path: entry-open CASE SYMBOL. */
#include "entry-points.h"

static int open_at(int folder, const char *path, int flags)
{
	bool fortified = symbol_has("_2");

	if (symbol_has("syscall"))
		return FUNCTION(long, long, ...)(SYS_openat, folder, path, flags, 0640);
	if (symbol_has("openat") && fortified)
		return FUNCTION(int, int, const char *, int)(folder, path, flags);
	if (symbol_has("openat"))
		return FUNCTION(int, int, const char *, int, ...)(folder, path, flags, 0640);
	if (fortified)
		return FUNCTION(int, const char *, int)(path, flags);
	return FUNCTION(int, const char *, int, ...)(path, flags, 0640);
}

static int open_path(const char *path, int flags)
{
	return open_at(AT_FDCWD, path, flags);
}

static void check_created(int fd)
{
	struct stat status;

	CHECK_EQ(fstat(fd, &status), 0);
	CHECK_EQ(status.st_mode, S_IFREG | 0640);
}

static void check_plain(int fd)
{
	char text[PLAIN_SIZE + 1] = "";

	CHECK_EQ(read(fd, text, PLAIN_SIZE), PLAIN_SIZE);
	CHECK_STR(text, PLAIN_TEXT);
	CHECK(!is_camera(fd));
}

static void opens(void)
{
	int lowest = open_plain(), fd;

	close(lowest);
	fd = open_path(NODE, O_RDWR);
	CHECK_EQ(fd, lowest);
	CHECK(is_camera(fd));
	CHECK(!closes_on_exec(fd));
	CHECK_EQ(fcntl(fd, F_GETFL) & O_NONBLOCK, 0);

	fd = open_path(NODE, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
	CHECK(is_camera(fd));
	CHECK(closes_on_exec(fd));
	CHECK(fcntl(fd, F_GETFL) & O_NONBLOCK);
	CHECK_ERRNO(open_path(NODE, O_RDONLY | O_DIRECTORY), ENOTDIR);

	check_plain(QUIET(open_path(PLAIN, O_RDONLY)));
	CHECK_ERRNO(open_path(ABSENT, O_RDONLY), ENOENT);
	CHECK_ERRNO(open_path(NULL, O_RDONLY), EFAULT);
	CHECK_ERRNO(open_path(WILD, O_RDONLY), EFAULT);

	/* The fortified forms take no mode, and abort on O_CREAT. */
	if (symbol_has("_2"))
		return;
	umask(0);
	check_created(QUIET(open_path("new", O_WRONLY | O_CREAT | O_EXCL)));
	CHECK_ERRNO(open_path(NODE, O_WRONLY | O_CREAT | O_EXCL), EEXIST);
}

static void opens_at(void)
{
	int here = open(".", O_RDONLY | O_DIRECTORY), dev = open("/dev", O_RDONLY | O_DIRECTORY);

	opens();
	CHECK_EQ(chdir("/"), 0);
	check_plain(QUIET(open_at(here, PLAIN, O_RDONLY)));
	CHECK(is_camera(open_at(here, NODE, O_RDWR)));
	CHECK(is_camera(open_at(dev, "video0", O_RDWR)));
	CHECK_ERRNO(open_at(here, "video0", O_RDWR), ENOENT);
	CHECK_ERRNO(open_at(-1, PLAIN, O_RDONLY), EBADF);
}

static void opens_by_old_number(void)
{
#ifdef SYS_open
	long (*call)(long, ...) = symbol_address();

	CHECK(is_camera(call(SYS_open, NODE, O_RDWR)));
	make_plain();
	check_plain(QUIET(call(SYS_open, PLAIN, O_RDONLY)));
	CHECK_ERRNO(call(SYS_open, NULL, O_RDONLY), EFAULT);
	CHECK_ERRNO(call(SYS_open, WILD, O_RDONLY), EFAULT);
#else
	exit(77);
#endif
}

static void creates(void)
{
	int (*create)(const char *, mode_t) = symbol_address();
	int fd = create(NODE, 0640);

	CHECK(is_camera(fd));
	CHECK_EQ(fcntl(fd, F_GETFL) & O_ACCMODE, O_WRONLY);
	umask(0);
	check_created(QUIET(create("new", 0640)));
	CHECK_ERRNO(create(ABSENT, 0640), ENOENT);
	CHECK_ERRNO(create(NULL, 0640), EFAULT);
	CHECK_ERRNO(create(WILD, 0640), EFAULT);
}

static int descriptor_of(FILE *stream)
{
	return stream ? fileno(stream) : -1;
}

static int open_stream(const char *path, const char *mode)
{
	return descriptor_of(FUNCTION(FILE *, const char *, const char *)(path, mode));
}

static void opens_stream(void)
{
	int fd = open_stream(NODE, "r+");

	CHECK(is_camera(fd));
	CHECK(!closes_on_exec(fd));
	CHECK_EQ(fcntl(fd, F_GETFL) & O_ACCMODE, O_RDWR);
	fd = open_stream(NODE, "re");
	CHECK(is_camera(fd));
	CHECK(closes_on_exec(fd));
	CHECK_EQ(fcntl(fd, F_GETFL) & O_ACCMODE, O_RDONLY);

	make_plain();
	check_plain(QUIET(open_stream(PLAIN, "r")));
	CHECK_ERRNO(open_stream(ABSENT, "r"), ENOENT);
	UNLESS_ASAN(CHECK_ERRNO(open_stream(NULL, "r"), EFAULT));
	UNLESS_ASAN(CHECK_ERRNO(open_stream(WILD, "r"), EFAULT));
}

static void reopens_stream(void)
{
	FILE *(*reopen)(const char *, const char *, FILE *) = symbol_address();
	FILE *stream = fdopen(open_plain(), "r");
	int fd = descriptor_of(stream);

	CHECK(reopen(NODE, "r+", stream) == stream);
	CHECK_EQ(fileno(stream), fd);
	CHECK(is_camera(fd));
	CHECK(reopen(PLAIN, "r", stream) == stream);
	check_plain(fd);
	check_plain(QUIET(descriptor_of(reopen(PLAIN, "r", stream))));

	/* A failure closes the stream. */
	CHECK(reopen(NODE, "r", stream) == stream);
	CHECK_ERRNO(descriptor_of(reopen(ABSENT, "r", stream)), ENOENT);
	check_forgotten(fd);
	UNLESS_ASAN(
		CHECK_ERRNO(descriptor_of(reopen(WILD, "r", fdopen(open_plain(), "r"))), EFAULT));
}

static const struct test_case cases[] = {
	TEST_CASE(opens),   TEST_CASE(opens_at),     TEST_CASE(opens_by_old_number),
	TEST_CASE(creates), TEST_CASE(opens_stream), TEST_CASE(reopens_stream),
};

TEST_MAIN(cases)
