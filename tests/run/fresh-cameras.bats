# run -p none, plug -p, plug --renumber and unplug --forget.
# shellcheck disable=SC2016

load ../common

# in_run ARGUMENT... <<SCRIPT: `files` lists the run's plain files, links and FIFOs.
in_run() {
	{
		echo 'files() { (cd "$CAMSHIM_DIR/$CAMSHIM_KEY"; env -u LD_PRELOAD find . ! -type d ! -name bell ! -name uevent_seqnum | sort); }'
		cat
	} >steps
	camshim run "$@" -- bash -e steps
}

@test "none gives a run without a camera, by option and by variable" {
	run -0 camshim run -p none -- sh -c 'ls /sys/class/video4linux; camshim plug -p webcam'
	assert_output /dev/video0
	run -0 env CAMSHIM_PROFILE=none camshim run -- camshim plug -p webcam
	assert_output /dev/video0
	run -1 camshim run -p none -- camshim unplug /dev/video0
	assert_contains "$output" "which has none"
}

@test "cameras that are added have the entries that run would have given them" {
	list='find /dev/{video,media,v4l-subdev}* /dev/v4l /sys/class/video4linux /sys/bus/media \
		/sys/devices/platform/{camshim,vimc}.* | sort; v4l2-ctl -d2 -D; media-ctl -d3 -p'
	need v4l2-ctl media-ctl
	in_run -p webcam -p webcam -p vimc -p vimc <<<"$list" >wanted
	in_run -p none >got <<-EOF
		for name in webcam webcam vimc vimc; do camshim plug -p \$name >/dev/null; done
		$list
	EOF
	assert_same_file got wanted
}

@test "plug -p takes a node and standard input, and refuses a name that is taken" {
	run -1 in_run -p webcam <<-'EOF'
		camshim plug -p /dev/video7=generic
		camshim plug -p - <"$SOURCE/profiles/webcam.yaml"
		camshim plug -p /dev/video1=webcam
	EOF
	assert_output "/dev/video7
/dev/video2
camshim: cannot plug /dev/video1=webcam: /dev/video1 is given to two cameras"
}

@test "plug refuses options that do not go together" {
	for options in '-p none' '-p webcam /dev/video0' '-p webcam --renumber' '-p webcam -p webcam' \
		'--unpaced /dev/video0' --renumber; do
		# shellcheck disable=SC2086
		run -2 camshim run -- camshim plug $options
	done
}

@test "concurrent plugs get different nodes, up to the limit of cameras" {
	run -1 in_run -p none <<-'EOF'
		seq 64 | xargs -P 8 -I{} camshim plug -p generic | sort -u | wc -l
		camshim plug -p generic
	EOF
	assert_output $'64\ncamshim: cannot plug generic: more than the limit of 64 cameras'
}

@test "forgetting leaves no file, and the cameras after the gap still work" {
	run -0 in_run -p none <<-'EOF'
		test ! -e /dev/video0
		files >before
		camshim plug -p vimc
		camshim plug -p /dev/video9=loopback
		exec 7</dev/video0 8</dev/v4l-subdev0 9</dev/video9
		camshim unplug --forget /dev/video0
		camshim fault /dev/video9 --clear
		cat /sys/class/video4linux/video9/dev
		camshim unplug /dev/video9
		camshim unplug --forget /dev/video9
		files | diff before -
	EOF
	assert_output $'/dev/video0\n/dev/video9\n81:9'
}

@test "a file of a forgotten camera stays dead in a child, whoever has its name now" {
	run -0 in_run -p webcam <<-'EOF'
		exec 7</dev/video0
		camshim unplug --forget /dev/video0
		cat <&7 || stat -c '%F %t:%T' - <&7
		camshim plug -p webcam
		exec 8</dev/video0
		cat <&7 || true
	EOF
	assert_output "cat: -: No such device
character special file 51:0
/dev/video0
cat: -: No such device"
}

@test "while: other-streams sees a camera beyond a gap in the run" {
	need v4l2-ctl
	run -0 in_run -p webcam -p webcam -p webcam 3>&- <<-'EOF'
		camshim unplug --forget /dev/video2
		camshim fault /dev/video0 ioctl=STREAMON errno=ENOSPC while=other-streams
		v4l2-ctl -d4 --stream-mmap --stream-to=- 2>/dev/null | {
			head -c1 >/dev/null
			v4l2-ctl -d0 --stream-mmap --stream-count=1 2>&1 || true
		}
	EOF
	assert_contains "$output" "No space left"
}

@test "a renumbered camera keeps its links and faults, and its graph has the new numbers" {
	need v4l2-ctl media-ctl
	run -0 in_run -p /dev/front=webcam <<-'EOF'
		link=$(echo /dev/v4l/by-path/*index0)
		v4l2-ctl -c brightness=7
		camshim fault /dev/video0 ioctl=STREAMON errno=EPIPE
		camshim fault /dev/video0 >faults
		camshim unplug /dev/video0
		camshim plug --renumber /dev/video0
		echo /dev/{video,media}*
		realpath "$link" /dev/front
		camshim fault /dev/video2 | diff faults -
		v4l2-ctl -d2 -C brightness
		media-ctl -d1 -p | grep -o '/dev/video.*'
	EOF
	assert_output "/dev/video2
/dev/video2 /dev/video3 /dev/media1
/dev/video2
/dev/video2
brightness: 128
/dev/video2
/dev/video3"
}

@test "renumbering pulls a camera out first, and an open node keeps its number until it is closed" {
	run -0 in_run -p generic <<-'EOF'
		exec 7</dev/video0
		camshim plug --renumber /dev/video0
		cat <&7 || true
		camshim plug --renumber /dev/video1
		exec 7<&-
		camshim plug --renumber /dev/video2
	EOF
	assert_output $'/dev/video1\ncat: -: No such device\n/dev/video2\n/dev/video0'
}

@test "decoded frames outlast renumbering and a twin, and go with the last camera" {
	need ffmpeg v4l2-ctl
	ffmpeg -v error -f lavfi -i color=white:size=32x32 -frames:v 1 white.png
	run -0 in_run -p none <<-'EOF'
		camshim plug -p generic --frames white.png --fit cover --unpaced
		camshim plug -p generic --frames white.png
		camshim plug -p /dev/video0=generic --frames white.png 2>/dev/null || echo refused
		camshim unplug --forget /dev/video1
		camshim plug --renumber /dev/video0
		v4l2-ctl -d1 -v pixelformat=YUYV --stream-mmap --stream-count=1 --stream-to=frame 2>/dev/null
		od -An -tu1 -w4 frame | xargs
		camshim unplug --forget /dev/video1
		find "$CAMSHIM_DIR" -name 'frames.*'
	EOF
	assert_output $'/dev/video0\n/dev/video1\nrefused\n/dev/video1\n235 128 235 128 *'
}

@test "a real node stays hidden when the camera that had its name has gone" {
	unshare -rm mount -t tmpfs none /mnt || skip "no private mount namespace"
	cat >inside <<-'EOF'
		camshim plug --renumber /dev/video0
		camshim unplug --forget /dev/video1
		echo /dev/video*
	EOF
	mkdir dev
	run -0 unshare -rm sh -ec 'mount -t tmpfs none dev; mkdir dev/shm; touch dev/video0 dev/video1 dev/video7
		mount --rbind dev /dev; camshim run -p generic -- bash -e inside'
	assert_output $'/dev/video1\n/dev/video7'
}

@test "a plug that was killed while it wrote the camera's files harms no later one" {
	run -0 in_run -p webcam <<-'EOF'
		test -e /dev/video0
		touch "$CAMSHIM_DIR/$CAMSHIM_KEY"/{unfinished,camera}.1
		camshim plug -p webcam
	EOF
	assert_output /dev/video2
}

# More than a run can have at once. CAMERAS=1000 tries more.
# bats test_tags=slow
@test "one process streams from camera after camera, and keeps nothing of them" {
	in_run -p none <<-'EOF'
		test ! -e /dev/video0
		files >before
		many-cameras "${CAMERAS:-70}" 0 . >/dev/null
		files | diff before -
	EOF
}

# bats test_tags=slow
@test "cameras are forgotten while other threads call on them" {
	camshim run -p none -- many-cameras "${CAMERAS:-20}" 3 . >/dev/null
}

@test "a forgotten camera stays mapped for as long as a thread is in a call on it" {
	run -0 camshim run -- forgotten-mid-call
	assert_output $'2\n1'
}

@test "a folder that the library fills can start with no camera" {
	LD_PRELOAD=$LIBRARY CAMSHIM_DIR=$PWD/state CAMSHIM_PROFILE=none \
		run -0 sh -c 'camshim plug -p webcam && cat /sys/class/video4linux/video0/dev'
	assert_output $'/dev/video0\n81:0'
}
