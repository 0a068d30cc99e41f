"""`--help`, with the options in groups by what they are for."""

import click

# An option that is in no group comes last, under “Other”.
GROUPS = {
    "What to check": "--point --dual-point --basis --solution",
    "The parameter": "--parameter --range",
    "Method": "--method --form --rule --basis --artificials --dual-point --from --bases",
    "Integer variables": "--integer --order --branch-on",
    "Showing the work": "--trace --detail --style --view --slacks",
    "Explaining the answer": "--sensitivity --conflict",
    "Output": "--to --output --plot --report --solution --json",
    "Arithmetic and limits": "--exact --float --time-limit --max-iterations",
    "Reading the model": "--format --data --default-sign --relax --strict",
    "Many models, and expected results": (
        "--include --expect --record --tolerance --junit --jobs --cluster --skip-documents"
    ),
}


class GroupedCommand(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        write_groups(self.get_params(ctx), ctx, formatter)


def write_groups(
    params: list[click.Parameter], ctx: click.Context, formatter: click.HelpFormatter
) -> None:
    options = (p for p in params if isinstance(p, click.Option))
    left = {max(p.opts, key=len): row for p in options if (row := p.get_help_record(ctx))}
    for title, flags in GROUPS.items():
        # --basis and --solution say what to check only where there is a --point too.
        if title == "What to check" and "--point" not in left:
            continue
        if rows := [left.pop(flag) for flag in flags.split() if flag in left]:
            with formatter.section(title):
                formatter.write_dl(rows, col_max=24)
    if left:
        with formatter.section("Other"):
            formatter.write_dl(list(left.values()), col_max=24)
