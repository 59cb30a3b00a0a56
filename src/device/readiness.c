#include "device/readiness.h"

#include "device/lock.h"

#include <poll.h>

struct readiness file_readiness(struct call *call, uint32_t wanted)
{
	struct readiness gone = { POLLERR | POLLHUP | POLLPRI, NEVER, NEVER };
	struct readiness readiness = { 0, NEVER, NEVER };

	(void)wanted;
	if (device_is_unplugged(call->device) || device_lock(call->device))
		return gone;
	if (call_file(call)->pending_events)
		readiness.events |= POLLPRI;
	device_unlock(call->device);
	return readiness;
}
