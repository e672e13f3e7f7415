"""The manual against the things that it describes."""
import json
import re


def test_the_command_table_is_that_of_the_chip_files(root):
    lines = (root / "docs/commands.md").read_text().split("## Behaviour")[0].splitlines()
    header, _, *rows = [[cell.strip(" `") for cell in line.split("|")[1:-1]]
                        for line in lines if line.startswith("|")]
    files = sorted((root / "chips").glob("*.json"))
    assert len(files) == len(header) - 2
    for file in files:
        column = header.index(file.stem.removeprefix("ssd").upper())
        listed = {row[0].lower(): (row[1], row[column]) for row in rows if row[column]}
        commands = json.loads(file.read_text())["commands"]
        assert listed.keys() == commands.keys(), file.name
        for code, (name, *reset) in commands.items():
            assert listed[code][0] == name
            assert not reset or listed[code][1] == str(len(reset[0].split())), (file.name, code)


def test_links_lead_to_files(root):
    for page in [root / "README.md", *root.glob("docs/*.md")]:
        for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text()):
            assert (page.parent / target).exists(), (page.name, target)


def test_the_readme_lists_every_page(root):
    readme = (root / "README.md").read_text()
    assert [page.name for page in root.glob("docs/*.md") if f"docs/{page.name}" not in readme] == []
