#include "direct/guest.h"

#include "direct/call-filter.h"
#include "direct/library-calls.h"
#include "system/files.h"
#include "system/scratch.h"

#include <stdlib.h>

#ifdef HAVE_DIRECT

#include <errno.h>
#include <locale.h>
#include <malloc.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
	CONTEXT_STACK = 1 << 20,
	FIRST_CONTEXT_ID = 0x3f000000, /* above any thread's */
	/* Low descriptors get a filter each, the next ones one a block, and the rest share one. */
	BLOCK = 64,
	BLOCKS = 32,
	EVERY_NUMBER = BLOCK + BLOCKS,
	NUMBER_PARTS, /* as many again are those with waits */
	PART_EPOLL = 2 * NUMBER_PARTS,
	PART_COPIES,
	PART_COUNT,
	/* Then one takes every number. The kernel has room for about 75. */
	MAX_FILTERS = 50,
};

/* As the entry pushes it. */
struct trapped_call {
	int *context_id; /* where libc keeps that of the thread which this context seems to be */
	long number, argument[6];
};

static struct library_link library;
static uint8_t is_filtered[PART_COUNT];
static uint8_t *has_not_forked;

#define SPELL(text) #text
#define LOAD(value, target) "	mov $" SPELL(value) ", " target "\n"
#define SEND_MESSAGE(kind) \
	LOAD(kind, "%esi") LOAD(MESSAGE_DESCRIPTOR, "%edi") LOAD(SYS_close, "%eax") "	syscall\n"

/*
 * The tracer sends a thread to guest_entry, with the registers of its call. While a signal is
 * handled, the thread seems to be at guest_resumption; the kernel may step back to restart a call.
 */
__asm__(".text\n"
	"guest_entry:\n"
	"	push %r9; push %r8; push %r10; push %rdx; push %rsi; push %rdi; push %rax; push %r12\n"
	"	mov %rsp, %rdi\n"
	"	call guest_serve\n"
	"	syscall\n"
	"guest_resumption:\n"
	"	mov %rax, %rdx\n" SEND_MESSAGE(MESSAGE_RESUME) "	ud2\n");

extern const char guest_entry[] __attribute__((visibility("hidden"))),
	guest_resumption[] __attribute__((visibility("hidden")));

/* Not by syscall(), which is the library's. */
static void tell(long kind, long value, long second_value)
{
	register long fourth __asm__("r10") = second_value;
	long number = SYS_close;

	__asm__ volatile("syscall"
			 : "+a"(number)
			 : "D"((long)MESSAGE_DESCRIPTOR), "S"(kind), "d"(value), "r"(fourth)
			 : "rcx", "r11", "memory");
}

static int install_part(unsigned part)
{
	unsigned index = part % NUMBER_PARTS,
		 first = index < BLOCK ? index : (index - BLOCK + 1) * BLOCK;
	unsigned last = index < BLOCK		    ? first
			: index == EVERY_NUMBER - 1 ? INT_MAX
						    : first + BLOCK - 1;

	if (part == PART_EPOLL)
		return filter_epoll_waits(part);
	if (part == PART_COPIES)
		return filter_copies(part);
	if (index == EVERY_NUMBER)
		return filter_descriptors(part, 0, INT_MAX, part >= NUMBER_PARTS);
	return filter_descriptors(part, first, last, part >= NUMBER_PARTS);
}

static bool has_part(unsigned part)
{
	return __atomic_load_n(&is_filtered[part], __ATOMIC_ACQUIRE);
}

static bool has_room_for_filter(void)
{
	unsigned count = 0;

	for (unsigned part = 0; part < PART_COUNT; part++)
		count += has_part(part) || filter_is_installed(part);
	return count < MAX_FILTERS;
}

/* Two threads may both install it, which is harmless. */
static void need_filter(unsigned part)
{
	int saved = errno, result;
	struct error error;

	if (has_part(part))
		return;
	result = filter_is_installed(part) ? 0 : install_part(part);
	if (result) {
		error_set(&error, "some calls of %s will miss the fake cameras: seccomp: %s",
			  program_invocation_short_name, strerror(-result));
		system_report(&error);
	}
	tell(MESSAGE_FILTERED, 0, 0);
	__atomic_store_n(&is_filtered[part], 1, __ATOMIC_RELEASE);
	errno = saved;
}

static void watch(int fd, enum watch_reason reason)
{
	unsigned part = fd < BLOCK	      ? fd
			: fd / BLOCK < BLOCKS ? BLOCK + fd / BLOCK - 1
					      : EVERY_NUMBER - 1;
	unsigned kind = reason == WATCH_WAITS ? NUMBER_PARTS : 0;

	if (reason == WATCH_DIRECTORY)
		need_filter(PART_COPIES);
	else if (!has_part(kind + part) && !has_part(NUMBER_PARTS + part) &&
		 !has_part(kind + EVERY_NUMBER))
		need_filter(kind + (filter_is_installed(kind + part) || has_room_for_filter()
					    ? part
					    : EVERY_NUMBER));
}

static void *never_runs(void *argument)
{
	return argument;
}

/* The tracer takes the new thread's stack and storage, and does not let it start. */
static long make_context(void)
{
	pthread_attr_t attributes;
	pthread_t thread;

	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, CONTEXT_STACK);
	errno = pthread_create(&thread, &attributes, never_runs, NULL);
	return errno ? -1 : 0;
}

/* What libc would have done as the thread started. */
static void start_context(int *id)
{
	static int next_id = FIRST_CONTEXT_ID;

	*id = __atomic_fetch_add(&next_id, 1, __ATOMIC_RELAXED);
	uselocale(LC_GLOBAL_LOCALE);
}

__attribute__((used)) static void guest_serve(const struct trapped_call *call)
{
	long result;

	if (call->context_id && !*call->context_id)
		start_context(call->context_id);
	if (!*has_not_forked) {
		library.after_fork();
		*has_not_forked = 1;
	}
	if (call->number == SYS_epoll_ctl || call->number == SYS_io_uring_enter)
		need_filter(PART_EPOLL);
	result = call->number == MAKE_CONTEXT
			 ? make_context()
			 : library_call(&library, call->number, call->argument);
	tell(MESSAGE_DONE, result == -1 ? -errno : result, 0);
}

int guest_main(char *name)
{
	/* The end of the heap belongs to the program's own libc. */
	mallopt(M_MMAP_THRESHOLD, 0);
	program_invocation_short_name = name;
	has_not_forked = map_zeros(1);
	if (!has_not_forked || madvise(has_not_forked, 1, MADV_WIPEONFORK))
		return EXIT_FAILURE;
	*has_not_forked = 1;
	library.watch = watch;
	if (syscall(SYS_link_with_library, &library) == 0)
		tell(MESSAGE_READY, (long)guest_entry, (long)guest_resumption);
	return EXIT_FAILURE;
}

#else

int guest_main(char *name)
{
	(void)name;
	return EXIT_FAILURE;
}

#endif
