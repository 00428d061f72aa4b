# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1306-oled.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: SSD1306-family OLED modules

# The schema takes only e-mail addresses here, and the project has none.
maintainers: []

description: |
  A passive-matrix OLED glass and the controller that is bonded to it, on I2C
  or 4-wire SPI. The controller has the picture in its own RAM and scans it one
  row at a time, through its COM pins; its SEG pins drive the columns. Makers
  bond the glass to these pins in different ways, which the controller cannot
  report.

  An SH1107 scans columns, not rows. There, solomon,multiplex-ratio,
  solomon,com-offset and solomon,com-invdir act along the width, and
  solomon,segment-no-remap along the height.

  The properties from solomon,prechargep1 to solomon,enhancement-b tune the
  glass. Each takes any value that fits its byte or nibble of the command,
  because vendors ship values that the data sheets do not list.

properties:
  compatible:
    enum:
      - chipwealth,ch1115-oled
      - sinowealth,sh1106-oled
      - sinowealth,sh1107-oled
      - solomon,ssd1305-oled
      - solomon,ssd1306-oled
      - solomon,ssd1309-oled
      - solomon,ssd1315-oled
      - solomon,ssd1316-oled
      - solomon,ssd1322-oled
      - solomon,ssd1327-oled

  reg:
    maxItems: 1

  spi-cpha: true
  spi-cpol: true

  dc-gpios:
    description: High for data, low for commands. Required on SPI.
    maxItems: 1

  reset-gpios:
    description: The pin is active low. Required on the SSD1322.
    maxItems: 1

  vdd-supply:
    description: The logic supply.

  vbat-supply:
    description: The charge pump's supply.

  vcc-supply:
    description: The panel voltage, where that comes from outside.

  width-mm:
    description: Width of the active area, before rotation.

  height-mm:
    description: Height of the active area, before rotation.

  rotation:
    description: Degrees anticlockwise that the module is mounted from upright.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0

  default-brightness:
    description: The contrast that suits the glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255
    default: 127

  solomon,width:
    description: Columns of the glass. The default is all that the chip has.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 480

  solomon,height:
    description:
      Rows of the glass. A Solomon chip scans at least 16, so a glass with fewer
      needs solomon,multiplex-ratio too. The default is all that the chip has.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 128

  solomon,multiplex-ratio:
    description: Rows scanned. No fewer than the height, which is the default.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 128

  solomon,col-offset:
    description: The column of RAM at the left edge. The glass must fit in RAM.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 479
    default: 0

  solomon,page-offset:
    description:
      Pages of 8 rows that are scanned before the picture starts. The picture
      must fit in RAM.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    default: 0

  solomon,com-offset:
    description:
      Moves the scanned rows along the COM pins. The chip wraps an offset that
      is more than it has pins.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255
    default: 0

  solomon,segment-no-remap:
    description: Column 0 drives segment 0, not the last segment.
    type: boolean

  solomon,com-invdir:
    description: Scan from the last COM pin to the first. Most modules do.
    type: boolean

  solomon,com-seq:
    description:
      Neighbouring rows are on neighbouring COM pins. Not on the SH1107. An
      SSD1322 that scans 64 rows or fewer then drives each from both sides. On
      the SSD1316, this and solomon,com-lrremap order the SEG pins instead.
    type: boolean

  solomon,com-lrremap:
    description:
      Exchange the two banks of COM pins. It does nothing on the SH1106 and
      CH1115.
    type: boolean

  solomon,single-com:
    description:
      Each row is bonded to one COM pin, although solomon,com-seq is set and 64
      rows or fewer are scanned. SSD1322 only.
    type: boolean

  solomon,prechargep1:
    description:
      The first pre-charge phase, as the low nibble of D9h or B1h. The default is
      2, but 5 on the SSD1327.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  solomon,prechargep2:
    description:
      The second phase, as the high nibble. The default is 2, but 5 on the
      SSD1327 and 14 on the SSD1322.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  solomon,dclk-div:
    description:
      Divider of the display clock, up to 16. On the SSD1322 it is any power of
      two. The default is 1, but 2 on the SSD1322.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 32768

  solomon,dclk-frq:
    description:
      Oscillator setting, as the high nibble of D5h or B3h. The default is 8, but
      10 on the SSD1309, 7 on the SSD1305, 5 on the SH1106 and SH1107, 9 on the
      SSD1322 and 0 on the SSD1327.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  solomon,vcomh:
    description: |
      The argument of DBh or BEh, as vendors list it. The data sheets have:
        SSD1306           0 to 0x30 in steps of 0x10, default 0x20
        SSD1315, SSD1316  the same
        SSD1305, SSD1309  0 to 0x3c in steps of 4, default 0x34
        SH1106            0 to 0xff, default 0x40
        CH1115            0 to 0xff, default 0x20
        SH1107            0 to 0xff, default 0x35
        SSD1322, SSD1327  0 to 7, default 7
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255

  solomon,external-vcc:
    description: The panel voltage comes from outside, and not from the pump.
    type: boolean

  solomon,charge-pump-microvolt:
    description: |
      The pump's level. The first is the default.
        SSD1306  7500000; on later dies also 6000000, 8500000, 9000000
        SSD1315  7500000, 8500000 (VBAT of 3.6 V), 9000000 (VBAT of 3.8 V)
        SSD1316  7500000, 9000000
        SH1106   8000000, 6400000, 7400000, 9000000
    enum: [6000000, 6400000, 7400000, 7500000, 8000000, 8500000, 9000000]

  solomon,internal-iref-microamp:
    description:
      Use the chip's own current reference, on a module that has no resistor for
      it. SSD1315 and later SSD1306 dies only.
    enum: [19, 30]

  solomon,charge-pump-frq:
    description:
      The pump's frequency, as bits 3 to 1 of ADh. The default is 0. SH1107 only.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  solomon,dc-dc-enable:
    description:
      Sends ADh with 8Fh, which starts the DC-DC converter of the dies that have
      one. SSD1305 only.
    type: boolean

  solomon,area-color-enable:
    description:
      Area colour mode. SSD1305 only.
    type: boolean

  solomon,area-color-brightness:
    description:
      The argument of 82h, which by default is not sent. SSD1305 only.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255

  solomon,low-power:
    description:
      Low-power mode. SSD1305 only.
    type: boolean

  solomon,lookup-table:
    description:
      Pulse widths of the four colour banks, as the arguments of 91h. The default
      is 49, 63, 63, 63. SSD1305 only.
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 4
    maxItems: 4

  solomon,external-vdd:
    description:
      The core's supply comes from outside, so ABh turns its regulator off.
      SSD1322 and SSD1327 only.
    type: boolean

  solomon,grayscale-table:
    description:
      Pulse widths of grey levels 1 to 15, as the arguments of B8h. The default
      is the chip's linear table. SSD1322 and SSD1327 only.
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 15
    maxItems: 15

  solomon,precharge-level:
    description:
      The pre-charge voltage. On the SSD1327 it is the argument of BCh, and 8 by
      default. On the SSD1322 it is that of BBh, and 0x1f by default.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255

  solomon,second-precharge:
    description:
      The second pre-charge period, as the argument of B6h. The default is 1 on
      the SSD1327, and 8 on the SSD1322.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255

  solomon,gpio-state:
    description:
      The argument of B5h, which sets the chip's own GPIO pins. The default is 3
      on the SSD1327. By default it is not sent to the SSD1322.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255

  solomon,function-selection-b:
    description:
      The argument of D5h. The default is 0x62. SSD1327 only.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255

  solomon,master-current:
    description:
      The argument of C7h. The default is 15. SSD1322 only.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255

  solomon,enhancement-a:
    description:
      The arguments of B4h. The default is 0xa0, 0xfd. SSD1322 only.
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 2
    maxItems: 2

  solomon,enhancement-b:
    description:
      The arguments of D1h. The default is 0xa2, 0x20. SSD1322 only.
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 2
    maxItems: 2

  solomon,no-ack:
    description:
      The chip's SDA output is not wired, so it neither acknowledges nor can be
      read.
    type: boolean

  solomon,fbdev-bpp:
    description:
      Bits a pixel of a framebuffer for this panel. At 1 the lowest bit is
      leftmost and 1 is lit; 16 is RGB565, and 32 is XRGB8888.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 16, 32]
    default: 32

  solomon,max-transfer-bytes:
    description:
      The longest message that the bus carries to the module. On I2C it counts
      the control byte.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 2
    maximum: 65535

required:
  - compatible
  - reg

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  - if:
      properties:
        compatible:
          enum:
            - chipwealth,ch1115-oled
            - sinowealth,sh1107-oled
            - solomon,ssd1306-oled
            - solomon,ssd1309-oled
            - solomon,ssd1315-oled
            - solomon,ssd1316-oled
            - solomon,ssd1327-oled
    then:
      properties:
        solomon,width:
          maximum: 128

  - if:
      properties:
        compatible:
          enum:
            - sinowealth,sh1107-oled
            - solomon,ssd1322-oled
            - solomon,ssd1327-oled
    then:
      properties:
        solomon,com-lrremap: false
    else:
      properties:
        solomon,width:
          maximum: 132
        solomon,height:
          maximum: 64
        solomon,multiplex-ratio:
          maximum: 64
        solomon,col-offset:
          maximum: 131
        solomon,page-offset:
          maximum: 7

  - if:
      properties:
        compatible:
          const: solomon,ssd1316-oled
    then:
      properties:
        solomon,height:
          maximum: 39

  - if:
      properties:
        compatible:
          const: solomon,ssd1322-oled
    then:
      required:
        - dc-gpios
        - reset-gpios
    else:
      properties:
        solomon,single-com: false
        solomon,dclk-div:
          maximum: 16

  - if:
      required:
        - spi-max-frequency
    then:
      required:
        - dc-gpios

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        oled@3c {
            compatible = "solomon,ssd1306-oled";
            reg = <0x3c>;
            solomon,width = <128>;
            solomon,height = <32>;
            solomon,com-seq;
            solomon,com-invdir;
        };
    };

  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        oled@0 {
            compatible = "sinowealth,sh1106-oled";
            reg = <0>;
            spi-max-frequency = <4000000>;
            spi-cs-setup-delay-ns = <250>;
            dc-gpios = <&gpio 24 0>;
            solomon,width = <128>;
            solomon,col-offset = <2>;
            solomon,com-invdir;
        };
    };
