#include "device/setup.h"

#include "device/folder.h"
#include "device/naming.h"
#include "device/publish.h"
#include "frames/renderer.h"
#include "profile/load.h"
#include "profile/locate.h"
#include "profile/names.h"

#include <errno.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>

#define DEV "/dev/"

struct camera {
	struct profile profile;
	struct node_identity identity;
	bool wants_video_name;
};

struct plan {
	struct camera cameras[MAX_CAMERAS];
	uint32_t count;
	struct naming naming;
	struct error *error;
};

int setup_add(struct setup *setup, const char *camera, struct error *error)
{
	if (setup->count == MAX_CAMERAS)
		return error_set(error, "more than the limit of %d cameras", MAX_CAMERAS);
	setup->cameras[setup->count++] = camera;
	return 0;
}

int setup_add_list(struct setup *setup, char *list, struct error *error)
{
	for (char *camera; (camera = strsep(&list, ":"));)
		if (*camera && setup_add(setup, camera, error))
			return -1;
	return 0;
}

/* Gives the profile's name, and the node's without /dev/, which is empty if there is none. */
static const char *split_camera(const char *camera, char *node, size_t size)
{
	const char *equals = strchr(camera, '=');
	bool in_dev = strncmp(camera, DEV, strlen(DEV)) == 0;
	const char *name = in_dev ? camera + strlen(DEV) : camera;
	uint32_t kind, number;

	if (equals) {
		format_path(node, size, "%.*s", (int)(equals - name), name);
		if (in_dev || node_name_parse(node, &kind, &number))
			return equals + 1;
	}
	*node = '\0';
	return camera;
}

static int claim_name(struct plan *plan, struct camera *camera, const char *name)
{
	struct node_identity *identity = &camera->identity;
	uint32_t kind, number;
	bool is_free = true;

	if (node_name_parse(name, &kind, &number)) {
		camera->profile.info.kind = kind;
		is_free = naming_take(&plan->naming, kind, number, identity);
	} else if (strchr(name, '/') || *name == '.' || strlen(name) >= sizeof(identity->alias)) {
		return error_set(plan->error,
				 DEV "%s cannot be a node; write one such as /dev/video0", name);
	} else {
		for (struct camera *other = plan->cameras; other < camera; other++)
			is_free &= strcmp(other->identity.alias, name) != 0;
		copy_name(identity->alias, sizeof(identity->alias), name);
	}
	return is_free ? 0 : error_set(plan->error, DEV "%s is given to two cameras", name);
}

/* Other processes start elsewhere, so the path is made absolute. */
static int settle_frames(const struct setup *setup, char *profile_path, struct frames_info *frames,
			 struct error *error)
{
	char joined[PATH_MAX], real[PATH_MAX];
	const char *path = setup->frames ? setup->frames : frames->path;

	frames->unpaced |= setup->unpaced;
	if (setup->frames)
		frames->pixel_format = frames->size.width = frames->size.height = 0;
	else if (!*path)
		return 0;
	else if (*path != '/' &&
		 !format_path(joined, sizeof(joined), "%s/%s", dirname(profile_path), path))
		path = joined;
	if (!realpath(path, real))
		return error_set(error, "cannot read the frames %s: %s", path, strerror(errno));
	if (format_path(frames->path, sizeof(frames->path), "%s", real))
		return error_set(error, "the path of the frames is too long: %s", real);
	return frames_check(frames, error);
}

static int load_camera(struct plan *plan, const struct setup *setup, const char *text)
{
	struct camera *camera = &plan->cameras[plan->count];
	char node[NAME_MAX], path[PATH_MAX];
	const char *name = split_camera(text, node, sizeof(node));

	if (profile_locate(name, setup->start, setup->origin, path, plan->error) ||
	    profile_load_file(&camera->profile, path, plan->error))
		return -1;
	camera->identity.camera = plan->count++;
	camera->wants_video_name = !*node && camera->profile.info.kind != NODE_VIDEO;
	if (settle_frames(setup, path, &camera->profile.info.frames, plan->error))
		return -1;
	return *node ? claim_name(plan, camera, node) : 0;
}

/* Cameras are numbered from /dev/video0, so another kind of node gets that name as a link. */
static int name_camera(struct plan *plan, struct camera *camera)
{
	struct node_identity link = { 0 };

	if ((!camera->identity.name[0] &&
	     !naming_take_free(&plan->naming, camera->profile.info.kind, 0, &camera->identity)) ||
	    (camera->wants_video_name && !naming_take_free(&plan->naming, NODE_VIDEO, 0, &link)))
		return error_set(plan->error, "more than the limit of %d nodes of one kind",
				 NUMBERS_PER_KIND);
	if (link.name[0])
		copy_name(camera->identity.alias, sizeof(camera->identity.alias), link.name);
	return 0;
}

static void separate_bus(struct plan *plan, struct camera *camera)
{
	char *bus_info = camera->profile.info.bus_info;

	for (struct camera *other = plan->cameras; other < camera;) {
		if (bus_info_clashes(bus_info, other++->profile.info.bus_info)) {
			bus_info_advance(bus_info);
			other = plan->cameras;
		}
	}
}

static int create_camera(const struct camera *camera, const char *folder)
{
	int result = device_create(folder, &camera->profile, &camera->identity);
	struct device device;

	if (!result)
		result = device_attach(&device, folder, camera->identity.name);
	if (result)
		return result;
	result = camera_publish(&device, 1, true);
	device_detach(&device);
	return result;
}

static int write_folder(const struct plan *plan, const char *folder)
{
	char path[FOLDER_PATH_SIZE];
	int result;

	format_path(path, sizeof(path), "%s/nodes", folder);
	result = (int)SYSTEM_CALL(SYS_mkdirat, AT_FDCWD, path, 0700);
	for (uint32_t i = 0; !result && i < plan->count; i++)
		result = create_camera(&plan->cameras[i], folder);
	if (!result)
		result = folder_mark_ready(folder);
	if (!result)
		return 0;
	system_remove_tree(path);
	format_path(path, sizeof(path), "%s/root", folder);
	system_remove_tree(path);
	return error_set(plan->error, "cannot write the cameras' state in %s: %s", folder,
			 strerror(-result));
}

int setup_folder(const struct setup *setup, const char *folder, struct error *error)
{
	struct plan *plan = calloc(1, sizeof(*plan));
	int result = 0;

	if (!plan)
		return error_set(error, "out of memory");
	plan->error = error;
	for (uint32_t i = 0; !result && i < setup->count; i++)
		result = load_camera(plan, setup, setup->cameras[i]);
	for (uint32_t i = 0; !result && i < plan->count; i++) {
		result = name_camera(plan, &plan->cameras[i]);
		separate_bus(plan, &plan->cameras[i]);
	}
	if (!result)
		result = write_folder(plan, folder);
	for (uint32_t i = 0; i < plan->count; i++)
		profile_free(&plan->cameras[i].profile);
	free(plan);
	return result;
}
