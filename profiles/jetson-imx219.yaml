# Observed, in publicly posted v4l2-ctl output: the identity, the controls and all modes. That
# v4l2-ctl printed 0 for the ranges of 64-bit controls and arrays, and no dimensions.
# Assumed: those ranges as printed, one element in each array, the integer menus' items, and the
# spelling of the driver's own names.
version: 1
description: NVIDIA Jetson Nano with an IMX219, giving raw Bayer frames

device:
  driver: tegra-video
  card: "vi-output, imx219 6-0010"
  bus_info: "platform:54080000.vi:0"
  kernel_version: 4.9.140

controls:
  # Camera Controls
  - {id: 0x009a2003, name: Group Hold, type: boolean, default: 0, flags: [execute-on-write]}
  - {id: 0x009a2008, name: Sensor Mode, type: integer64, min: 0, max: 0, step: 0, default: 0,
     flags: [slider]}
  - {id: 0x009a2009, name: Gain, type: integer64, min: 0, max: 0, step: 0, default: 0, value: 16,
     flags: [slider]}
  - {id: 0x009a200a, name: Exposure, type: integer64, min: 0, max: 0, step: 0, default: 0,
     value: 13, flags: [slider]}
  - {id: 0x009a200b, name: Frame Rate, type: integer64, min: 0, max: 0, step: 0, default: 0,
     value: 2000000, flags: [slider]}
  - id: 0x009a2064
    name: Bypass Mode
    type: integer-menu
    min: 0
    max: 1
    default: 0
    menu: {0: 0, 1: 1}
  - id: 0x009a2065
    name: Override Enable
    type: integer-menu
    min: 0
    max: 1
    default: 0
    menu: {0: 0, 1: 1}
  - {id: 0x009a2066, name: Height Align, min: 1, max: 16, default: 1}
  - id: 0x009a2067
    name: Size Align
    type: integer-menu
    min: 0
    max: 2
    default: 0
    menu: {0: 0, 1: 1, 2: 2}
  - {id: 0x009a2068, name: Write Isp Format, type: boolean, default: 0}
  - {id: 0x009a2069, name: Sensor Signal Properties, type: u32, min: 0, max: 0, step: 0,
     default: 0, flags: [read-only]}
  - {id: 0x009a206a, name: Sensor Image Properties, type: u32, min: 0, max: 0, step: 0, default: 0,
     flags: [read-only]}
  - {id: 0x009a206b, name: Sensor Control Properties, type: u32, min: 0, max: 0, step: 0,
     default: 0, flags: [read-only]}
  - {id: 0x009a206c, name: Sensor Dv Timings, type: u32, min: 0, max: 0, step: 0, default: 0,
     flags: [read-only]}
  - {id: 0x009a206d, name: Low Latency Mode, type: boolean, default: 0}
  - {id: 0x009a2082, name: Sensor Modes, min: 0, max: 30, default: 30, value: 5, flags: [read-only]}

formats:
  - pixel_format: RG10
    colorspace: srgb
    sizes:
      - 3264x2464: [21]
      - 3264x1848: [28]
      - 1920x1080: [30]
      - 1280x720: [60]
      - 1280x720: [60]

inputs:
  - {name: Camera 0, status: [no-power]}

stream:
  pixel_format: RG10
  size: 3264x2464
  rate: 21
  parameters: false
