# scripts/check-layers, on small trees of its own.

load ../common

setup() {
	common_setup
	need python3 cc readelf
}

# write FILE LINE...: a file under src/.
write() {
	mkdir -p "src/${1%/*}"
	printf '%s\n' "${@:2}" >"src/$1"
}

build_and_check() {
	local file
	while read -r file; do
		mkdir -p "build/${file%/*}"
		cc -c -Isrc -fvisibility=hidden -o "build/${file%.c}.o" "$file"
	done < <(find src -name '*.c')
	run "$SOURCE/scripts/check-layers" . build
}

# bats test_tags=slow
@test "includes and calls may point down, and stay within a layer" {
	write system/clock.h 'int now(void);'
	write system/clock.c '#include "system/clock.h"' 'int now(void) { return 1; }'
	write profile/catalogue/all.def '#include "system/clock.h"'
	write profile/catalogue.h '#include "profile/catalogue/all.def"'
	write cli/main.c '#include <stdio.h>' '#include "profile/catalogue.h"' \
		'int main(void) { return now(); }'
	build_and_check
	assert_status 0
	assert_output ""
}

@test "an include may not point up, however it is spelt" {
	write device/video/queue.h
	write device/core/camera.h '#include "device/video/queue.h"' \
		' #  include <device/video/queue.h>' '#include "../video/queue.h"'
	build_and_check
	assert_status 1
	assert_output "$(printf 'src/device/core/camera.h:%d: includes src/device/video/queue.h, but device/video is above device/core\n' 1 2 3)"
}

@test "record and import may not include each other" {
	write record/record.h '#include "import/import.h"'
	write import/import.h '#include "record/record.h"'
	build_and_check
	assert_status 1
	assert_line "src/record/record.h:1: includes src/import/import.h, but import is beside record"
	assert_line "src/import/import.h:1: includes src/record/record.h, but record is beside import"
}

@test "every file is in a layer" {
	write helpers/list.h
	write device/parts.h
	touch outside.h
	write cli/command.h '#include "../../outside.h"'
	build_and_check
	assert_status 1
	assert_contains "$output" "src/helpers: this folder is in no layer"
	assert_contains "$output" "src/device: this folder is in no layer"
	assert_line "src/cli/command.h:1: includes outside.h, which is in no layer"
}

@test "includes may not form a cycle, where a file and its header are one" {
	write frames/a.h
	write frames/a.c '#include "frames/a.h"' '#include "frames/b.h"'
	write frames/b.h '#include "c.h"'
	write frames/c.h
	write frames/c.c '#include "frames/a.h"'
	build_and_check
	assert_status 1
	assert_output "src/frames/a: these includes form a cycle:
  src/frames/a.c:2: includes src/frames/b.h
  src/frames/b.h:1: includes src/frames/c.h
  src/frames/c.c:1: includes src/frames/a.h"
}

@test "a declaration by hand does not reach a higher layer" {
	write device/video/queue.c 'int queue_count;' 'void queue_stop(void) {}'
	write device/core/camera.c 'extern int queue_count;' \
		'void queue_stop(void) __attribute__((weak));' \
		'int unplug(void) { queue_stop(); return queue_count; }'
	build_and_check
	assert_status 1
	for name in queue_count queue_stop; do
		assert_line "src/device/core/camera.c: uses $name of src/device/video/queue.c, but device/video is above device/core"
	done
}

@test "a name that preload exports is libc's, and its others are its own" {
	write preload/close.c 'void forget(void) {}' \
		'__attribute__((visibility("default"))) int close(int fd) { return fd; }'
	write system/files.c '#include <unistd.h>' 'void forget(void);' \
		'void drop(void) { close(3); forget(); }'
	build_and_check
	assert_status 1
	assert_output "src/system/files.c: uses forget of src/preload/close.c, but preload is above system"
}

@test "a tree that is empty or not built does not pass" {
	run -1 "$SOURCE/scripts/check-layers" . build
	assert_contains "$output" "has no source files"
	write cli/main.c
	run -1 "$SOURCE/scripts/check-layers" . build
	assert_contains "$output" "src/cli/main.c: has no object file"
}
