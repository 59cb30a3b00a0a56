/*
 * Uses ordinary files from a child of clone() whose thread-local storage is all zeros, as a sandbox
 * does to drop its root. libc's calls work there for as long as they succeed.
 */
#include "check.h"

#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
	ROOM = 64 * 1024
};

static int use_files(void *unused)
{
	struct pollfd entry = { .events = POLLIN };
	struct stat status;
	char text[8];
	int fd;

	(void)unused;
	return chdir("/") || access("/dev/zero", R_OK) || stat("/dev/zero", &status) ||
	       readlink("/proc/self/cwd", text, sizeof(text)) != 1 ||
	       (fd = open("/dev/zero", O_RDONLY)) < 0 || fstat(fd, &status) || ioctl(fd, FIOCLEX) ||
	       read(fd, text, 1) != 1 || (entry.fd = dup(fd)) < 0 || dup2(fd, entry.fd) < 0 ||
	       poll(&entry, 1, 0) != 1 || select(0, NULL, NULL, NULL, &(struct timeval){ 0 }) ||
	       close(fd) || open("/dev/null", O_WRONLY | O_CREAT, 0600) < 0 ||
	       syscall(SYS_openat, AT_FDCWD, "/dev/zero", O_RDONLY) < 0;
}

static void uses_files(void)
{
	static _Alignas(64) char stack[ROOM], storage[ROOM];
	int status;
	pid_t child;

	/* Binding a symbol on first use needs the storage, so each is used here first. */
	CHECK_EQ(use_files(NULL), 0);
	child = clone(use_files, stack + ROOM, CLONE_VM | CLONE_VFORK | CLONE_SETTLS | SIGCHLD,
		      NULL, NULL, storage + ROOM / 2);
	CHECK(child > 0);
	CHECK_EQ(waitpid(child, &status, 0), child);
	CHECK_EQ(status, 0);
}

static const struct test_case cases[] = { TEST_CASE(uses_files) };
TEST_MAIN(cases)
