"""What comes and goes in the window: notices, the console, a progress bar and the help."""

from collections.abc import Mapping, Sequence

from viewer.app.controls.console import Console
from viewer.app.panels.blocks import (
    BODY,
    COLUMN,
    LINE,
    MARGIN,
    PADDING,
    SMALL,
    Block,
    card,
    line_of,
    on_card,
    one_line,
    paragraph,
    shortened,
    stacked,
)
from viewer.drawing.frame import ADVANCE, Box, Flat, Plate, Text, columns_of
from viewer.teach.board import Row

_EXAMPLE = "forward 10, turn right 20 degrees, pitch 30"
_WIDEST = 760.0


def messages(notices: Sequence[Row], progress: float | None, console: Console | None, room: float) -> Block:
    width = min(room, _WIDEST) - 2 * PADDING
    blocks = [paragraph(notice.text, width, SMALL, notice.color, most_lines=6) for notice in notices]
    if progress is not None:
        whole = Box(0, 2, min(width, 320), 5)
        bar = [Plate(whole, "border", 1, 2.5), Plate(whole._replace(width=whole.width * progress), "teal", 1, 2.5)]
        blocks.append(Block(whole.width, 9, bar))
    if console:
        blocks.append(_console(console, width))
    return on_card(stacked(blocks, 4), 0.97) if blocks else Block(0, 0, ())


def _console(console: Console, width: float) -> Block:
    earlier = [line_of([(shortened(line, int(width / COLUMN)), "dim")]) for line in console.history[-3:]]
    columns, step = max(int(width / (BODY * ADVANCE)) - 3, 1), BODY * ADVANCE
    first = max(console.cursor - columns, 0)
    typed = one_line(console.text[first : first + columns])
    flats: list[Flat] = [
        Text(0, 11, ">", "teal", BODY, True),
        Text(2 * step + 3 * (not typed), 11, typed or shortened(_EXAMPLE, columns), "text" if typed else "dim", BODY),
        Plate(Box((2 + columns_of(typed[: console.cursor - first])) * step - 1, 2, 1.5, 18), "teal"),
    ]
    error = paragraph(console.error, width, SMALL, "red", most_lines=6)
    return stacked([*earlier, Block(width, 22, flats), error], 0)


def help_sheet(groups: Mapping[str, Sequence[tuple[str, str]]], screen: Box) -> list[Flat]:
    """Each group has its keys and what they do. The type shrinks until all fits."""
    room = screen.inset(MARGIN + PADDING + 4)
    lines = [line for title, entries in groups.items() for line in [(title, ""), *entries]]
    keys_columns = min(max(columns_of(keys) for keys, what in lines if what), 22) + 2
    column_width = (keys_columns + max(len(what) for _, what in lines) + 3) * COLUMN
    rows = {count: -(-len(lines) // count) + 1 for count in (1, 2, 3)}
    fits = {count: min(room.width / (count * column_width), room.height / (rows[count] * LINE), 1.1) for count in rows}
    count = max(fits, key=lambda count: fits[count])
    scale = max(fits[count], 0.1)
    width, height = count * column_width * scale, rows[count] * LINE * scale
    box = Box((screen.width - width) / 2, (screen.height - height) / 2, width, height)
    flats: list[Flat] = card(box.inset(-PADDING - 4), 0.96)
    place = 0
    for keys, what in lines:
        place += not what and (place + 1) % rows[count] == 0  # no title at the foot of a column
        x, y = box.x + place // rows[count] * column_width * scale, box.y + (place % rows[count] + 0.5) * LINE * scale
        flats.append(Text(x, y, shortened(keys, keys_columns - 1), "text" if what else "teal", SMALL * scale, not what))
        flats += [Text(x + keys_columns * COLUMN * scale, y, what, "dim", SMALL * scale)] * bool(what)
        place += 1
    return flats
