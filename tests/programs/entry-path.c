/* The calls that list directories and resolve paths, with one webcam. */
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS
#include "entry-points.h"

#include <dirent.h>
#include <glob.h>
#include <limits.h>
#include <linux/magic.h>
#include <sys/inotify.h>
#include <sys/statfs.h>
#include <sys/statvfs.h>

#define CLASS "/sys/class/video4linux/video0"
#define HOME "/sys/devices/platform/camshim.0/usb64/64-1/64-1:1.0/video4linux/video0"
#define BY_PATH "/dev/v4l/by-path/pci-0000:00:14.0-usb-0:1:1.0-video-index0"

#ifndef __GLIBC__
#define dirent64 dirent
#define statfs64 statfs
#endif

static const char *name_of(const void *entry)
{
	return symbol_has("64") ? ((const struct dirent64 *)entry)->d_name
				: ((const struct dirent *)entry)->d_name;
}

static int open_directory(const char *path)
{
	return QUIET(open(path, O_RDONLY | O_DIRECTORY));
}

static int count_of(DIR *directory, const char *name)
{
	int count = 0;

	CHECK(directory);
	for (const struct dirent *entry; (entry = readdir(directory));)
		count += !strcmp(entry->d_name, name);
	return count;
}

static void reads(void)
{
	DIR *directory = opendir("/dev");
	int ours = 0, real = 0;
	struct dirent64 room;
	void *entry;

	for (errno = UNTOUCHED;;) {
		if (symbol_has("_r"))
			CHECK_EQ(FUNCTION(int, DIR *, void *, void **)(directory, &room, &entry),
				 0);
		else
			entry = FUNCTION(void *, DIR *)(directory);
		if (!entry)
			break;
		real += !strcmp(name_of(entry), "null");
		/* The type is the byte before the name. */
		ours += !strcmp(name_of(entry), "video0") && name_of(entry)[-1] == DT_CHR;
	}
	CHECK_EQ(errno, UNTOUCHED);
	CHECK_EQ(ours, 1);
	CHECK_EQ(real, 1);
	CHECK_EQ(closedir(directory), 0);
}

static void rewinds(void)
{
	DIR *directory = opendir("/dev");

	CHECK_EQ(count_of(directory, "video0"), 1);
	FUNCTION(void, DIR *)(directory);
	CHECK_EQ(count_of(directory, "video0"), 1);
}

static void seeks(void)
{
	DIR *directory = opendir("/dev");
	char name[NAME_MAX + 1];

	for (;;) {
		long place = telldir(directory);
		const struct dirent *entry = readdir(directory);

		if (!entry)
			break;
		snprintf(name, sizeof(name), "%s", entry->d_name);
		count_of(directory, "");
		FUNCTION(void, DIR *, long)(directory, place);
		CHECK((entry = readdir(directory)));
		CHECK_STR(entry->d_name, name);
	}
}

static void adopts(void)
{
	CHECK_EQ(count_of(FUNCTION(DIR *, int)(open_directory("/dev")), "media0"), 1);
	CHECK_EQ(count_of(FUNCTION(DIR *, int)(open_directory("/sys/class")), "video4linux"), 1);
	CHECK_EQ(count_of(FUNCTION(DIR *, int)(open_directory(CLASS)), "name"), 1);
	CHECK_EQ(count_of(FUNCTION(DIR *, int)(open_directory(".")), "video0"), 0);
}

static int is_wanted(const void *entry)
{
	return !strcmp(name_of(entry), "video0") || !strcmp(name_of(entry), "zero");
}

static int by_name(const void *a, const void *b)
{
	return strcmp(name_of(*(void *const *)a), name_of(*(void *const *)b));
}

static int scan(const char *path, void ***found)
{
	typedef int keep(const void *), compare(const void *, const void *);

	if (symbol_has("at"))
		return FUNCTION(int, int, const char *, void ***, keep *, compare *)(
			open_directory("/"), path + 1, found, is_wanted, by_name);
	return FUNCTION(int, const char *, void ***, keep *, compare *)(path, found, is_wanted,
									by_name);
}

static void scans(void)
{
	void **found;

	CHECK_EQ(QUIET(scan("/dev", &found)), 2);
	CHECK_STR(name_of(found[0]), "video0");
	CHECK_STR(name_of(found[1]), "zero");
	CHECK_EQ(scan("/sys/class/video4linux", &found), 1);
	CHECK_ERRNO(scan("/dev/v4l/absent", &found), ENOENT);
	CHECK_ERRNO(scan(NODE, &found), ENOTDIR);
}

static void globs(void)
{
	int (*call)(const char *, int, void *, glob_t *) =
		FUNCTION(int, const char *, int, void *, glob_t *);
	glob_t found;

#ifndef __GLIBC__
	exit(77); /* musl's glob cannot be given our functions */
#endif
	CHECK_EQ(call("/dev/vide?[01]", 0, NULL, &found), 0);
	CHECK_EQ(call("/sys/class/video4*/*0/name", GLOB_APPEND, NULL, &found), 0);
	CHECK_EQ(found.gl_pathc, 3);
	CHECK_STR(found.gl_pathv[1], "/dev/video1");
	CHECK_STR(found.gl_pathv[2], CLASS "/name");
	CHECK_EQ(call("/dev/v4l/absent*", 0, NULL, &found), GLOB_NOMATCH);
}

/* The plain forms ignore the arguments that the fortified ones add. */
static const char *link_text(const char *path, size_t room)
{
	static char text[PATH_MAX];
	ssize_t length = symbol_has("linkat")
				 ? FUNCTION(ssize_t, int, const char *, char *, size_t, size_t)(
					   open_directory("/"), path + 1, text, room, sizeof(text))
				 : FUNCTION(ssize_t, const char *, char *, size_t,
					    size_t)(path, text, room, sizeof(text));

	if (length < 0)
		return NULL;
	text[length] = '\0';
	return text;
}

static void reads_link(void)
{
	char path[40];

	CHECK_STR(link_text(BY_PATH, 100), "../../video0");
	CHECK(!link_text(NODE, 100) && errno == EINVAL);
	snprintf(path, sizeof(path), "/proc/self/fd/%d", open_camera(O_RDWR));
	CHECK_STR(link_text(path, 1000), NODE);
	CHECK_STR(link_text(path, sizeof(NODE)), NODE);
	CHECK_STR(link_text(path, 7), "/dev/vi");
	snprintf(path, sizeof(path), "/proc/self/fd/%d", open_directory(CLASS));
	CHECK_STR(link_text(path, 1000), HOME);
}

static void resolves(void)
{
	char *(*call)(const char *, char *, size_t) =
		FUNCTION(char *, const char *, char *, size_t);
	char path[PATH_MAX];

	CHECK_STR(call(BY_PATH, path, sizeof(path)), NODE);
	CHECK_STR(call(CLASS, path, sizeof(path)), HOME);
	CHECK_STR(call("/dev/v4l/../null", path, sizeof(path)), "/dev/null");
	CHECK(!call("/dev/v4l/absent", path, sizeof(path)) && errno == ENOENT);
	CHECK(!call(NODE "/", path, sizeof(path)) && errno == ENOTDIR);
	CHECK_STR(realpath(BY_PATH, NULL), NODE);
}

static void names_directory(void)
{
	char *(*call)(char *, size_t, size_t) = FUNCTION(char *, char *, size_t, size_t);
	char path[PATH_MAX];

	QUIET(chdir(CLASS));
	CHECK_STR(call(path, sizeof(path), sizeof(path)), HOME);
	CHECK_STR(call(path, sizeof(HOME), sizeof(path)), HOME);
	CHECK(!getcwd(path, sizeof(HOME) - 1) && errno == ERANGE);
	CHECK_STR(getcwd(NULL, 0), HOME);
}

static void moves(void)
{
	if (symbol_has("fchdir"))
		QUIET(FUNCTION(int, int)(open_directory("/dev/v4l")));
	else
		QUIET(FUNCTION(int, const char *)("/dev/v4l"));
	QUIET(access("../null", F_OK));
	CHECK(is_camera(open("../video0", O_RDWR)));
	CHECK_EQ(count_of(opendir(".."), "null"), 1);
}

static void opens_from_directory(void)
{
	int fd = open_directory("/");
	char path[] = CLASS "/device/../idVendor", *rest = path + 1, text[8] = "";

	/* One component at a time, as libudev does. */
	for (const char *name; (name = strsep(&rest, "/"));)
		fd = QUIET(openat(fd, name, rest ? O_PATH : O_RDONLY));
	CHECK_EQ(read(fd, text, sizeof(text)), 5);
	CHECK_STR(text, "1209\n");
	CHECK(is_camera(openat(open_directory("/dev"), "video0", O_RDWR)));
	QUIET(openat(dup(open_directory("/dev/v4l")), "../null", O_RDONLY));
}

static long type_of(const void *status)
{
	return symbol_has("64") ? ((const struct statfs64 *)status)->f_type
				: ((const struct statfs *)status)->f_type;
}

static void examines_file_system(void)
{
	uint64_t status[64];

	if (*SYMBOL == 'f')
		QUIET(FUNCTION(int, int, void *)(open(CLASS "/name", O_RDONLY), status));
	else
		QUIET(FUNCTION(int, const char *, void *)(CLASS, status));
	if (!symbol_has("vfs"))
		CHECK_EQ(type_of(status), SYSFS_MAGIC);
}

static ssize_t attribute(const char *path)
{
	if (symbol_has("list"))
		return FUNCTION(ssize_t, const char *, char *, size_t)(path, NULL, 0);
	return FUNCTION(ssize_t, const char *, const char *, void *, size_t)(path, "user.x", NULL,
									     0);
}

static void asks_attributes(void)
{
	CHECK(attribute(NODE) >= 0 || errno == ENODATA || errno == ENOTSUP);
	CHECK(attribute(CLASS) >= 0 || errno == ENODATA || errno == ENOTSUP);
	CHECK_ERRNO(attribute("/dev/v4l/absent"), ENOENT);
	UNLESS_ASAN(CHECK_ERRNO(attribute(WILD), EFAULT));
}

/* The one watch that the program sees ends with one event. */
static void watches(void)
{
	int fd = inotify_init1(IN_NONBLOCK),
	    watch = QUIET(inotify_add_watch(fd, "/dev", IN_CREATE));
	struct inotify_event events[4];

	CHECK_EQ(inotify_add_watch(fd, "/dev/", IN_DELETE), watch);
	QUIET(inotify_rm_watch(fd, watch));
	CHECK_EQ(read(fd, events, sizeof(events)), sizeof(*events));
	CHECK(events->wd == watch && events->mask == IN_IGNORED);
	CHECK_ERRNO(read(fd, events, sizeof(events)), EAGAIN);
	CHECK_ERRNO(inotify_add_watch(fd, WILD, IN_CREATE), EFAULT);
}

static const struct test_case cases[] = {
	TEST_CASE(reads),
	TEST_CASE(rewinds),
	TEST_CASE(seeks),
	TEST_CASE(adopts),
	TEST_CASE(scans),
	TEST_CASE(globs),
	TEST_CASE(reads_link),
	TEST_CASE(resolves),
	TEST_CASE(names_directory),
	TEST_CASE(moves),
	TEST_CASE(opens_from_directory),
	TEST_CASE(examines_file_system),
	TEST_CASE(asks_attributes),
	TEST_CASE(watches),
};
TEST_MAIN(cases)
