#include "direct/guest-loading.h"

#include "direct/loader-image.h"
#include "direct/process-memory.h"
#include "system/files.h"

#ifdef HAVE_DIRECT

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#define WORD(value) (value) & 0xff, (value) >> 8 & 0xff, (value) >> 16 & 0xff, (value) >> 24 & 0xff
#define LOAD_EAX(value) 0xb8, WORD(value)
#define LOAD_ESI(value) 0xbe, WORD(value)
#define LOAD_EDI(value) 0xbf, WORD((uint32_t)(value))
#define COPY_RAX_TO_RDX 0x48, 0x89, 0xc2
#define CALL_KERNEL(number) LOAD_EAX(number), 0x0f, 0x05

enum {
	STACK_MARGIN = 1024,
};

/* Machine code, which lies at the program's entry for a moment. */
static const uint8_t map_room[] = {
	CALL_KERNEL(SYS_mmap),	      COPY_RAX_TO_RDX,	      LOAD_ESI(MESSAGE_MAPPED),
	LOAD_EDI(MESSAGE_DESCRIPTOR), CALL_KERNEL(SYS_close),
};

static void warn(const struct tracee *tracee, const char *reason)
{
	struct error error;
	char name[32];

	if (!process_file(tracee->id, "comm", name, sizeof(name)))
		return;
	error_set(&error, "warning: the direct calls of %.*s will not reach the fake cameras: %s",
		  (int)strcspn(name, "\n"), name, reason);
	system_report(&error);
}

void loading_begin(struct tracee *tracee)
{
	registers call = tracee->now;

	_Static_assert(sizeof(map_room) <= sizeof(tracee->entry_code), "room for what it replaces");
	if (call.cs != SEGMENT_OF_64_BIT_CODE) {
		tracee_continue(tracee, 0);
		return;
	}
	if (!process_read(tracee->id, call.rip, tracee->entry_code, sizeof(map_room)) ||
	    !process_write(tracee->id, call.rip, map_room, sizeof(map_room))) {
		warn(tracee, "its memory cannot be written");
		tracee_continue(tracee, 0);
		return;
	}
	visit_begin(tracee, PHASE_LOADING, MAKER);
	call.rdi = call.r9 = 0;
	call.rsi = loader_room();
	call.rdx = PROT_READ | PROT_WRITE | PROT_EXEC;
	call.r10 = MAP_PRIVATE | MAP_ANONYMOUS;
	call.r8 = -1;
	tracee_jump(tracee, call);
}

void loading_take_room(struct tracee *tracee, int64_t address)
{
	registers first = tracee->visit->program;
	struct loader_start start = { 0 };
	const char *failure = address < 0 ? "it may not map executable memory"
					  : loader_write(tracee->id, address, &start);

	process_write(tracee->id, first.rip, tracee->entry_code, sizeof(map_room));
	if (failure) {
		loading_give_up(tracee, failure);
		return;
	}
	first.rip = start.entry;
	first.rsp = start.stack;
	tracee_jump(tracee, first);
}

void loading_finish(struct tracee *tracee, uint64_t entry, uint64_t resumption)
{
	struct guest *guest = tracee->guest = allocated(malloc(sizeof(*guest)));

	*guest = (struct guest){ 1, .entry = entry, .resumption = resumption };
	*(struct context *)allocated(LIST_GROW(guest->contexts, 1)) =
		(struct context){ tracee->now.rsp - STACK_MARGIN, .storage = tracee->now.fs_base };
	visit_end(tracee, 0);
}

void loading_give_up(struct tracee *tracee, const char *reason)
{
	warn(tracee, reason);
	visit_end(tracee, 0);
}

#endif
