#include "device/io.h"

#include <errno.h>

long device_read(struct call *call, void *buffer, size_t size)
{
	(void)buffer;
	(void)size;
	return call_file(call)->access_mode == O_WRONLY ? -EBADF : -EINVAL;
}

long device_write(struct call *call)
{
	return call_file(call)->access_mode == O_RDONLY ? -EBADF : -EINVAL;
}

int device_map(struct call *call, struct mapping_request *request)
{
	(void)request;
	return call_file(call)->access_mode == O_WRONLY ? -EACCES : -EINVAL;
}
