# An open camera keeps working in a process that has lost its user, its root or its descriptors.

load ../../common

setup() {
	common_setup
	ulimit -n 256
	# Only root can read the frames and the trace.
	umask 077
}

# confined_run OPTION... -- CASE WAY...
confined_run() {
	local options=()
	while [[ $1 != -- ]]; do options+=("$1") && shift; done
	rm -rf jail
	camshim run "${options[@]}" -- confined "${@:2}"
}

# keeps_working WAY...
keeps_working() {
	local case
	printf 'P6 2 1 255 \377\0\0\0\0\377' >picture.ppm
	for case in streams streams_jpeg; do
		confined_run -- "$case" >free
		confined_run -- "$case" "$@" >bound
		assert_same_file bound free
	done
	confined_run --frames picture.ppm -- streams >free
	confined_run --frames picture.ppm --trace trace -- streams "$@" >bound
	assert_same_file bound free
	assert_equal "$(grep -c DQBUF trace)" 2
	confined_run -- wakes_listener "$@"
	confined_run -- waits_through_signals "$@"
	# The kernel refuses to poll more descriptors than the limit.
	[[ $* != *no-descriptors* ]] || return 0
	confined_run -- polls "$@"
	confined_run -- sees_other_files "$@"
}

@test "after setuid" { need_root && keeps_working setuid; }
@test "after chroot" { need_root && keeps_working chroot; }
@test "with a full descriptor table" { keeps_working fill; }
@test "with a limit of no descriptors" { keeps_working no-descriptors; }
# bats test_tags=slow
@test "after all three" { need_root && keeps_working chroot setuid fill; }

@test "H.264 is encoded after chroot" {
	need_root
	printf '%s\n' 'formats: [{pixel_format: H264, sizes: [640x480]}]' \
		'controls: [{id: brightness, min: 0, max: 255}]' >h264.yaml
	confined_run -p h264.yaml -- streams_h264 >free
	confined_run -p h264.yaml -- streams_h264 chroot >bound 2>complaints
	assert_equal "$(<complaints)" ''
	assert_same_file bound free
}

@test "after setuid, without the launcher" {
	need_root
	camshim run -- confined streams >free
	LD_PRELOAD=$LIBRARY CAMSHIM_PROFILE=webcam CAMSHIM_DIR=state confined streams setuid >bound
	assert_same_file bound free
}

@test "what a process keeps for that goes with its last camera" {
	confined_run --trace trace -- keeps_nothing_after_close
}
