/*
 * Uses a camera in the awkward places of a process: guest CASE. It needs nothing but libc, so that
 * the tests can build it with other compilers, sanitizers and flags.
 */
#include "stream.h"

#include <dirent.h>
#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <sys/stat.h>

static bool is_camera(int fd)
{
	struct v4l2_queryctrl facts = { .id = V4L2_CID_BRIGHTNESS };
	struct v4l2_control control = { .id = V4L2_CID_BRIGHTNESS };

	return ioctl(fd, VIDIOC_G_CTRL, &control) == 0 &&
	       ioctl(fd, VIDIOC_QUERYCTRL, &facts) == 0 && facts.maximum == 255;
}

static bool can_use_camera(void)
{
	int fd = open("/dev/video0", O_RDWR);

	return is_camera(fd) && close(fd) == 0;
}

static bool lists_camera(void)
{
	DIR *dev = opendir("/dev");
	bool found = false;

	for (const struct dirent *entry; (entry = readdir(dev));)
		found |= strcmp(entry->d_name, "video0") == 0;
	closedir(dev);
	return found;
}

static void check_event(int fd)
{
	struct v4l2_event_subscription subscription = { V4L2_EVENT_CTRL, V4L2_CID_BRIGHTNESS,
							.flags = V4L2_EVENT_SUB_FL_SEND_INITIAL };
	uint64_t before = now_ns(), stamp;
	struct v4l2_event event;
	fd_set urgent;

	CHECK_EQ(ioctl(fd, VIDIOC_SUBSCRIBE_EVENT, &subscription), 0);
	FD_ZERO(&urgent);
	FD_SET(fd, &urgent);
	CHECK_EQ(select(fd + 1, NULL, NULL, &urgent, &(struct timeval){ 0 }), 1);
	CHECK_EQ(ioctl(fd, VIDIOC_DQEVENT, &event), 0);
	CHECK_EQ(event.id, V4L2_CID_BRIGHTNESS);
	stamp = event.timestamp.tv_sec * 1000 * MS + event.timestamp.tv_nsec;
	CHECK(stamp >= before && stamp <= now_ns());
}

/* A little of everything. It prints the brightness, and adds one to it. */
static void tour(void)
{
	struct v4l2_control *control = calloc(1, sizeof(*control));
	uint64_t before = now_ns();
	int fd = start_stream(0, 2);
	uint8_t *frame = map(fd, 0);
	struct v4l2_buffer buffer;
	struct stat status;

	CHECK(lists_camera() && stat("/dev/video0", &status) == 0 && S_ISCHR(status.st_mode));
	CHECK_EQ(poll_for(fd, POLLIN, -1), POLLIN);
	buffer = dequeue(fd);
	CHECK(stamp_ns(&buffer) + 1000 >= before && stamp_ns(&buffer) <= now_ns());
	CHECK_EQ(buffer.length, 640 * 480 * 2);
	CHECK(frame[0] != 0);
	check_event(fd);
	control->id = V4L2_CID_BRIGHTNESS;
	CHECK_EQ(ioctl(fd, VIDIOC_G_CTRL, control), 0);
	printf("%d\n", control->value++);
	CHECK_EQ(ioctl(fd, VIDIOC_S_CTRL, control), 0);
	munmap(frame, buffer.length);
	close(fd);
	free(control);
}

static bool worked_before_main;

static void while_forking(void)
{
	CHECK(lists_camera() && can_use_camera());
}

/* This runs before the constructor of any library. */
static void before_libraries(int argc, char **argv)
{
	struct stat status;

	if (argc > 1 && strcmp(argv[1], "in_fork_handlers") == 0)
		pthread_atfork(while_forking, while_forking, while_forking);
	if (argc > 1 && strcmp(argv[1], "in_constructors") == 0)
		worked_before_main =
			stat("/", &status) == 0 && close(open("/dev/null", O_RDONLY)) == 0;
}

__attribute__((used, section(".preinit_array"))) static void (*const earliest)(int, char **) =
	before_libraries;

__attribute__((constructor)) static void before_main(void)
{
	worked_before_main = worked_before_main && can_use_camera();
}

static void after_main(void)
{
	_exit(!can_use_camera());
}

static void in_constructors(void)
{
	CHECK(worked_before_main);
	atexit(after_main);
}

static volatile sig_atomic_t handled, handler_failed;

static void handle(int number)
{
	int saved = errno;

	(void)number;
	handler_failed |= !can_use_camera(); /* NOLINT(bugprone-signal-handler): that is the test */
	handled++;
	errno = saved;
}

/* The handler, on a small stack, interrupts the very same calls. */
static void in_signal_handlers(void)
{
	static char stack[32 * 1024];
	struct itimerval soon = { .it_value = { 0, 100 } };

	sigaltstack(&(stack_t){ .ss_sp = stack, .ss_size = sizeof(stack) }, NULL);
	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = handle, .sa_flags = SA_ONSTACK },
		  NULL);
	while (handled < 200) {
		int before = handled;

		setitimer(ITIMER_REAL, &soon, NULL);
		while (handled == before)
			CHECK(can_use_camera());
	}
	CHECK(!handler_failed);
}

static bool stopping;

static void *keep_busy(void *unused)
{
	while (!__atomic_load_n(&stopping, __ATOMIC_RELAXED))
		CHECK(can_use_camera() && lists_camera());
	return unused;
}

static void with_busy_threads(void (*step)(void))
{
	pthread_t threads[2];

	for (int i = 0; i < 2; i++)
		CHECK_EQ(pthread_create(&threads[i], NULL, keep_busy, NULL), 0);
	for (int i = 0; i < 30; i++)
		step();
	__atomic_store_n(&stopping, true, __ATOMIC_RELAXED);
	for (int i = 0; i < 2; i++)
		pthread_join(threads[i], NULL);
}

static void use_once(void)
{
	CHECK(can_use_camera());
}

static void fork_once(void)
{
	pid_t child = fork();

	if (!child)
		_exit(!can_use_camera());
	check_child(child);
}

static void in_threads(void)
{
	with_busy_threads(use_once);
}

static void forks_among_threads(void)
{
	with_busy_threads(fork_once);
}

static void has_camera_at_9(void)
{
	CHECK(is_camera(9));
}

static char *const child_arguments[] = { "guest", "has_camera_at_9", NULL };

/* What the child does to its descriptors must not change what the parent knows of its own. */
static void vforks(void)
{
	int fd = open_camera(0);
	pid_t child = vfork(); /* NOLINT(*vfork): that is the test */

	if (!child) {
		dup2(fd, 9); /* NOLINT(*Vfork) */
		close(fd);
		open("/dev/null", O_RDONLY); /* takes the camera's number */
		execv("/proc/self/exe", child_arguments);
		_exit(1);
	}
	check_child(child);
	CHECK_EQ(poll_for(fd, POLLIN, 0), POLLERR);
	CHECK(is_camera(fd) && !is_camera(9));
}

static void spawns(void)
{
	posix_spawn_file_actions_t actions;
	int fd = open_camera(O_CLOEXEC);
	pid_t child;

	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, fd, 9);
	CHECK_EQ(posix_spawn(&child, "/proc/self/exe", &actions, NULL, child_arguments, environ),
		 0);
	check_child(child);
	posix_spawn_file_actions_destroy(&actions);
	CHECK(is_camera(fd));
}

/* libc's own close, which is what code inside libc or a raw system call amounts to. */
static int close_unseen(int fd)
{
	int (*real_close)(int) = dlsym(dlopen("libc.so.6", RTLD_LAZY), "close");

	CHECK(is_camera(fd));
	CHECK_EQ(real_close(fd), 0);
	return fd;
}

static void number_reused(void)
{
	struct v4l2_queryctrl facts = { .id = V4L2_CID_BRIGHTNESS };
	int fd = close_unseen(start_stream(0, 0));
	char name[] = "plainXXXXXX", text[3] = "";
	struct stat status;

	CHECK_EQ(open("/dev/null", O_RDWR), fd);
	CHECK_ERRNO(ioctl(fd, VIDIOC_QUERYCTRL, &facts), ENOTTY);
	close(fd);

	/* No wrapper sees this number come back either. The camera is free again. */
	CHECK_EQ(close_unseen(start_stream(0, 0)), fd);
	CHECK_EQ(mkstemp(name), fd);
	CHECK_EQ(write(fd, "ok", 2), 2);
	CHECK(fstat(fd, &status) == 0 && S_ISREG(status.st_mode));
	CHECK_EQ(lseek(fd, 0, SEEK_SET), 0);
	CHECK_EQ(read(fd, text, 2), 2);
	CHECK_STR(text, "ok");
	CHECK_ERRNO(ioctl(fd, VIDIOC_QUERYCTRL, &facts), ENOTTY);
}

static void high_numbers(void)
{
	struct rlimit limit;
	int fd;

	getrlimit(RLIMIT_NOFILE, &limit);
	limit.rlim_cur = 4096;
	CHECK_EQ(setrlimit(RLIMIT_NOFILE, &limit), 0);
	while (open("/dev/null", O_RDONLY) < 3000)
		continue;
	fd = start_stream(0, 1);
	CHECK(fd > 3000);
	CHECK_EQ(poll_for(fd, POLLIN, -1), POLLIN);
	dequeue(fd);
}

static int count_entries(const char *path)
{
	DIR *directory = opendir(path);
	int count = 0;

	while (readdir(directory))
		count++;
	closedir(directory);
	return count;
}

/* For comparing a process that has the library with one that has not. */
static void footprint(void)
{
	printf("%d descriptors, %d threads\n", count_entries("/proc/self/fd"),
	       count_entries("/proc/self/task"));
}

/* The handlers are older than the library's, so they run while it holds its locks. */
static void in_fork_handlers(void)
{
	fork_once();
	forks_among_threads();
}

static void selects_large_set(void)
{
	enum {
		END = 4096,
		HIGH = 3000,
		BITS = 8 * sizeof(long)
	};
	unsigned long words[END / BITS] = { 0 };
	int fd = open_camera(0);
	struct rlimit limit;

	getrlimit(RLIMIT_NOFILE, &limit);
	limit.rlim_cur = END;
	CHECK_EQ(setrlimit(RLIMIT_NOFILE, &limit), 0);
	CHECK_EQ(dup2(open("/dev/null", O_RDONLY), HIGH), HIGH);
	words[fd / BITS] |= 1UL << fd % BITS;
	words[HIGH / BITS] |= 1UL << HIGH % BITS;
	CHECK_EQ(select(END, (fd_set *)words, NULL, NULL, NULL), 2);
}

static void truncates_through_tree(void)
{
	char *here = getcwd(NULL, 0), *path;
	struct stat status;
	FILE *stream = fopen("plain", "w");

	CHECK(stream && fputs("old", stream) >= 0 && fclose(stream) == 0);
	CHECK(asprintf(&path, "/dev/v4l/../..%s/plain", here) > 0);
	stream = fopen(path, "w");
	CHECK(stream && fclose(stream) == 0 && stat("plain", &status) == 0);
	CHECK_EQ(status.st_size, 0);
	free(path);
	free(here);
}

static void *keep_writing(void *unused)
{
	while (!__atomic_load_n(&stopping, __ATOMIC_RELAXED) && write(STDOUT_FILENO, "x", 1) < 0)
		continue;
	return unused;
}

static void writes_to_closed_output(void)
{
	int fd = open_camera(0);
	pthread_t thread;

	close(STDOUT_FILENO);
	CHECK_EQ(pthread_create(&thread, NULL, keep_writing, NULL), 0);
	for (uint64_t end = now_ns() + 300 * MS; now_ns() < end;)
		CHECK(is_camera(fd));
	__atomic_store_n(&stopping, true, __ATOMIC_RELAXED);
	pthread_join(thread, NULL);
}

static const struct test_case cases[] = {
	TEST_CASE(tour),
	TEST_CASE(in_constructors),
	TEST_CASE(in_signal_handlers),
	TEST_CASE(in_threads),
	TEST_CASE(forks_among_threads),
	TEST_CASE(has_camera_at_9),
	TEST_CASE(vforks),
	TEST_CASE(spawns),
	TEST_CASE(number_reused),
	TEST_CASE(high_numbers),
	TEST_CASE(footprint),
	TEST_CASE(in_fork_handlers),
	TEST_CASE(selects_large_set),
	TEST_CASE(truncates_through_tree),
	TEST_CASE(writes_to_closed_output),
};

TEST_MAIN(cases)
