#include "device/plug.h"

#include "device/file.h"
#include "device/folder.h"
#include "device/lock.h"
#include "device/publish.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/file.h>

struct camera {
	const struct device *member;
	LIST(struct device) nodes;
};

static int add_if_sibling(const char *name, void *context)
{
	struct camera *camera = context;
	struct device *node = LIST_GROW(camera->nodes, 1);

	if (!node)
		return -ENOMEM;
	if (device_attach(node, camera->member->folder, name)) {
		camera->nodes.count--;
	} else if (node->identity.camera != camera->member->identity.camera) {
		device_detach(node);
		camera->nodes.count--;
	}
	return 0;
}

static int compare_nodes(const void *a, const void *b)
{
	return (int)((const struct device *)a)->identity.index -
	       (int)((const struct device *)b)->identity.index;
}

/* A camera that has lost power comes back as the profile has it. Open files stay dead. */
static int switch_node(struct device *node, bool plugged)
{
	int result = device_lock(node);

	if (result)
		return result;
	if (plugged && node->state->unplugged)
		device_reset(node);
	STATE_SET(node, node->state->unplugged, !plugged);
	if (!plugged)
		file_disconnect_all(node);
	device_unlock(node);
	return 0;
}

/* A node appears only once it can be opened, and vanishes only once it cannot. */
static int switch_camera(struct camera *camera, bool plugged)
{
	int result = camera->nodes.count ? 0 : -ENODEV;

	if (!result)
		qsort(camera->nodes.at, camera->nodes.count, sizeof(*camera->nodes.at),
		      compare_nodes);
	for (uint32_t i = 0; !result && i < camera->nodes.count; i++)
		result = switch_node(&camera->nodes.at[i], plugged);
	return result ? result : camera_publish(camera->nodes.at, camera->nodes.count, plugged);
}

int camera_set_plugged(const struct device *member, bool plugged)
{
	struct camera camera = { .member = member };
	int lock = folder_lock(member->folder, LOCK_EX), result;
	char path[FOLDER_PATH_SIZE];

	if (lock < 0)
		return lock;
	format_path(path, sizeof(path), "%s/nodes", member->folder);
	result = system_list(path, add_if_sibling, &camera);
	if (!result)
		result = switch_camera(&camera, plugged);
	while (camera.nodes.count)
		device_detach(&camera.nodes.at[--camera.nodes.count]);
	free(camera.nodes.at);
	system_close(lock);
	return result;
}
