/* The stat and access families: entry-stat CASE SYMBOL. */
#include <stdint.h>

#include "entry-points.h"

#if defined(__x86_64__)
#define XSTAT_VERSION 1
#elif defined(__i386__) || defined(__arm__)
#define XSTAT_VERSION 3
#else
#define XSTAT_VERSION 0
#endif

#ifdef SYS_newfstatat
#define RAW_FSTATAT SYS_newfstatat
#define RAW_FSTAT SYS_fstat
#else
#define RAW_FSTATAT SYS_fstatat64
#define RAW_FSTAT SYS_fstat64
#endif

/* How the kernel's struct statx starts. Older musl does not declare it. */
struct statx_start {
	uint32_t mask, block_size;
	uint64_t attributes;
	uint32_t links, user, group;
	uint16_t mode;
	uint64_t inode, size, blocks, attributes_mask, times[8];
	uint32_t device_major, device_minor;
};

/* How glibc's struct stat starts on a 32-bit machine with 64-bit time. */
struct stat_time64_start {
	uint64_t st_dev, st_ino;
	uint32_t st_mode, st_nlink, st_uid, st_gid;
	uint64_t st_rdev;
	int64_t st_size;
};

#ifndef __GLIBC__
#define stat64 stat
#endif

static union {
	struct stat plain;
	struct stat64 large;
	struct stat_time64_start time64;
	struct statx_start extended;
	char room[512];
} buffer;

struct facts {
	mode_t mode;
	dev_t device;
	long long size;
};

#define FACTS(status) ((struct facts){ (status).st_mode, (status).st_rdev, (status).st_size })

static bool is_statx;

static struct facts read_buffer(void)
{
	if (is_statx)
		return (struct facts){ buffer.extended.mode,
				       makedev(buffer.extended.device_major,
					       buffer.extended.device_minor),
				       buffer.extended.size };
	if (symbol_has("64_time64"))
		return FACTS(buffer.time64);
	if (symbol_has("64") || symbol_has("syscall"))
		return FACTS(buffer.large);
	return FACTS(buffer.plain);
}

static void check_node(int result)
{
	CHECK_EQ(result, 0);
	CHECK(S_ISCHR(read_buffer().mode));
	CHECK_EQ(read_buffer().device, makedev(VIDEO_MAJOR, 0));
	CHECK_EQ(read_buffer().size, 0);
	memset(&buffer, 0, sizeof(buffer));
}

static void check_plain(int result)
{
	CHECK_EQ(result, 0);
	CHECK(S_ISREG(read_buffer().mode));
	CHECK_EQ(read_buffer().size, PLAIN_SIZE);
	memset(&buffer, 0, sizeof(buffer));
}

static int stat_at(int folder, const char *path, void *out, int flags)
{
	const unsigned basic_fields = 0x7ff;

	if (symbol_has("syscall") && is_statx)
		return FUNCTION(long, long, ...)(SYS_statx, folder, path, flags, basic_fields, out);
	if (symbol_has("syscall"))
		return FUNCTION(long, long, ...)(RAW_FSTATAT, folder, path, out, flags);
	if (is_statx)
		return FUNCTION(int, int, const char *, int, unsigned, void *)(folder, path, flags,
									       basic_fields, out);
	if (symbol_has("xstat"))
		return FUNCTION(int, int, int, const char *, void *, int)(XSTAT_VERSION, folder,
									  path, out, flags);
	return FUNCTION(int, int, const char *, void *, int)(folder, path, out, flags);
}

static int stat_here(const char *path, void *out)
{
	return stat_at(AT_FDCWD, path, out, 0);
}

static int stat_path(const char *path, void *out)
{
	if (symbol_has("xstat"))
		return FUNCTION(int, int, const char *, void *)(XSTAT_VERSION, path, out);
	return FUNCTION(int, const char *, void *)(path, out);
}

static int stat_descriptor(int fd, void *out)
{
	if (symbol_has("syscall"))
		return FUNCTION(long, long, ...)(RAW_FSTAT, fd, out);
	if (symbol_has("xstat"))
		return FUNCTION(int, int, int, void *)(XSTAT_VERSION, fd, out);
	return FUNCTION(int, int, void *)(fd, out);
}

/* Elsewhere libc itself converts the kernel's answer, and crashes on a bad buffer. */
static bool kernel_fills_buffer(void)
{
#ifdef __GLIBC__
	return sizeof(long) == 8;
#else
	return false;
#endif
}

static void check_paths(int (*call)(const char *, void *))
{
	check_node(call(NODE, &buffer));
	make_plain();
	CHECK_EQ(symlink(PLAIN, "link"), 0);
	check_plain(QUIET(call(PLAIN, &buffer)));
	CHECK_ERRNO(call(ABSENT, &buffer), ENOENT);
	CHECK_ERRNO(call(NULL, &buffer), EFAULT);
	CHECK_ERRNO(call(WILD, &buffer), EFAULT);
	if (kernel_fills_buffer()) {
		CHECK_ERRNO(call(NODE, WILD), EFAULT);
		CHECK_ERRNO(call(PLAIN, WILD), EFAULT);
	}
}

static void stats(void)
{
	check_paths(stat_path);
	check_plain(stat_path("link", &buffer));
}

static void stats_link(void)
{
	check_paths(stat_path);
	CHECK_EQ(stat_path("link", &buffer), 0);
	CHECK(S_ISLNK(read_buffer().mode));
}

static void stats_at(void)
{
	check_paths(stat_here);
	check_node(stat_at(open("/dev", O_RDONLY), "video0", &buffer, 0));
	check_node(stat_at(open_camera(O_RDWR), "", &buffer, AT_EMPTY_PATH));
	check_plain(QUIET(stat_at(open_plain(), "", &buffer, AT_EMPTY_PATH)));
	CHECK_ERRNO(stat_at(open_camera(O_RDWR), "", &buffer, 0), ENOENT);
	CHECK_EQ(stat_at(AT_FDCWD, "link", &buffer, AT_SYMLINK_NOFOLLOW), 0);
	CHECK(S_ISLNK(read_buffer().mode));
}

static void stats_extended(void)
{
	is_statx = true;
	stats_at();
}

static void stats_descriptor(void)
{
	check_node(stat_descriptor(open_camera(O_RDWR), &buffer));
	check_plain(QUIET(stat_descriptor(open_plain(), &buffer)));
	CHECK_ERRNO(stat_descriptor(-1, &buffer), EBADF);
	if (kernel_fills_buffer())
		CHECK_ERRNO(stat_descriptor(open_camera(O_RDWR), WILD), EFAULT);
}

static int access_path(const char *path, int mode)
{
	if (symbol_has("faccessat"))
		return FUNCTION(int, int, const char *, int, int)(AT_FDCWD, path, mode, 0);
	return FUNCTION(int, const char *, int)(path, mode);
}

static void accesses(void)
{
	CHECK_EQ(access_path(NODE, F_OK), 0);
	CHECK_EQ(access_path(NODE, R_OK | W_OK), 0);
	CHECK_ERRNO(access_path(NODE, X_OK), EACCES);
	make_plain();
	QUIET(access_path(PLAIN, R_OK | W_OK));
	CHECK_ERRNO(access_path(PLAIN, X_OK), EACCES);
	CHECK_ERRNO(access_path(ABSENT, F_OK), ENOENT);
	CHECK_ERRNO(access_path(NULL, F_OK), EFAULT);
	CHECK_ERRNO(access_path(WILD, F_OK), EFAULT);
}

static const struct test_case cases[] = {
	TEST_CASE(stats),	   TEST_CASE(stats_link),	TEST_CASE(stats_at),
	TEST_CASE(stats_extended), TEST_CASE(stats_descriptor), TEST_CASE(accesses),
};

TEST_MAIN(cases)
