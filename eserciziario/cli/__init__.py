"""The command line. Each command imports what it needs when it runs, so that help is instant."""

from eserciziario.cli.book import book
from eserciziario.cli.lessons import lab, list_exercises, solve
from eserciziario.cli.program import main
from eserciziario.cli.variants import variants

for command in (lab, book, list_exercises, solve, variants):
    main.add_command(command)

__all__ = ["main"]
