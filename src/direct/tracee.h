/* What the tracer knows of each thread, and of the guest in its memory. */
#pragma once

#include "direct/protocol.h"
#include "profile/profile.h"

#ifdef HAVE_DIRECT

#include <sys/types.h>
#include <sys/user.h>

typedef struct user_regs_struct registers;

enum {
	SYSCALL_LENGTH = 2,
	SEGMENT_OF_64_BIT_CODE = 0x33,
	MAX_VECTOR_STATE = 16 << 10,
	MAKER = 0, /* the context that makes the others */
};

/* A stack and thread-local storage, with which any thread can run the guest's code. */
struct context {
	uint64_t stack, storage, id_address;
	bool is_busy;
};

/* Threads and the children of vfork share one, and fork copies it. */
struct guest {
	unsigned users;
	unsigned forks;	  /* users that are making a thread or process */
	bool is_new_copy; /* the library has not yet been told of the fork */
	uint64_t entry, resumption;
	LIST(struct context) contexts;
};

/* A thread's stay in the guest. */
struct visit {
	struct visit *next;
	registers program, interrupted;
	uint32_t context;
	uint64_t signal_mask; /* the program's, if the visit blocks all */
	uint64_t put_off;     /* signals that wait for its end */
	size_t vector_size;
	uint8_t vectors[MAX_VECTOR_STATE];
};

enum phase {
	PHASE_UNCLAIMED, /* it has stopped before its parent has told of it */
	PHASE_PROGRAM,
	PHASE_LOADING,
	PHASE_MAKING,
	PHASE_SERVING,
};

struct tracee {
	struct tracee *next;
	pid_t id;
	enum phase phase;
	int first_signal;	 /* of the stop in which it waits to be claimed */
	bool is_forking;	 /* or making a thread, until its next stop */
	uint64_t first_woken_ns; /* for nothing, in the wait that it is in; or 0 */
	struct guest *guest;	 /* NULL if its calls go to the kernel */
	struct visit *visit;
	struct visit *suspended; /* while signals are handled */
	uint8_t entry_code[32];	 /* the program's, while ours is there */
	registers now;		 /* at this stop */
};

extern struct tracee *tracees;

/* NULL if there is none. */
struct tracee *tracee_find(pid_t id);
/* Ends the tracer, and so the run, if memory is short. So does allocated(). */
struct tracee *tracee_add(pid_t id, enum phase phase);
void *allocated(void *memory);
void tracee_remove(struct tracee *tracee);

void tracee_set_forking(struct tracee *tracee, bool is_forking);
void tracee_inherit(struct tracee *child, const struct tracee *parent, bool shares_memory);
/* For exec, and for a guest that cannot start. */
void tracee_forget_guest(struct tracee *tracee);

/* The rest are for a tracee that has stopped. If it is killed meanwhile, they do nothing. */

void tracee_continue(const struct tracee *tracee, int signal);
void tracee_set(const struct tracee *tracee, const registers *wanted);
/* Goes on from those registers, without making the call at which it has stopped. */
void tracee_jump(const struct tracee *tracee, registers wanted);

/* Keeps all that the program has in the processor. */
void visit_begin(struct tracee *tracee, enum phase phase, uint32_t context);
/* Puts it back, and continues with that result. */
void visit_end(struct tracee *tracee, uint64_t result);
void visit_free(struct tracee *tracee, struct visit *visit);

#endif
