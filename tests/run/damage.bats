# A damaged state folder or a full disk gives errors, and neither a crash nor a hang.
# shellcheck disable=SC2016 # the inner shells expand $CAMSHIM_DIR

load ../common

setup() {
	common_setup
	mkdir tmp
	export TMPDIR=$PWD/tmp
	inner='"${CAMSHIM_DIR:?}/${CAMSHIM_KEY:?}"'
	state=$inner/state.0 description=$inner/camera.0
}

# during COMMAND OUTCOMES: of a query, a read of a control, DQBUF and a new open.
during() {
	run -0 camshim run --unpaced -- damage during "$1"
	assert_output "$2"
}

# overwrite SOURCE [FILE]: prints a command that fills the state from that, keeping its size.
overwrite() {
	echo "$1 | head -c \$(wc -c <${2-$state}) 1<>${2-$state}"
}

# after COMMAND PROGRAM...: the tree is written first, which takes a look at a camera.
after() {
	run camshim run -- sh -c "test -c /dev/video0 && $1 && \"\$@\"" - "${@:2}"
}

# commands_fail COMMAND: after it, each of ours that needs the node says why it cannot work.
commands_fail() {
	local words
	for words in 'set /dev/video0 brightness=1' 'fault /dev/video0' 'unplug /dev/video0' \
		'record /dev/video0'; do
		# shellcheck disable=SC2086 # several words
		after "$1" camshim $words
		assert_status 1
		assert_contains "$output" 'camshim: '
	done
}

@test "a sound folder gives no error" { during true 'ok ok ok ok'; }

# bats test_tags=slow
@test "a camera's file that is cut short, made longer or overwritten cannot be opened" {
	local file command commands=("{ head -c "{9,2000}" >/dev/null; printf x; } <>$description >&0")
	for file in "$description" "$state"; do
		commands+=("truncate -s "{0,10,4096,-1,+1}" $file" "$(overwrite yes "$file")"
			"$(overwrite 'cat /dev/zero' "$file")" "printf '\\0' 1<>$file" "rm $file && mkfifo $file")
	done
	for command in "${commands[@]}"; do
		after "$command" ask opens
		assert_status 0
		assert_matches "$output" '/dev/video0 in .* is damaged'
		assert_line EIO
	done
	commands_fail "truncate -s 4096 $state"
	commands_fail "truncate -s 4096 $description"
}

@test "a camera's state is damaged before anything has looked at it" {
	run -0 camshim run -- sh -c "truncate -s 4096 $state && ask opens"
	assert_contains "$output" 'is damaged'
	assert_line ENOENT
}

@test "a camera's state is cut short during a stream" {
	during "truncate -s 0 $state" 'EIO EIO EIO EIO'
	during "truncate -s 4096 $state" 'EIO EIO EIO EIO'
	during "truncate -s -1 $state" 'ok EIO EIO EIO'
}

@test "a camera's state is cut short between a stat and an open" {
	run -0 camshim run -- damage before_open "truncate -s 0 $state"
	assert_output EIO
}

@test "a camera's state is overwritten during a stream" {
	during "$(overwrite 'cat /dev/zero')" 'ok EIO EIO EIO'
	during "$(overwrite yes)" 'ENODEV ENODEV ENODEV EIO'
}

# bats test_tags=slow
@test "any part of a camera's state may hold anything: framework, paced and traced" {
	camshim run -p generic --trace trace -- damage scribbles
}

@test "any part of a camera's state may hold anything: uvcvideo, unpaced" {
	camshim run -p webcam --unpaced -- damage scribbles
}

@test "a damaged clock does not hold frames back" { camshim run -- damage clock_in_future; }

@test "the commands cope with a state of random bytes" {
	local words
	# Between the seals at its two ends.
	local scribble="head -c \$((\$(wc -c <$state) - 8)) noise | dd of=$state bs=8k seek=4 oflag=seek_bytes conv=notrunc status=none"
	seq 400000 | gzip -1n >noise
	for words in 'set /dev/video0 brightness=1' 'fault /dev/video0' 'unplug /dev/video0' \
		'plug /dev/video0' 'record /dev/video0'; do
		# shellcheck disable=SC2086 # several words
		after "$scribble && echo done" camshim $words
		assert_equal "${lines[0]}" 'done'
		assert_matches "$status" '^[01]$'
	done
}

@test "the camera's files are missing, which does not concern a process that has them" {
	during "rm $description $state" 'ok ok ok ok'
	after "rm $description $state" ask opens
	assert_output ENODEV
	commands_fail "rm $description $state"
}

@test "a folder from another version is named as such" {
	mkdir -p old/nodes && touch old/ready
	run -0 env LD_PRELOAD="$LIBRARY" CAMSHIM_DIR=old ask opens
	assert_output "camshim: $PWD/old is from another version of camshim"$'\n'ENOENT
}

@test "open/ is made again, unless a file has its place" {
	during "rm -r $inner/open" 'ok ok ok ok'
	after "rmdir $inner/open && touch $inner/open" ask opens
	assert_output ENOTDIR
}

@test "root/ is missing" {
	during "rm -r $inner/root" 'ok ok ok ENOENT'
	after "rm -r $inner/root" ls /dev/null
	assert_output /dev/null
}

@test "the folder is removed while it is in use" {
	during 'rm -r "${CAMSHIM_DIR:?}"' 'ok ENODEV ENODEV ENOENT'
	commands_fail 'rm -r "${CAMSHIM_DIR:?}"'
}

@test "a blocked DQBUF returns" {
	run -0 camshim run -- damage blocked 'rm -r "${CAMSHIM_DIR:?}"'
	assert_output ENODEV
	run -0 camshim run -- damage blocked "truncate -s 0 $state"
	assert_output EIO
}

@test "any other SIGBUS is still the program's" {
	run -135 camshim run -- damage bus_error sent
	run -135 camshim run -- damage bus_error fault
	camshim run -- damage keeps_handler
}

# on_small_disk OPTIONS SCRIPT: with $TMPDIR on a tmpfs that only the script sees.
on_small_disk() {
	unshare -rm mount -t tmpfs none tmp 2>/dev/null || skip "no mount namespace"
	run unshare -rm sh -c "mount -t tmpfs -o $1 none tmp && $2"
}

@test "a disk that fills at any point of the start" {
	local options
	for options in size={4,100,300}k nr_inodes={1,2,3,5,8,20,40,60}; do
		on_small_disk "$options" 'camshim run -- ask opens || echo $?; ls -A tmp'
		assert_matches "$output" $'^camshim: [^\n]*No space left on device[^\n]*\n(125|ENOENT)$'
	done
	on_small_disk size=4k "LD_PRELOAD='$LIBRARY' CAMSHIM_PROFILE=webcam ask opens; ls -A tmp"
	assert_matches "$output" $'^camshim: [^\n]*No space left on device\nENOENT$'
}

@test "a disk that fills during a stream" {
	on_small_disk size=2m,nr_inodes=200 "camshim run --unpaced --trace tmp/trace -- damage during \
		'{ cat /dev/zero >tmp/full; seq -f tmp/%g 200 | xargs touch; } 2>/dev/null; true'"
	assert_status 0
	assert_line 'ok ok ok ENOSPC'
	assert_matches "$output" 'cannot write the trace .*: No space left on device'
}

@test "a limit on the size of files" {
	run -125 bash -c 'ulimit -f 8; camshim run -- true'
	assert_contains "$output" 'File too large'
	assert_equal "$(ls -A tmp)" ''
	run -0 bash -c 'ulimit -f 8; LD_PRELOAD=$LIBRARY CAMSHIM_PROFILE=webcam ask opens'
	assert_contains "$output" 'File too large'
	run -1 camshim run -- bash -c 'ulimit -f 8; damage during true'
	assert_contains "$output" 'Cannot allocate memory'
}

@test "the trace stops at a limit on the size of files" {
	run -0 camshim run --trace trace -- \
		bash -c 'ulimit -f 1; for _ in {1..40}; do ask opens || exit; done'
	assert_equal "$(grep -cx ok <<<"$output")" 40
	assert_contains "$output" 'File too large'
	assert_matches "$(head -n 1 trace)" open
}

@test "output to a full disk is an error" {
	run -1 camshim run -- camshim record /dev/video0 -o /dev/full
	assert_contains "$output" 'No space left on device'
	run -1 camshim run -- sh -c 'camshim record /dev/video0 >/dev/full'
	assert_contains "$output" 'No space left on device'
}
