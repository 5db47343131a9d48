"""What the commands that take rotations share."""

import re

import click

from viewer.geometry.quaternion import ORDERS

order_option = click.option(
    "--order",
    type=click.Choice(ORDERS, case_sensitive=False),
    help="Where w is, in four bare numbers or in a file whose header leaves it open.",
)

_NEGATIVE = re.compile(r"-(?:[\d. ]|pi|π|sqrt|np\.|nan|inf)", re.IGNORECASE)


class NumbersCommand(click.Command):
    """Takes an argument such as -0.5,0.5,0.5,0.5 as a value, and not as an option."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        # A blank in front hides the minus from click, and every reader of numbers passes over it.
        end = args.index("--") if "--" in args else len(args)
        return super().parse_args(ctx, [" " * bool(_NEGATIVE.match(each)) + each for each in args[:end]] + args[end:])
