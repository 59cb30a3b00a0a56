# Observed, in publicly posted v4l2-ctl output: the controls with their menus.
# Assumed: the identity, and the control framework's behaviour.
version: 1
description: OmniVision OV8865 image sensor, as a sub-device

device:
  driver: camshim
  card: ov8865
  bus_info: "platform:camshim-0"
  kernel_version: 6.12.0
  kind: subdev

controls:
  # User Controls
  - {id: red_balance, min: 1, max: 32767, default: 1024, flags: [slider]}
  - {id: blue_balance, min: 1, max: 32767, default: 1024, flags: [slider]}
  - {id: exposure, min: 2, max: 2462, default: 32}
  - {id: horizontal_flip, default: 0}
  - {id: vertical_flip, default: 0}

  # Camera Controls
  - id: camera_orientation
    min: 0
    max: 2
    default: 2
    flags: [read-only]
    menu: {0: Front, 1: Back, 2: External}
  - {id: camera_sensor_rotation, min: 180, max: 180, default: 180, flags: [read-only]}

  # Image Source Controls
  - {id: vertical_blanking, min: 4, max: 63087, default: 22}
  - {id: horizontal_blanking, min: 624, max: 624, default: 624, flags: [read-only]}
  - {id: analogue_gain, min: 128, max: 2048, step: 128, default: 128}

  # Image Processing Controls
  - id: link_frequency
    min: 0
    max: 0
    default: 0
    flags: [read-only]
    menu: {0: 360000000}
  - {id: pixel_rate, min: 1, max: 2147483647, default: 1, value: 288000000, flags: [read-only]}
  - id: test_pattern
    min: 0
    max: 5
    default: 0
    menu:
      {0: Disabled, 1: Random data, 2: Color bars, 3: Color bars with rolling bar,
       4: Color squares, 5: Color squares with rolling bar}
