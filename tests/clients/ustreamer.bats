# ustreamer, as PiKVM runs it. It listens only on a Unix socket in the test's folder.

load ../common
load client

# shows SIZE: a snapshot has that size, and is the pattern.
shows() {
	python3 - <<-'END' >snapshot.jpg 2>/dev/null || return
		import socket, sys
		peer = socket.socket(socket.AF_UNIX)
		peer.connect("http.sock")
		peer.sendall(b"GET /snapshot HTTP/1.0\r\n\r\n")
		head, body = peer.makefile("rb").read().split(b"\r\n\r\n", 1)
		sys.stdout.buffer.write(body)
		sys.exit(b"X-UStreamer-Online: true" not in head)
	END
	[[ $(ffprobe -v error -show_entries stream=width,height -of csv=p=0:s=x snapshot.jpg) == "$1" ]]
}

assert_shows() {
	wait_until shows "$1"
	decode snapshot.jpg "$1" | MARGIN=28 assert_pattern 1
}

teardown() {
	[[ -z ${server-} ]] || { kill "$server" && wait "$server"; } || true
}

# bats test_tags=slow
@test "ustreamer follows a change of resolution and survives a lost cable" {
	need ustreamer ffmpeg python3
	eval "$(camshim env -p hdmi-tc358743)"
	camshim signal /dev/video0 800x600p60
	ustreamer --dv-timings --persistent --format uyvy --unix http.sock --workers 1 --desired-fps 5 \
		--no-log-colors 2>log 3>&- &
	server=$!
	assert_shows 800x600
	camshim signal /dev/video0 1280x720p50
	assert_shows 1280x720
	camshim signal /dev/video0 none
	wait_until grep -q 'timeout (unplugged)' log
	camshim signal /dev/video0 640x480p60
	assert_shows 640x480
}
