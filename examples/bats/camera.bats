# A fresh camera for each test. Run: bats camera.bats

setup() {
	variables=$(camshim env -p webcam)
	eval "$variables"
}

teardown() {
	rm -rf "$CAMSHIM_DIR"
}

@test "a setting is kept" {
	v4l2-ctl -c brightness=40
	[ "$(v4l2-ctl -C brightness)" = "brightness: 40" ]
}

@test "a failing write is reported" {
	camshim fault /dev/video0 ioctl=S_CTRL control=brightness errno=EIO
	run v4l2-ctl -c brightness=40
	[ "$status" -ne 0 ]
	[[ $output == *"Input/output error"* ]]
}
