#include "direct/false-wakings.h"

#include "system/clock.h"

#ifdef HAVE_DIRECT

#include <errno.h>
#include <sys/ptrace.h>

enum {
	RESTART_UNLESS_HANDLED = 514, /* the kernel's ERESTARTNOHAND */
	MILLION = 1000000,
	UNKNOWN_TIMEOUT_MS = 1000,
};

/* The kernel never restarts these, or not on a socket with a timeout. */
static const uint16_t fragile_waits[] = {
	SYS_epoll_wait, SYS_epoll_pwait,  SYS_epoll_pwait2, SYS_rt_sigtimedwait, SYS_semtimedop,
	SYS_semop,	SYS_io_getevents, SYS_read,	    SYS_readv,		 SYS_recvfrom,
	SYS_recvmsg,	SYS_recvmmsg,	  SYS_accept,	    SYS_accept4,	 SYS_write,
	SYS_writev,	SYS_sendto,	  SYS_sendmsg,	    SYS_sendmmsg,	 SYS_io_uring_enter,
};

static bool has_failed_in_fragile_wait(const registers *now)
{
	for (size_t i = 0; i < ARRAY_SIZE(fragile_waits); i++)
		if (now->orig_rax == fragile_waits[i])
			return now->cs == SEGMENT_OF_64_BIT_CODE && now->rax == (uint64_t)-EINTR;
	return false;
}

/* A restart has the whole timeout again, so a stream of signals must not bring one for ever. */
void forgive_waking(struct tracee *tracee)
{
	registers *now = &tracee->now;
	bool is_epoll = now->orig_rax == SYS_epoll_wait || now->orig_rax == SYS_epoll_pwait;
	int timeout_ms = is_epoll ? (int)now->r10 : UNKNOWN_TIMEOUT_MS;

	if (!has_failed_in_fragile_wait(now))
		return;
	tracee->first_woken_ns = tracee->first_woken_ns ?: system_now_ns();
	if (timeout_ms < 0 ||
	    (system_now_ns() - tracee->first_woken_ns) / MILLION < (uint64_t)timeout_ms) {
		now->rax = -RESTART_UNLESS_HANDLED;
	} else {
		now->rax = is_epoll ? 0 : now->rax;
		now->orig_rax = -1; /* the next stop finds no wait */
		tracee->first_woken_ns = 0;
	}
	tracee_set(tracee, now);
}

/*
 * This stop swallows an interruption of ours, so that is asked for again. On the way into a call,
 * its result is ENOSYS.
 */
void follow_wait(struct tracee *tracee)
{
	if (has_failed_in_fragile_wait(&tracee->now))
		ptrace(PTRACE_INTERRUPT, tracee->id, NULL, NULL);
	else if (tracee->now.rax != (uint64_t)-ENOSYS)
		tracee->first_woken_ns = 0;
}

#endif
