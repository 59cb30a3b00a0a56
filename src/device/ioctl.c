/* What all ioctls share: the private copy of the argument, the lock, priority and waiting. */
#include "device/ioctl.h"

#include "device/caller.h"
#include "device/file.h"
#include "device/lock.h"
#include "device/table.h"

#include <errno.h>
#include <string.h>

/* An array that the argument points to. The handler gets a private copy of that too. */
struct nested_array {
	void **pointer; /* in the private argument */
	void *caller_array;
	size_t size;
	struct scratch scratch;
};

static int borrow_array(const struct ioctl_row *row, void *argument, struct nested_array *array)
{
	array->pointer = NULL;
	if (row->traits & IOCTL_CONTROL_LIST) {
		struct v4l2_ext_controls *list = argument;

		if (list->count > V4L2_CID_MAX_CTRLS)
			return -EINVAL;
		array->pointer = (void **)&list->controls;
		array->size = list->count * sizeof(*list->controls);
	}
	if (!array->pointer)
		return 0;
	array->caller_array = *array->pointer;
	*array->pointer = scratch_get(&array->scratch, array->size);
	if (!*array->pointer)
		return -ENOMEM;
	return copy_from_caller(*array->pointer, array->caller_array, array->size);
}

static int return_array(struct nested_array *array, bool copy_back)
{
	int result = 0;

	if (!array->pointer)
		return 0;
	if (copy_back)
		result = copy_to_caller(array->caller_array, *array->pointer, array->size);
	*array->pointer = array->caller_array;
	scratch_release(&array->scratch);
	return result;
}

static int run_locked(struct call *call, const struct ioctl_row *row, void *argument)
{
	if (device_is_unplugged(call->device))
		return -ENODEV;
	if (row->traits & IOCTL_NEEDS_PRIORITY &&
	    file_highest_priority(call->device, call->file) > call_file(call)->priority)
		return -EBUSY;
	return row->handler(call, argument);
}

static int run(struct call *call, const struct ioctl_row *row, void *argument)
{
	int result;

	if (!(call->device->features & row->feature))
		return -ENOTTY;
	if (row->traits & IOCTL_LOCK_FREE && !device_is_changing(call->device))
		return row->handler(call, argument);
	do {
		result = device_lock(call->device);
		if (result)
			return result;
		result = run_locked(call, row, argument);
		device_unlock(call->device);
	} while (result == CALL_MUST_WAIT && !(result = call->wait(call)));
	return result;
}

/* The kernel fetches the argument before it finds that it has no such ioctl. */
static int refuse_unknown(uint32_t request, const void *caller_argument)
{
	if (_IOC_DIR(request) & _IOC_WRITE && !caller_can_read(caller_argument, _IOC_SIZE(request)))
		return -EFAULT;
	return -ENOTTY;
}

int device_ioctl(struct call *call, void *caller_argument)
{
	const struct ioctl_row *row = ioctl_find_row(call->request);
	_Alignas(8) char argument[MAX_ARGUMENT_SIZE];
	size_t size = _IOC_SIZE(call->request);
	struct nested_array array;
	bool copy_back;
	int result;

	if (device_is_unplugged(call->device))
		return -ENODEV;
	if (!row)
		return refuse_unknown(call->request, caller_argument);
	memset(argument, 0, size);
	result = copy_from_caller(argument, caller_argument,
				  row->input_size < size ? row->input_size : size);
	if (result)
		return result;
	result = borrow_array(row, argument, &array);
	if (result) {
		return_array(&array, false);
		return result;
	}
	result = run(call, row, argument);
	copy_back = !result || (row->traits & IOCTL_COPY_ON_FAILURE && result != -ENOTTY);
	if (return_array(&array, copy_back))
		result = -EFAULT;
	if (copy_back && _IOC_DIR(call->request) & _IOC_READ &&
	    copy_to_caller(caller_argument, argument, size))
		result = -EFAULT;
	return result;
}
