"""The command line. Each command imports what it needs when it runs, so that help is instant."""

from eserciziario.cli.lessons import lab, list_exercises, solve
from eserciziario.cli.program import main

for command in (lab, list_exercises, solve):
    main.add_command(command)

__all__ = ["main"]
