"""The `lpsolve` command."""

import gc
import io
import os
import sys
from importlib import import_module
from typing import Any

import click

from lpcli.cli.help import write_groups
from lpcli.cli.printing import print_error
from lpcli.core import exit_codes
from lpcli.errors import LpError
from lpcli.version import VERSION

# Each is `command` in the module of that name, which is imported only when it is needed.
COMMANDS = ("solve", "convert", "dual", "check", "geometry", "parametric", "practice")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"lpcli.cli.{cmd_name}").command
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if args and args[0] not in (*COMMANDS, *ctx.help_option_names, "--version"):
            args = ["solve", *args]
        return super().parse_args(ctx, args)

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """`solve` needs no naming, so its options are shown here."""
        self.format_commands(ctx, formatter)
        solve = import_module("lpcli.cli.solve").command
        write_groups([*solve.params, *self.get_params(ctx)], ctx, formatter)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except LpError as error:
            print_error(error)
            ctx.exit(exit_codes.of_error(error))
        except MemoryError:
            print_error(LpError("out of memory"))
            ctx.exit(exit_codes.USAGE)
        except KeyboardInterrupt:
            click.echo("\nInterrupted.", err=True)
            ctx.exit(exit_codes.INTERRUPTED)
        except OSError as error:
            # Python flushes once more as it exits, and would report the same fault again.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if isinstance(error, BrokenPipeError):
                ctx.exit(exit_codes.BROKEN_PIPE)
            print_error(LpError(str(error)))
            ctx.exit(exit_codes.USAGE)


def _show_version(ctx: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        from lpcli.sparse import is_compiled

        engine = "compiled" if is_compiled() else "interpreted"
        click.echo(f"lpsolve {VERSION} (sparse engine: {engine})")
        ctx.exit()


@click.group(
    cls=_Commands,
    name="lpsolve",
    subcommand_metavar="[solve] PATH... | COMMAND MODEL",
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_version,
    help="Show the version, and whether the sparse engine is compiled.",
)
def lpsolve() -> None:
    """Solve linear programs, show every step, and prove the answer.

    \b
      lpsolve model.lp                        solve one model
      lpsolve model.lp --method dual --trace  show the tableaux
      lpsolve model.lp --method big-m --style cj-zj --detail
                                              work it as your book does
      lpsolve models/                         check a folder of models

    \b
    Exit codes: 0 optimal or as expected, 1 not as expected, 2 wrong usage
    or unreadable file, 3 infeasible, 4 unbounded, 5 stopped at a limit.
    """


def main() -> None:
    if sys.stdout is None:  # closed by whoever wants only the exit code
        sys.stdout = open(os.devnull, "w")  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a name need not fit the encoding
    # No code here calls BLAS on anything large, and starting its threads delays NumPy's import.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports and models are many objects and hardly any cycles: collect seldom, and not at exit.
    gc.set_threshold(50_000)
    try:
        lpsolve(prog_name="lpsolve")
    finally:
        gc.freeze()
