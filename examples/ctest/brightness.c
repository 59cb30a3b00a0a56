/* An ordinary V4L2 program: it succeeds if the camera keeps a setting. */
#include <fcntl.h>
#include <linux/videodev2.h>
#include <stdio.h>
#include <sys/ioctl.h>

int main(void)
{
	struct v4l2_control wanted = { .id = V4L2_CID_BRIGHTNESS, .value = 40 };
	struct v4l2_control found = { .id = V4L2_CID_BRIGHTNESS };
	int fd = open("/dev/video0", O_RDWR);

	if (fd < 0 || ioctl(fd, VIDIOC_S_CTRL, &wanted) || ioctl(fd, VIDIOC_G_CTRL, &found)) {
		perror("/dev/video0");
		return 1;
	}
	printf("brightness: %d\n", found.value);
	return found.value != 40;
}
