# Observed, in publicly posted v4l2-ctl output: the identity, the input, the current format, and
# that there are no controls.
# Assumed: that this format is the only one, and its rate.
version: 1
description: Raspberry Pi Unicam receiver, whose controls are all on the sensor's node

device:
  driver: unicam
  card: unicam
  bus_info: "platform:fe801000.csi"
  kernel_version: 5.10.92
  capabilities: [video-capture, ext-pix-format, meta-capture, readwrite, streaming, io-mc, device-caps]
  device_caps: [video-capture, ext-pix-format, readwrite, streaming, io-mc]

controls: []

formats:
  - pixel_format: YUYV
    transfer_function: srgb
    ycbcr_encoding: bt601
    quantization: limited-range
    sizes:
      640x480: [30]

inputs:
  - {name: unicam-image}

stream:
  pixel_format: YUYV
  size: 640x480
  rate: 30
  parameters: false
