"""Draws characters into one image, each when it is first needed."""

from functools import cache
from importlib.resources import files
from typing import NamedTuple

import numpy as np
from PIL import ImageFont

from viewer.drawing.frame import ADVANCE
from viewer.geometry.vectors import Bytes

ATLAS_WIDTH = 1024


class Glyph(NamedTuple):
    left: int  # from the pen
    top: int  # from the baseline
    width: int
    height: int
    atlas_x: int
    atlas_y: int


@cache
def _font(pixels: float, bold: bool) -> ImageFont.FreeTypeFont:
    path = files("fontpkg_jetbrains_mono") / "files" / "JetBrainsMono[wght].ttf"
    font = ImageFont.truetype(str(path), pixels, layout_engine=ImageFont.Layout.BASIC)
    font.set_variation_by_axes([700 if bold else 430])
    return font


def _picture(character: str, pixels: float, bold: bool) -> tuple[Bytes, int, int]:
    """Its pixels, and their left and top from the pen on the baseline."""
    thickness = max(1, round(pixels / 14))
    # The font has no raised minus, and its bar would touch a capital.
    if character == "\N{COMBINING MACRON}":
        return np.full((thickness, round(0.5 * pixels)), 255, np.uint8), -round(0.55 * pixels), -round(0.93 * pixels)
    if character == "\N{SUPERSCRIPT MINUS}":
        return np.full((thickness, round(0.35 * pixels)), 255, np.uint8), round(0.2 * pixels), -round(0.62 * pixels)
    mask, (left, top) = _font(pixels, bold).getmask2(character, mode="L", anchor="ls")
    return np.array(mask, np.uint8).reshape(mask.size[::-1]), left, top


class Atlas:
    def __init__(self) -> None:
        self.image: Bytes = np.zeros((128, ATLAS_WIDTH), np.uint8)
        self.changed = True
        self._glyphs: dict[tuple[str, float, bool], Glyph] = {}
        self._x = self._shelf = self._next_shelf = 0

    def line(self, text: str, pixels: float, bold: bool) -> list[tuple[float, Glyph]]:
        """Each visible glyph, with its pen's distance from the start of the line."""
        placed, column = [], 0
        for character in text:
            if character != " ":
                key = character, pixels, bold
                placed.append((column * ADVANCE * pixels, self._glyphs.get(key) or self._add(*key)))
            column += character != "\N{COMBINING MACRON}"
        return placed

    def _add(self, character: str, pixels: float, bold: bool) -> Glyph:
        picture, left, top = _picture(character, pixels, bold)
        picture = picture[:, :ATLAS_WIDTH]
        height, width = picture.shape
        if self._x + width > ATLAS_WIDTH:
            self._x, self._shelf = 0, self._next_shelf
        self._next_shelf = max(self._next_shelf, self._shelf + height)
        while self._next_shelf > len(self.image):
            self.image = np.concatenate([self.image, np.zeros_like(self.image)])
        self.image[self._shelf : self._shelf + height, self._x : self._x + width] = picture
        glyph = self._glyphs[character, pixels, bold] = Glyph(left, top, width, height, self._x, self._shelf)
        self._x += width
        self.changed = True
        return glyph
