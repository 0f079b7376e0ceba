"""man_page.py PROGRAM prints a man page, made from the --help of it and of its commands."""

import re
import subprocess
import sys
from pathlib import Path

SUMMARIES = {
    "enlsvg-compile": "bake a map for exactly shortest any-angle paths",
    "enlsvg": "find exactly shortest any-angle paths on a baked map",
}

# An option or a command, and what it does, which may start or go on in the lines below.
ENTRY = re.compile(r"^  (\S+(?: \S+)*)(.*(?:\n   +.*)*)", re.MULTILINE)


def roff(text: str) -> str:
    text = text.replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq")
    return re.sub(r"^\.", r"\\&.", text, flags=re.MULTILINE)


def help_of(*command: str) -> tuple[str, list[str]]:
    """The usage, as roff, and the paragraphs that follow it."""
    text = subprocess.check_output([*command, "--help"], text=True)
    usage, *paragraphs = text.strip().split("\n\n")
    forms = [roff(form.strip()) for form in usage.removeprefix("usage:").splitlines()]
    return "\n.br\n".join(f".B {form}" for form in forms), paragraphs


def print_paragraph(paragraph: str) -> None:
    first = ENTRY.search(paragraph)
    if not first:
        print(f".PP\n{roff(paragraph)}")
        return
    if heading := paragraph[: first.start()].strip(":\n"):
        print(f".SS {roff(heading)}")
    for name, effect in ENTRY.findall(paragraph):
        print(f".TP\n.B {roff(name)}\n{roff(' '.join(effect.split()))}")


def main(program: str) -> None:
    name = Path(program).name
    usage, paragraphs = help_of(program)
    print(f'.\\" Generated from {name} --help by make man-pages.')
    print(f'.TH {roff(name.upper())} 1 "" enlsvg "User Commands"')
    print(f".SH NAME\n{roff(name)} \\- {roff(SUMMARIES[name])}")
    print(f".SH SYNOPSIS\n{usage}\n.SH DESCRIPTION")
    for paragraph in paragraphs:
        print_paragraph(paragraph)
    for command, _ in ENTRY.findall("\n".join(paragraphs)):
        if not command.startswith("-"):
            usage, about_command = help_of(program, command)
            print(f".SH {roff(command.upper())}\n{usage}")
            for paragraph in about_command:
                print_paragraph(paragraph)
    print(".SH SEE ALSO")
    for other in SUMMARIES.keys() - {name}:
        print(f".BR {roff(other)} (1)")


if __name__ == "__main__":
    main(sys.argv[1])
