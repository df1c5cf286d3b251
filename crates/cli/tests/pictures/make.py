"""Writes one 48x32 test card in many file forms. Needs Pillow and pypng; run it in this folder.

The card's quarters are black, white (or transparent), red and blue, in reading order.
The files named grey-* have 85 and 170 in place of red and blue, and bit-* white and black.
"""

import struct

import png
from PIL import Image

WIDTH, HEIGHT = 48, 32
PALETTE = [(0, 0, 0), (255, 255, 255), (255, 0, 0), (0, 0, 255)]
QUARTERS = [[2 * (y >= 16) + (x >= 24) for x in range(WIDTH)] for y in range(HEIGHT)]


def card(mode, colours):
    image = Image.new(mode, (WIDTH, HEIGHT))
    image.putdata([colours[quarter] for row in QUARTERS for quarter in row])
    return image


def write_png(name, colours, **options):
    rows = [[sample for quarter in row for sample in colours[quarter]] for row in QUARTERS]
    with open(name, "wb") as file:
        png.Writer(WIDTH, HEIGHT, **options).write(file, rows)


def write_rle_bmp(name, bits):
    repeat = 0x11 if bits == 4 else 1
    runs = [bytes([24, row[0] * repeat, 24, row[-1] * repeat, 0, 0]) for row in QUARTERS[::-1]]
    pixels = b"".join(runs) + b"\0\1"
    palette = b"".join(bytes([blue, green, red, 0]) for red, green, blue in PALETTE)
    info = struct.pack("<IiiHHIIiiII", 40, WIDTH, HEIGHT, 1, bits, 8 // bits, len(pixels), 0, 0, 4, 0)
    with open(name, "wb") as file:
        file.write(b"BM" + struct.pack("<III", 70 + len(pixels), 0, 70) + info + palette + pixels)


rgb = card("RGB", PALETTE)
rgb.save("baseline.jpg", quality=95, subsampling=0, optimize=True)
rgb.save("progressive.jpg", quality=95, progressive=True)
rgb.save("restart-markers.jpg", quality=95, restart_marker_blocks=2, optimize=True)
rgb.convert("CMYK").save("cmyk.jpg", quality=95, optimize=True)
rgb.save("png-named.jpg", "PNG")
card("L", [0, 255, 85, 170]).save("grey.jpg", quality=95, optimize=True)

UNDO = {2: "FLIP_LEFT_RIGHT", 3: "ROTATE_180", 4: "FLIP_TOP_BOTTOM", 5: "TRANSPOSE",
        6: "ROTATE_90", 7: "TRANSVERSE", 8: "ROTATE_270"}
for orientation, turn in UNDO.items():
    exif = Image.Exif()
    exif[0x0112] = orientation
    stored = rgb.transpose(Image.Transpose[turn])
    stored.save(f"exif-{orientation}.jpg", quality=95, subsampling=0, optimize=True, exif=exif)
stored.save("exif-8.png", exif=exif)

hidden_green = [PALETTE[0], (0, 255, 0), *PALETTE[2:]]
indexed = card("P", range(4))
indexed.putpalette([sample for colour in hidden_green for sample in colour])
indexed.save("palette-transparent.png", transparency=1, bits=2)
indexed.save("transparent.gif", transparency=1, interlace=True)
rgb.save("animated.gif", save_all=True, append_images=[rgb.rotate(180)], duration=100)

FULL = 65535
write_png("interlaced.png", PALETTE, greyscale=False, interlace=True)
write_png("colour-key.png", hidden_green, greyscale=False, transparent=(0, 255, 0))
write_png("alpha-16.png", [(0, 0, 0, FULL), (0, 0, 0, 0), (FULL, 0, 0, FULL), (0, 0, FULL, FULL)],
          greyscale=False, alpha=True, bitdepth=16)
write_png("grey-2.png", [[0], [3], [1], [2]], greyscale=True, bitdepth=2)
write_png("grey-16.png", [[0], [FULL], [21845], [43690]], greyscale=True, bitdepth=16)
write_png("grey-alpha.png", [(0, 255), (0, 0), (0, 170), (0, 85)], greyscale=True, alpha=True)

write_rle_bmp("rle-4.bmp", 4)
write_rle_bmp("rle-8.bmp", 8)
for extension in ["png", "bmp", "pbm"]:
    card("1", [0, 255, 255, 0]).save(f"bit.{extension}")
