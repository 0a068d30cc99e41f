"""`lpsolve parametric`: the optimum as a function of a parameter."""

from fractions import Fraction
from typing import Any

import click

from lpcli.analysis.parametric import solve_parametric
from lpcli.api import Reading, require_lp
from lpcli.cli import options as shared
from lpcli.cli.help import GroupedCommand
from lpcli.cli.printing import errors_as_json, print_blocks, print_json
from lpcli.cli.showing import Showing, showing_options
from lpcli.core import exit_codes
from lpcli.core.findings.parametric import Interval
from lpcli.core.numbers import parse_number
from lpcli.core.options import Options
from lpcli.core.wording import shorten
from lpcli.errors import OptionError
from lpcli.report.blocks import Block, Heading
from lpcli.report.json_findings import parametric_record
from lpcli.report.parametric import parametric_model_blocks, piece_blocks, sweep_blocks


@click.command(
    "parametric", cls=GroupedCommand, short_help="Follow the optimum as a parameter changes."
)
@shared.model_argument
@click.option("--parameter", required=True, metavar="NAME", help="Its name in the model.")
@click.option(
    "--range",
    "span",
    metavar="LOW:HIGH",
    help="Its values; either end may be left out. Default: those that the model allows it.",
)
@shared.method_option
@shared.rule_option
@click.option("--trace", is_flag=True, help="Show every step.")
@showing_options
@shared.reading_options
@click.option("--plot", metavar="FILE", help="Draw the optimum against it (.svg, .png).")
@shared.report_option("Write a worked solution")
@shared.json_option
@shared.limit_options
def command(path: str, reading: Reading, showing: Showing, **flags: Any) -> None:
    """Solve a model for every value of a parameter. It stands in the right-hand sides, as in
    x + y <= 4 + 2t, or in the costs, as in max (3 - t)x + y."""
    as_json, report = flags["as_json"], flags["report"]
    trace = flags["trace"] or (showing.detail and not report)
    with errors_as_json(path, as_json):
        if not (trace or report) and (drawing := showing._replace(slacks=None).flags):
            raise OptionError(
                f"{drawing[0]} sets how steps are drawn: use it with --trace or --report"
            )
        span = None if flags["span"] is None else _interval(flags["span"])
        exports = shared.exports_for(path, report, flags["plot"])
        parametric = reading.load_parametric(path, flags["parameter"], span)
        shared.check_reading(parametric.model, reading)
        require_lp(parametric.model, "parametric analysis")
        direct = {name: flags[name] for name in ("method", "rule", "time_limit", "max_iterations")}
        options = Options(trace=trace or bool(report), slacks=showing.slack_letter(), **direct)
        result, notation = solve_parametric(parametric, options), showing.notation()
        written = [exports.write_parametric(result, notation)] if exports else []
    if as_json:
        print_json(parametric_record(result, path, trace=trace))
    else:
        document: list[Block] = list(piece_blocks(result))
        if trace:
            document = [*sweep_blocks(result, notation), Heading("Result"), *document]
        document += written
        if parametric.model.source.unwrapped:
            document += [Heading("The model as read"), *parametric_model_blocks(parametric)]
        print_blocks(document)
    if not result.is_complete:
        click.get_current_context().exit(exit_codes.OF_STATUS["limit"])


def _interval(text: str) -> Interval:
    low, colon, high = text.replace("−", "-").partition(":")
    if not colon:
        raise OptionError(f"--range is LOW:HIGH, such as 0:10 or 0:, and not {shorten(text)!r}")
    span = Interval(_end(low, ("-inf", "-∞")), _end(high, ("inf", "+inf", "∞", "+∞")))
    if span.low is not None and span.high is not None and span.low > span.high:
        raise OptionError(f"--range {shorten(text)} is empty: the low end comes first")
    return span


def _end(text: str, infinite: tuple[str, ...]) -> Fraction | None:
    if text.strip().lower() in ("", *infinite):
        return None
    if (value := parse_number(text.strip())) is None:
        raise OptionError(f"--range needs a number at each end, and {shorten(text)!r} is none")
    return Fraction(value)
