"""Runs the code blocks of a Markdown page, in order.

    run_page.py PAGE FOLDER CHECKOUT

A block's language says what is done with it:

    sh        is run in FOLDER, and must succeed
    console   has its "$ " lines run, and the lines after each must be what it prints;
              "..." stands for anything
    text      is a fragment or a drawing, and is left alone

and so do comments on the lines before it:

    <!-- file: NAME -->      write the block to NAME; a later block must use it
    <!-- checkout -->        run it in CHECKOUT

Any other block is a fault, so that no program goes untested. So is a link that leads nowhere.
"""
import re
import subprocess
import sys
from pathlib import Path

BLOCK = re.compile(r"^((?:<!--.*-->\n+)*)```(\S*)\n((?:.*\n)*?)```$", re.M)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.M)


def run(script, folder):
    result = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", script], cwd=folder, text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return result.returncode, result.stdout


def check_console(place, body, folder):
    if not body.startswith("$ "):
        sys.exit(f"{place}: a console block starts with a command")
    for command, expected in COMMAND.findall(body):
        status, printed = run(command, folder)
        pattern = ".*".join(map(re.escape, re.split(r"(?m)^\.\.\.\n|\.\.\.", expected)))
        # A command may fail only if the page shows what it then says.
        if not re.fullmatch(pattern, printed, re.S) or (status != 0 and not expected.strip(".\n")):
            sys.exit(f"{place}: {command}\nexits with {status} and prints\n{printed}and not\n{expected}")


def check_block(place, marks, language, body, folder):
    if "file" in marks:
        path = folder / marks["file"]
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(body)
        return
    if language == "text":
        return
    if language == "console":
        check_console(place, body, folder)
    elif language == "sh":
        status, printed = run(body, folder)
        if status != 0:
            sys.exit(f"{place}: the block exits with {status}:\n{body}{printed}")
    else:
        sys.exit(f"{place}: nothing runs this '{language}' block")
    print("ok", place)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text()), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def check_links(page):
    prose = re.sub(r"`[^`]*`", "", BLOCK.sub("", page.read_text()))
    for name, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            sys.exit(f"{page}: the link to {name}#{anchor} leads nowhere")
    print("ok links of", page.name)


def main():
    page, folder, checkout = map(Path, sys.argv[1:])
    text = page.read_text()
    blocks = list(BLOCK.finditer(text))
    if len(re.findall(r"^\s*```", text, re.M)) != 2 * len(blocks):
        sys.exit(f"{page}: a code block is indented or left open")
    for block in blocks:
        place = "%s:%d" % (page.name, text.count("\n", 0, block.start(2)) + 1)
        marks = dict(re.findall(r"<!-- (\w+):? ?(.*?) ?-->", block[1]))
        check_block(place, marks, block[2], block[3], checkout if "checkout" in marks else folder)
    check_links(page)


main()
