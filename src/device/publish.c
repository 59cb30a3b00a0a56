#include "device/publish.h"

#include "device/tree.h"

#include <stdio.h>

static void publish_node(struct tree *tree, const struct device *node, const char *parent)
{
	const struct node_identity *identity = &node->identity;
	struct tree_path home = tree_path("%s/video4linux/%s", parent, identity->name);
	struct tree_path number = tree_path("%u:%u", identity->major, identity->minor);

	tree_file(tree, home.text, "uevent", "MAJOR=%u\nMINOR=%u\nDEVNAME=%s\n", identity->major,
		  identity->minor, identity->name);
	tree_file(tree, home.text, "dev", "%s\n", number.text);
	tree_file(tree, home.text, "name", "%s\n", node->profile.info.card);
	tree_file(tree, home.text, "index", "%u\n", identity->index);
	tree_link(tree, home.text, "device", parent);
	tree_link(tree, home.text, "subsystem", "/sys/class/video4linux");
	tree_link(tree, "/sys/class/video4linux", identity->name, home.text);
	tree_link(tree, "/sys/dev/char", number.text, home.text);
	tree_node(tree, identity->name);
	if (identity->alias[0])
		tree_link(tree, "/dev", identity->alias, tree_path("/dev/%s", identity->name).text);
}

int camera_publish(const struct device *nodes, uint32_t count, bool present)
{
	struct tree tree = { .folder = nodes->folder, .removing = !present };
	struct tree_path parent =
		tree_path("/sys/devices/platform/camshim.%u", nodes->identity.camera);

	for (uint32_t i = 0; i < count; i++)
		publish_node(&tree, &nodes[i], parent.text);
	tree_prune(&tree, parent.text);
	return tree.result;
}
