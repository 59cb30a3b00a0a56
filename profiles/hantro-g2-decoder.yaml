# Observed, in publicly posted v4l2-ctl output: the identity, the controls with their menus, and
# the current capture format.
# Assumed: the structs' contents, that this format is the only one, and the spelling of the
# driver's own names. It decodes nothing.
version: 1
description: Controls of the i.MX8MQ's stateless HEVC and VP9 decoder

device:
  driver: hantro-vpu
  card: "nxp,imx8mq-vpu-g2-dec"
  bus_info: "platform: hantro-vpu"
  kernel_version: 5.18.0
  capabilities: [video-m2m-mplane, ext-pix-format, streaming, device-caps]
  device_caps: [video-m2m-mplane, ext-pix-format, streaming]

controls:
  # User Controls
  - {id: 0x00981a80, name: Hantro Hevc Slice Header Skip B, min: 0, max: 256, default: 0}

  # Codec Controls
  - id: hevc_profile
    min: 0
    max: 2
    default: 0
    menu: {0: Main, 1: Main Still Picture, 2: Main 10}
  - id: hevc_level
    min: 0
    max: 8
    default: 0
    menu: {0: "1", 1: "2", 2: "2.1", 3: "3", 4: "3.1", 5: "4", 6: "4.1", 7: "5", 8: "5.1"}

  # Stateless Codec Controls
  - {id: vp9_frame_decode_parameters}
  - {id: vp9_probabilities_updates}
  - {id: hevc_sequence_parameter_set}
  - {id: hevc_picture_parameter_set}
  - {id: hevc_scaling_matrix}
  - {id: hevc_decode_parameters}
  - id: hevc_decode_mode
    min: 1
    max: 1
    default: 1
    menu: {1: Frame-Based}
  - id: hevc_start_code
    min: 1
    max: 1
    default: 1
    menu: {1: Annex B Start Code}

formats:
  - pixel_format: VT12
    description: "Y/CbCr 4:2:0 (4x4 Linear)"
    colorspace: jpeg
    sizes:
      48x48: {rates: [30], bytes_per_line: 48, size_image: 3600}

stream:
  pixel_format: VT12
  size: 48x48
  rate: 30
  parameters: false
