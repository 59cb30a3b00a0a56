# The calls that any file takes must not reach the FIFO behind a camera.

load ../common

# answers_as DRIVER PROFILE NODE: the fixture is what `file-calls` printed for that driver.
answers_as() {
	local group
	for group in transfers pipes asynchronous kernel_queue; do
		camshim run -p "$2" -- file-calls "$group" "$3"
	done >answers
	assert_same_file answers "$FIXTURES/file-calls/$1.txt"
}

@test "a camera with read() answers as vivid does" { answers_as vivid generic /dev/video0; }
@test "a camera without read() answers as uvcvideo does" { answers_as uvcvideo webcam /dev/video0; }
@test "a media node answers as uvcvideo's does, which is the same" { answers_as uvcvideo webcam /dev/media0; }

@test "an inherited standard output refuses writes" {
	for size in 100 1000000; do
		LC_ALL=C run -1 camshim run -- sh -c "timeout 20 head -c $size /dev/zero >/dev/video0"
		assert_contains "$output" "Invalid argument"
	done
}

@test "an inherited standard input gives the frames that read() does" {
	camshim run -p generic -- sh -c 'entry-stream copies 1000000 </dev/video0 >by-stream'
	camshim run -p generic -- dd if=/dev/video0 of=by-read bs=1M count=1 iflag=fullblock
	# Frames after the first depend on the clock.
	assert_equal "$(stat -c %s by-stream)" 1000000
	cmp -n 600000 by-stream by-read
}

# bats test_tags=slow
@test "C++ streams, in step with stdio and not" {
	need g++
	unsanitized "the runtime is preloaded too"
	cat >streams.cc <<-'EOF'
		#include <iostream>
		int main(int count, char **)
		{
			static char frame[100000];
			std::ios::sync_with_stdio(count == 1);
			bool got = !!std::cin.read(frame, sizeof(frame));
			bool put = !!(std::cout << "text" << std::flush);
			std::cerr << got << put << errno;
		}
	EOF
	g++ -o streams streams.cc
	run -0 camshim run -p generic -- sh -c 'for how in "" apart; do timeout 20 ./streams $how </dev/video0 >/dev/video0; done'
	assert_output 10221022
}

@test "posix_spawn's open action gives the child a camera" {
	camshim run -- entry-change spawns_with_camera entry-change has_camera
}
