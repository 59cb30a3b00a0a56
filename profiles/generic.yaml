# An invented camera that keeps to the V4L2 specification.
version: 1
description: A camera on the kernel's control framework, with a control of every ordinary type

device:
  driver: camshim
  card: Generic Camera
  bus_info: "platform:camshim-0"
  behaviour: framework
  kernel_version: 5.15.0  # v4l2-compliance 1.22 fails what newer kernels answer
  device_caps: [video-capture, ext-pix-format, readwrite, streaming]

controls:
  # User Controls
  - {id: brightness, min: 0, max: 255, default: 128}
  - {id: contrast, min: 0, max: 255, default: 128}
  - {id: saturation, min: 0, max: 255, default: 128}
  - {id: hue, min: -128, max: 127, default: 0}
  - {id: white_balance_automatic, default: 1}
  - {id: gain_automatic, default: 1}
  - {id: gain, min: 0, max: 255, default: 100, volatile_when_auto: true}
  - {id: horizontal_flip, default: 0}
  - {id: vertical_flip, default: 0}
  - {id: power_line_frequency, default: 1}
  - {id: hue_automatic, default: 0}
  - {id: white_balance_temperature, min: 2000, max: 6500, step: 100, default: 4000}

  # The driver's own, one of each type
  - {id: 0x0098f000, name: Integer, type: integer, min: -1000, max: 1000, step: 10, default: 0}
  - {id: 0x0098f001, name: Boolean, type: boolean, default: 1}
  - id: 0x0098f002
    name: Menu
    type: menu
    default: 3
    menu: {1: First, 3: Third, 4: Fourth}
  - id: 0x0098f003
    name: Integer Menu
    type: integer-menu
    default: 1
    menu: [-1000, 0, 1000, 10000000000]
  - {id: 0x0098f004, name: Bitmask, type: bitmask, max: 0x8000ffff, default: 0x80000001}
  - {id: 0x0098f005, name: Button, type: button}
  - {id: 0x0098f006, name: Integer 64, type: integer64, min: -10000000000, max: 10000000000}
  - {id: 0x0098f007, name: String, type: string, min: 0, max: 31, value: camshim}
  - {id: 0x0098f008, name: U8 Array, type: u8, dims: [4], min: 0, max: 255, default: 16}
  - {id: 0x0098f009, name: U16 Matrix, type: u16, dims: [2, 3], min: 0, max: 4095, default: 256}
  - id: 0x0098f00a
    name: U32 Dynamic Array
    type: u32
    dims: [16]
    min: 0
    max: 100000
    default: 50
    flags: [dynamic-array]
  - {id: 0x0098f00b, name: Area, type: area, default_payload: [640, 480]}
  - {id: 0x0098f00c, name: Rectangle, type: rect, default_payload: [0, 0, 640, 480]}

  # Camera Controls
  - {id: auto_exposure, max: 1, default: 0}
  - {id: exposure_time_absolute, min: 1, max: 10000, default: 333}
  - {id: focus_absolute, min: 0, max: 255, default: 0}
  - {id: focus_automatic_continuous, default: 1}

formats:
  - pixel_format: YUYV
    sizes: &sizes
      640x480: [30, 60, 15, 5]
      320x240: [30, 60, 15, 5]
      1280x720: [30, 60, 15, 5]
      1920x1080: [30, 60, 15, 5]
  - {pixel_format: UYVY, sizes: *sizes}
  - {pixel_format: NV12, sizes: *sizes}
  - {pixel_format: YU12, sizes: *sizes}
  - {pixel_format: RGB3, sizes: *sizes}
  - {pixel_format: BGR3, sizes: *sizes}
  - {pixel_format: GREY, sizes: *sizes}
  - {pixel_format: Y16, sizes: *sizes}
  - {pixel_format: Z16, sizes: *sizes}
  - {pixel_format: RGGB, sizes: *sizes}
  - {pixel_format: RG10, sizes: *sizes}
  - {pixel_format: MJPG, sizes: *sizes}
