from eserciziario.cli import main

main(prog_name="eserciziario")
