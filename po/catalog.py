#!/usr/bin/python3
"""Keeps the translations in step with the sources.

  po/catalog.py missing    lists what is not translated; the exit status is 1 if there is any
  po/catalog.py update     adds new messages to each .po file, and drops those that are gone
  po/catalog.py template   prints the messages, as the start of a new language (see LINGUAS)
"""

import argparse
import configparser
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SOURCES = ["src/**/*.[ch]", "ui/**/*.ui", "data/**/*.desktop.in", "data/**/*.metainfo.xml.in"]
DATA_FILES = ["data/problems/*.ini", "data/lessons/*.ini", "data/templates/*.ini"]
TEXT_KEYS = {"title", "description", "text", "note"}
NAMED_GROUPS = {"region", "cut", "curve"}
C_OPTIONS = [
    "--keyword=_", "--keyword=N_", "--keyword=C_:1c,2", "--keyword=NC_:1c,2",
    "--keyword=g_dngettext:2,3", "--flag=N_:1:pass-c-format", "--flag=_:1:pass-c-format",
    "--flag=C_:2:pass-c-format", "--flag=g_strdup_printf:1:c-format",
    "--flag=g_set_error:4:c-format",
]


def run(*command: str | Path, given: str | None = None) -> str:
    return subprocess.run(
        command, cwd=ROOT, input=given, stdout=subprocess.PIPE, check=True, encoding="utf-8"
    ).stdout


def find(patterns: list[str]) -> list[Path]:
    return sorted(path.relative_to(ROOT) for pattern in patterns for path in ROOT.glob(pattern))


def texts_in(data_file: Path) -> Iterator[str]:
    """What the programs hand to language_translate."""
    groups = configparser.ConfigParser(interpolation=None, delimiters="=")
    groups.read(ROOT / data_file, encoding="utf-8")
    for group in groups.sections():
        kind, _, name = group.partition(" ")
        if kind in NAMED_GROUPS:
            yield name
        yield from (text for key, text in groups[group].items() if key in TEXT_KEYS)


def data_messages() -> str:
    places = {text: path for path in find(DATA_FILES) for text in texts_in(path)}
    entries = ['msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n']
    for text, path in places.items():
        quoted = json.dumps(text, ensure_ascii=False)
        entries.append(f'#: {path}:1\nmsgctxt "data"\nmsgid {quoted}\nmsgstr ""\n')
    return "\n".join(entries)


def extract(template: Path) -> None:
    options = ["--from-code=UTF-8", "--add-comments=Translators", "--add-location=file",
               "--package-name=anisoscope", f"--output={template}"]
    template.write_text(data_messages(), encoding="utf-8")
    code = [path for path in find(SOURCES) if path.suffix in {".c", ".h"}]
    markup = [path for path in find(SOURCES) if path not in code]
    run("xgettext", *options, *C_OPTIONS, "--join-existing", *code)
    if markup:
        run("xgettext", *options, "--join-existing", *markup)


def merged(catalog: Path, template: Path) -> str:
    text = run("msgmerge", "--quiet", "--no-fuzzy-matching", "--output-file=-", catalog, template)
    text = run("msgattrib", "--no-obsolete", "--force-po", "--add-location=file", "--width=100",
               given=text)
    lines = text.splitlines(keepends=True)
    return "".join(line for line in lines if not line.startswith('"POT-Creation-Date'))


def missing(catalog: Path, template: Path) -> str:
    text = merged(catalog, template)
    parts = (run("msgattrib", which, given=text) for which in ["--untranslated", "--only-fuzzy"])
    return "".join(part.partition("\n\n")[2] for part in parts)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("command", choices=["missing", "update", "template"])
    command = parser.parse_args().command
    status = 0
    with tempfile.TemporaryDirectory() as folder:
        template = Path(folder, "anisoscope.pot")
        extract(template)
        if command == "template":
            print(template.read_text(encoding="utf-8"), end="")
            return 0
        for catalog in find(["po/*.po"]):
            if command == "update":
                (ROOT / catalog).write_text(merged(catalog, template), encoding="utf-8")
            elif entries := missing(catalog, template):
                print(f"# Not translated in {catalog}:\n\n{entries}", end="")
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
