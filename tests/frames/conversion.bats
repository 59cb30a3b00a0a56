# The converter that files, pipelines and memory-to-memory nodes share.

load ../common
load frames

# bats test_tags=slow
@test "between any two formats, a cropped, scaled and flipped picture is where it should be" {
	frames-convert slopes 600
}

# bats test_tags=slow
@test "the bytes are the same with and without AVX2, and no plane is overrun" {
	frames-convert noise 2000 >fast
	frames-convert plain 2000 >slow
	assert_equal "$(wc -l <fast)" 2000
	assert_same_file fast slow
}

@test "scaling video to YUYV agrees with FFmpeg's bilinear filter" {
	need ffmpeg
	ff -f lavfi -i testsrc2=s=320x180 -frames:v 1 -pix_fmt yuv420p video.y4m
	for size in 480x270 212x120 40x30; do
		ff -i video.y4m -s $size -sws_flags bilinear+accurate_rnd -pix_fmt yuyv422 -f rawvideo expected
		frames-render YUYV $size file=video.y4m >actual
		assert_alike actual expected 45
	done
}

@test "a still picture gives the same frame each time, in each plane" {
	printf 'P3 2 1 255 255 0 0  0 85 255' >picture.ppm
	frames-render NM12 64x48 file=picture.ppm >one
	frames-render NM12 64x48 file=picture.ppm count=3 | cmp - <(cat one one one)
}

@test "big-endian RGB565 is FFmpeg's, and companded Bayer is plain Bayer" {
	need ffmpeg
	frames-render RGBP 320x180 >little
	frames-render RGBR 320x180 >big
	to_rgb rgb565be 320x180 big | cmp - <(to_rgb rgb565le 320x180 little)
	for pair in aBA8:BA81 aGA8:GBRG agA8:GRBG aRA8:RGGB bBA8:BA81 bGA8:GBRG BD10:GRBG bRA8:RGGB; do
		frames-render "${pair%:*}" 64x48 | cmp - <(frames-render "${pair#*:}" 64x48)
	done
}
