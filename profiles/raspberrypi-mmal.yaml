# Observed, in publicly posted v4l2-ctl output: the identity, the controls with their menus, and
# the pixel formats.
# Assumed: the control framework's behaviour, that any size is taken, and the mode at the start.
version: 1
description: Raspberry Pi camera under the firmware's MMAL driver

device:
  driver: bm2835 mmal
  card: mmal service 16.1
  bus_info: "platform:bcm2835-v4l2-0"
  kernel_version: 5.10.63
  capabilities: [video-capture, video-overlay, ext-pix-format, readwrite, streaming, device-caps]
  device_caps: [video-capture, video-overlay, ext-pix-format, readwrite, streaming]

controls:
  # User Controls
  - {id: brightness, min: 0, max: 100, default: 50, flags: [slider]}
  - {id: contrast, min: -100, max: 100, default: 0, flags: [slider]}
  - {id: saturation, min: -100, max: 100, default: 0, flags: [slider]}
  - {id: red_balance, min: 1, max: 7999, default: 1000, flags: [slider]}
  - {id: blue_balance, min: 1, max: 7999, default: 1000, flags: [slider]}
  - {id: horizontal_flip, default: 0}
  - {id: vertical_flip, default: 0}
  - id: power_line_frequency
    min: 0
    max: 3
    default: 1
    menu: {0: Disabled, 1: 50 Hz, 2: 60 Hz, 3: Auto}
  - {id: sharpness, min: -100, max: 100, default: 0, flags: [slider]}
  - id: color_effects
    min: 0
    max: 15
    default: 0
    menu:
      {0: "None", 1: "Black & White", 2: Sepia, 3: Negative, 4: Emboss, 5: Sketch, 6: Sky Blue,
       7: Grass Green, 8: Skin Whiten, 9: Vivid, 10: Aqua, 11: Art Freeze, 12: Silhouette,
       13: Solarization, 14: Antique, 15: Set Cb/Cr}
  - {id: rotate, min: 0, max: 360, step: 90, default: 0, flags: [modify-layout]}
  - {id: color_effects_cbcr, min: 0, max: 65535, default: 32896}

  # Codec Controls
  - id: video_bitrate_mode
    min: 0
    max: 1
    default: 0
    flags: [update]
    menu: {0: Variable Bitrate, 1: Constant Bitrate}
  - {id: video_bitrate, min: 25000, max: 25000000, step: 25000, default: 10000000, value: 1500000}
  - {id: repeat_sequence_header, default: 0}
  - {id: h264_i_frame_period, min: 0, max: 2147483647, default: 60}
  - id: h264_level
    min: 0
    max: 13
    default: 11
    menu:
      {0: "1", 1: "1b", 2: "1.1", 3: "1.2", 4: "1.3", 5: "2", 6: "2.1", 7: "2.2", 8: "3",
       9: "3.1", 10: "3.2", 11: "4", 12: "4.1", 13: "4.2"}
  - id: h264_profile
    min: 0
    max: 4
    default: 4
    menu: {0: Baseline, 1: Constrained Baseline, 2: Main, 4: High}

  # Camera Controls
  - id: auto_exposure
    min: 0
    max: 3
    default: 0
    menu: {0: Auto Mode, 1: Manual Mode}
  - {id: exposure_time_absolute, min: 1, max: 10000, default: 1000, auto: none}
  - {id: exposure_dynamic_framerate, default: 0}
  - id: auto_exposure_bias
    min: 0
    max: 24
    default: 12
    menu:
      {0: -4000, 1: -3667, 2: -3333, 3: -3000, 4: -2667, 5: -2333, 6: -2000, 7: -1667, 8: -1333,
       9: -1000, 10: -667, 11: -333, 12: 0, 13: 333, 14: 667, 15: 1000, 16: 1333, 17: 1667,
       18: 2000, 19: 2333, 20: 2667, 21: 3000, 22: 3333, 23: 3667, 24: 4000}
  - id: white_balance_auto_preset
    min: 0
    max: 10
    default: 1
    menu:
      {0: Manual, 1: Auto, 2: Incandescent, 3: Fluorescent, 4: Fluorescent H, 5: Horizon,
       6: Daylight, 7: Flash, 8: Cloudy, 9: Shade, 10: Greyworld}
  - {id: image_stabilization, default: 0}
  - id: iso_sensitivity
    min: 0
    max: 4
    default: 0
    menu: {0: 0, 1: 100000, 2: 200000, 3: 400000, 4: 800000}
  - id: iso_sensitivity_auto
    min: 0
    max: 1
    default: 1
    menu: {0: Manual, 1: Auto}
  - id: exposure_metering_mode
    min: 0
    max: 3
    default: 0
    menu: {0: Average, 1: Center Weighted, 2: Spot, 3: Matrix}
  - id: scene_mode
    min: 0
    max: 13
    default: 0
    menu: {0: "None", 8: Night, 11: Sports}

  # JPEG Compression Controls
  - {id: compression_quality, min: 1, max: 100, default: 30}

formats:
  - pixel_format: YU12
  - pixel_format: YUYV
  - pixel_format: RGB3
  - pixel_format: JPEG
  - pixel_format: H264
    colorspace: smpte170m
  - pixel_format: MJPG
  - pixel_format: YVYU
  - pixel_format: VYUY
  - pixel_format: UYVY
  - pixel_format: NV12
  - pixel_format: BGR3
  - pixel_format: YV12
  - pixel_format: NV21
  - pixel_format: RX24

inputs:
  - {name: Camera 0}

stream:
  pixel_format: YU12
  size: 1280x720
  rate: 30000/1000
