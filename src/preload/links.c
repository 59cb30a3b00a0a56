/* The calls that give a path: readlink, realpath and getcwd. None may show the state folder. */
#include "preload/resolve.h"
#include "preload/settings.h"
#include "preload/wrap.h"

#include <stdlib.h>
#include <unistd.h>

/* The links in /proc lead to our FIFOs and into the tree. The text has no NUL, and may be cut. */
static ssize_t unmask_link(char *text, ssize_t length, size_t room)
{
	if (length <= 0 || *text != '/' || (size_t)length == room || !shim_is_enabled())
		return length;
	char after = text[length];

	text[length] = '\0';
	path_unmask(text);
	room = strlen(text);
	text[length] = after;
	return (ssize_t)room;
}

WRAP(ssize_t, readlink, const char *path, char *text, size_t room)
{
	return unmask_link(text, WITH_PATH(AT_FDCWD, path, false, NEXT(readlink)(path, text, room)),
			   room);
}

WRAP(ssize_t, readlinkat, int directory, const char *path, char *text, size_t room)
{
	return unmask_link(
		text,
		WITH_PATH(directory, path, false, NEXT(readlinkat)(directory, path, text, room)),
		room);
}

static char *unmask(char *path)
{
	if (path && shim_is_enabled())
		path_unmask(path);
	return path;
}

/* Takes the result of the real call, for which the program gave `buffer`. */
static char *real_path(const char *path, char *buffer, char *result, int saved_errno)
{
	struct file_status status;
	struct target target;
	int cause;

	if (!path_is_suspect(AT_FDCWD, path, !result) || !resolve(AT_FDCWD, path, true, &target))
		return unmask(result);
	if (!buffer)
		free(result);
	cause = -system_stat(target.host, 0, &status);
	errno = cause ? cause : saved_errno;
	if (cause)
		return NULL;
	return buffer ? memcpy(buffer, target.name, strlen(target.name) + 1) : strdup(target.name);
}

#ifdef __GLIBC__
WRAP(char *, canonicalize_file_name, const char *path)
{
	int saved = errno_on_entry();

	return real_path(path, NULL, NEXT(canonicalize_file_name)(path), saved);
}
#endif

WRAP(char *, realpath, const char *path, char *buffer)
{
	int saved = errno_on_entry();

#ifdef __GLIBC__
	/* Before glibc 2.36, dlsym finds the old realpath, which needs a buffer. */
	if (!buffer)
		return wrap_canonicalize_file_name(path);
#endif
	return real_path(path, buffer, NEXT(realpath)(path, buffer), saved);
}

WRAP(char *, getcwd, char *buffer, size_t room)
{
	return unmask(NEXT(getcwd)(buffer, room));
}

WRAP(int, chdir, const char *path)
{
	return WITH_PATH(AT_FDCWD, path, true, NEXT(chdir)(path));
}

#ifdef __GLIBC__
WRAP(char *, __realpath_chk, const char *path, char *buffer, size_t room)
{
	return room < PATH_MAX ? NEXT(__realpath_chk)(path, buffer, room)
			       : wrap_realpath(path, buffer);
}

WRAP(char *, __getcwd_chk, char *buffer, size_t size, size_t room)
{
	return unmask(NEXT(__getcwd_chk)(buffer, size, room));
}

WRAP(ssize_t, __readlink_chk, const char *path, char *text, size_t size, size_t room)
{
	return size > room ? NEXT(__readlink_chk)(path, text, size, room)
			   : wrap_readlink(path, text, size);
}

WRAP(ssize_t, __readlinkat_chk, int directory, const char *path, char *text, size_t size,
     size_t room)
{
	return size > room ? NEXT(__readlinkat_chk)(directory, path, text, size, room)
			   : wrap_readlinkat(directory, path, text, size);
}
#endif
