#include "direct/loader-image.h"

#include "direct/process-memory.h"
#include "direct/protocol.h"
#include "profile/profile.h"
#include "system/files.h"

#ifdef HAVE_DIRECT

#include <errno.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <unistd.h>

#define OUR_PREFIX "CAMSHIM_"

enum {
	PAGE = 4096,
	STACK_SIZE = 256 << 10,
	TEXT_ROOM = 64 << 10,	   /* for the guest's arguments and variables */
	MAX_WORDS = 256,	   /* their addresses, and the auxiliary vector */
	MAX_ENVIRONMENT = 6 << 20, /* the kernel's limit */
};

/* Anonymous memory, since a mapping of the file would take the process a call for each segment. */
static struct {
	const char *path;
	uint8_t *bytes;
	size_t size;
} loader;

static char command[PATH_MAX], *preload;

/* As the kernel lays it out for a new program. */
struct first_stack {
	uint64_t address; /* of `words` in the process */
	size_t word_count, text_size;
	bool is_full;
	uint64_t words[MAX_WORDS];
	char text[TEXT_ROOM];
};

static int copy_loader(struct dl_phdr_info *object, size_t size, void *failure)
{
	int fd;

	(void)size;
	if (object->dlpi_addr != getauxval(AT_BASE) || !*object->dlpi_name)
		return 0;
	loader.path = object->dlpi_name;
	for (int i = 0; i < object->dlpi_phnum; i++)
		if (object->dlpi_phdr[i].p_type == PT_LOAD)
			loader.size = (object->dlpi_phdr[i].p_vaddr + object->dlpi_phdr[i].p_memsz +
				       PAGE - 1) &
				      -PAGE;
	loader.bytes = calloc(1, loader.size ?: 1);
	fd = loader.bytes ? open(loader.path, O_RDONLY | O_CLOEXEC) : -1;
	*(bool *)failure = fd < 0;
	for (const Elf64_Phdr *segment = object->dlpi_phdr;
	     fd >= 0 && segment < object->dlpi_phdr + object->dlpi_phnum; segment++)
		if (segment->p_type == PT_LOAD)
			*(bool *)failure |=
				pread(fd, loader.bytes + segment->p_vaddr, segment->p_filesz,
				      (off_t)segment->p_offset) != (ssize_t)segment->p_filesz;
	if (fd >= 0)
		close(fd);
	return 1;
}

int loader_prepare(const char *library, struct error *error)
{
	bool has_failed = true;

	dl_iterate_phdr(copy_loader, &has_failed);
	if (has_failed)
		return error_set(error, "cannot read the dynamic loader %s",
				 loader.path ?: "of camshim");
	if (!realpath("/proc/self/exe", command))
		return error_set(error, "cannot find camshim through /proc: %s", strerror(errno));
	return asprintf(&preload, "LD_PRELOAD=%s", library) < 0 ? error_set(error, "out of memory")
								: 0;
}

size_t loader_room(void)
{
	return STACK_SIZE + loader.size;
}

static void add_word(struct first_stack *stack, uint64_t word)
{
	stack->is_full |= stack->word_count == MAX_WORDS;
	if (!stack->is_full)
		stack->words[stack->word_count++] = word;
}

static void add_text(struct first_stack *stack, const char *text)
{
	size_t size = strlen(text) + 1;

	add_word(stack, stack->address + sizeof(stack->words) + stack->text_size);
	stack->is_full |= size > TEXT_ROOM - stack->text_size;
	if (stack->is_full)
		return;
	memcpy(stack->text + stack->text_size, text, size);
	stack->text_size += size;
}

static bool starts_with(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool is_for_library(const char *variable)
{
	return starts_with(variable, OUR_PREFIX) && !starts_with(variable, DIRECT_VARIABLE "=");
}

/* A process may belong to a run within this one. If it has cleared its variables, it has ours. */
static void add_variables(struct first_stack *stack, pid_t id)
{
	static char own[MAX_ENVIRONMENT];
	const char *end = own + process_file(id, "environ", own, sizeof(own));
	bool names_cameras = false;

	for (const char *variable = own; variable < end; variable += strlen(variable) + 1)
		names_cameras |= starts_with(variable, OUR_PREFIX "DIR=") ||
				 starts_with(variable, OUR_PREFIX "PROFILE=");
	for (const char *variable = own; names_cameras && variable < end;
	     variable += strlen(variable) + 1)
		if (is_for_library(variable))
			add_text(stack, variable);
	for (char **variable = environ; *variable; variable++)
		if ((!names_cameras && is_for_library(*variable)) ||
		    starts_with(*variable, "LD_LIBRARY_PATH=") ||
		    starts_with(*variable, "TMPDIR=") || starts_with(*variable, "XDG_RUNTIME_DIR="))
			add_text(stack, *variable);
	add_text(stack, preload);
	/* A thread has one such area, which the program's own libc will want. */
	add_text(stack, "GLIBC_TUNABLES=glibc.pthread.rseq=0");
	add_word(stack, 0);
}

/* The process's own, but as if the kernel had started the loader. False if it is privileged. */
static bool add_auxiliary_vector(struct first_stack *stack, pid_t id, uint64_t base)
{
	const Elf64_Ehdr *header = (const void *)loader.bytes;
	Elf64_auxv_t vector[MAX_WORDS / 2];
	size_t count = process_file(id, "auxv", (char *)vector, sizeof(vector)) / sizeof(*vector);

	for (size_t i = 0; i < count; i++) {
		uint64_t type = vector[i].a_type;

		if (type == AT_SECURE && vector[i].a_un.a_val)
			return false;
		add_word(stack, type);
		add_word(stack, type == AT_PHDR	   ? base + header->e_phoff
				: type == AT_PHNUM ? header->e_phnum
				: type == AT_ENTRY ? base + header->e_entry
				: type == AT_BASE  ? 0
						   : vector[i].a_un.a_val);
	}
	return count > 0;
}

const char *loader_write(pid_t id, uint64_t room, struct loader_start *start)
{
	static struct first_stack stack;
	uint64_t base = room + STACK_SIZE;
	char name[PATH_MAX];

	stack.address = base - sizeof(stack.words) - sizeof(stack.text);
	stack.word_count = stack.text_size = stack.is_full = 0;
	process_file(id, "cmdline", name, sizeof(name));
	add_word(&stack, 4);
	add_text(&stack, loader.path);
	add_text(&stack, command);
	add_text(&stack, GUEST_COMMAND);
	add_text(&stack, strrchr(name, '/') ? strrchr(name, '/') + 1 : name);
	add_word(&stack, 0);
	add_variables(&stack, id);
	if (!add_auxiliary_vector(&stack, id, base))
		return "it has gained privileges";
	if (stack.is_full)
		return "its CAMSHIM_ variables are too many or too long";
	*start = (struct loader_start){ base + ((const Elf64_Ehdr *)loader.bytes)->e_entry,
					stack.address };
	if (!process_write(id, stack.address, stack.words, sizeof(stack.words) + stack.text_size) ||
	    !process_write(id, base, loader.bytes, loader.size))
		return "its memory cannot be written";
	return NULL;
}

#endif
