"""Lists what the released binary's help offers and today's does not.

Usage: flags.py RELEASED TODAY
"""

import re
import subprocess
import sys
from collections.abc import Iterator

# A flag or an argument, and the lines that describe it.
ENTRY = re.compile(r"^ {2,6}([-<\[].*)((?:\n {7,}.*|\n$)*)", re.MULTILINE)
COMMANDS = re.compile(r"^Commands:\n((?: .*\n)+)", re.MULTILINE)


def offers(page: str) -> Iterator[str]:
    """Each spelling of a flag, with its variable, its default and its listed values."""
    position = 0
    for heading, description in ENTRY.findall(page):
        spelling = heading.split("  ")[0]
        flags = re.findall(r"(?<![\w-])--?[\w-]+", spelling)
        if flags:
            name = flags[-1]
            yield from (flag + " VALUE" * ("<" in spelling) for flag in flags)
        else:
            position += 1
            name = f"argument {position}"
            yield name + "..." * spelling.endswith("...")
        text = heading + description
        yield from (f"{name} from {it}" for it in re.findall(r"\[env: (\w+)", text))
        # A default that is told in words belongs to the description, which may change.
        defaults = re.findall(r"(?:^ +|\] )\[default: (\S+)\]", text, re.MULTILINE)
        yield from (f"{name} defaults to {it}" for it in defaults)
        values = re.findall(r"^ +- ([\w-]+)", text, re.MULTILINE)
        for listed in re.findall(r"\[possible values: (.*?)\]", text):
            values += listed.split(", ")
        yield from (f"{name} takes {it}" for it in values)


def demands(page: str) -> Iterator[str]:
    """The flags and arguments that the usage line does not bracket."""
    usage = re.sub(r"\[.*?\]", "", page.split("Usage: ")[1].splitlines()[0])
    yield from re.findall(r" (--[\w-]+)", usage)
    arguments = re.sub(r"--[\w-]+ <.*?>", "", usage).count("<")
    yield from (f"argument {position + 1}" for position in range(arguments))


def help_pages(binary: str, *command: str) -> dict[str, str]:
    page = subprocess.check_output([binary, *command, "--help"], text=True, env={})
    pages = {" ".join(["ecg-gate", *command]): page}
    for listing in COMMANDS.findall(page):
        for name in re.findall(r"^  (\S+)", listing, re.MULTILINE):
            if name != "help":
                pages |= help_pages(binary, *command, name)
    return pages


def breaks(released: dict[str, str], today: dict[str, str]) -> list[str]:
    found = []
    for command, old in released.items():
        if (new := today.get(command)) is None:
            found.append(f"{command}: removed")
            continue
        found += [f"{command}: lost {it}" for it in set(offers(old)) - set(offers(new))]
        found += [
            f"{command}: demands {it}" for it in set(demands(new)) - set(demands(old))
        ]
    return sorted(found)


def main(released_binary: str, today_binary: str) -> None:
    released = help_pages(released_binary)
    count = sum(len(set(offers(page))) for page in released.values())
    if len(released) < 2 or not count:
        sys.exit("the released binary's help was not understood")
    if found := breaks(released, help_pages(today_binary)):
        sys.exit("\n".join(found))
    print(
        f"ok: {len(released)} commands keep {count} flags, variables, defaults and values"
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
