# Observed, in publicly posted v4l2-ctl output: the identity, the control, the selections and all
# modes.
# Assumed: the control framework's behaviour, and the frame rate.
version: 1
description: "Rockchip ISP with an OV13850: multi-planar, with stepwise sizes"

device:
  driver: rkisp_v10
  card: rkisp_mainpath
  bus_info: "platform:rkisp-vir1"
  kernel_version: 2.9.0
  capabilities: [video-capture-mplane, ext-pix-format, streaming, device-caps]
  device_caps: [video-capture-mplane, ext-pix-format, streaming]

controls:
  # Image Processing Controls
  - {id: pixel_rate, min: 0, max: 1000000000, default: 1000000000, value: 120000000,
     flags: [read-only, volatile]}

formats:
  - pixel_format: UYVY
    sizes:
      32x32-2112x1568/8x8: []
  - pixel_format: NV16
    description: "Y/UV 4:2:2"
    sizes:
      32x32-2112x1568/8x8: []
  - pixel_format: NV61
    description: "Y/VU 4:2:2"
    sizes:
      32x32-2112x1568/8x8: []
  - pixel_format: NV21
    description: "Y/VU 4:2:0"
    sizes:
      32x32-2112x1568/8x8: []
  - pixel_format: NV12
    description: "Y/UV 4:2:0"
    colorspace: default
    quantization: full-range
    sizes:
      32x32-2112x1568/8x8: []
  - pixel_format: NM21
    description: "Y/VU 4:2:0 (N-C)"
    sizes:
      32x32-2112x1568/8x8: []
  - pixel_format: NM12
    description: "Y/UV 4:2:0 (N-C)"
    sizes:
      32x32-2112x1568/8x8: []

inputs: []

selections:
  crop: [0, 0, 2112, 1568]
  crop_bounds: [0, 0, 2112, 1568]

stream:
  pixel_format: NV12
  size: 2112x1568
  rate: 30
  parameters: false
