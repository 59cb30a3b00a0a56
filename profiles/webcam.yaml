# The controls that Linux 6.12's uvcvideo driver shows for an ordinary USB webcam.
version: 1
description: A typical USB webcam, driven by uvcvideo

device:
  driver: uvcvideo
  card: Desk Webcam 1080p
  bus_info: usb-0000:00:14.0-1
  kernel_version: 6.12.121

usb: {vendor: 0x1209, product: 0x0001, manufacturer: Example}

controls:
  # User Controls
  - {id: brightness, min: 0, max: 255, default: 128}
  - {id: contrast, min: 0, max: 255, default: 128}
  - {id: saturation, min: 0, max: 255, default: 128}
  - {id: white_balance_automatic, default: 1}
  - {id: gain, min: 0, max: 255, default: 0}
  - id: power_line_frequency
    default: 2
    menu: {0: Disabled, 1: 50 Hz, 2: 60 Hz}
  - {id: white_balance_temperature, min: 2000, max: 6500, default: 4000}
  - {id: sharpness, min: 0, max: 255, default: 128}
  - {id: backlight_compensation, min: 0, max: 1, default: 0}

  # Camera Controls
  - id: auto_exposure
    min: 0  # uvcvideo reports 0..3 whichever modes the camera has
    default: 3
    menu: {1: Manual Mode, 3: Aperture Priority Mode}
  - {id: exposure_time_absolute, min: 3, max: 2047, default: 250}
  - {id: exposure_dynamic_framerate, default: 0}
  - {id: pan_absolute, min: -36000, max: 36000, step: 3600, default: 0}
  - {id: tilt_absolute, min: -36000, max: 36000, step: 3600, default: 0}
  - {id: focus_absolute, min: 0, max: 250, step: 5, default: 0}
  - {id: focus_automatic_continuous, default: 1}
  - {id: zoom_absolute, min: 100, max: 500, default: 100}
  - {id: pan_speed, min: -1, max: 1, default: 0}
  - {id: tilt_speed, min: -1, max: 1, default: 0}

formats:
  - pixel_format: YUYV
    sizes:
      640x480: [30, 15, 5]
      320x240: [30, 15, 5]
      1280x720: [10, 5]
      1920x1080: [5]
  - pixel_format: MJPG
    sizes:
      640x480: [30, 15, 5]
      1280x720: [60, 30, 15]
      1920x1080: [30, 15, 5]
