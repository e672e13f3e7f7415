"""epdemu rules, and the page that lists them."""
import re


def listed(epdemu):
    return re.findall(r"^([a-z]+(?:-[a-z]+)*)  +\w", epdemu("rules").stdout, re.MULTILINE)


def test_every_rule_is_explained_and_documented(epdemu, root):
    page = (root / "docs/diagnostics.md").read_text()
    assert listed(epdemu) == re.findall(r"^\| `([a-z-]+)` \|", page, re.MULTILINE)
    for rule in listed(epdemu):
        heading, explanation = epdemu("rules", rule.upper()).stdout.split("\n\n")
        assert heading.startswith(f"{rule}: ") and len(explanation) > 100


def test_a_mistyped_rule_gets_the_nearest(epdemu):
    assert "did you mean 'no-lut'?" in epdemu("rules", "nolut", status=2).stderr
    assert "'epdemu rules' lists them" in epdemu("rules", "something", status=2).stderr
