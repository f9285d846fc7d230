"""Feature graphs as dicts, and as NLTK's feature structures."""

from __future__ import annotations

import json
import re
from typing import Any, Callable

TYPE, SLASH = "*type*", "*slash*"
Json = dict[str, Any]


def _convert(text: str, make: Callable[[Json, str | None], Any],
             keys: dict[str, Any]) -> Any:
    """Builds a graph of what `make` gives for each node, still empty.

    It is told whose value the node is: None for the root, "" for an item.
    """
    tagged: dict[int, Any] = {}

    def build(node: Json, under: str | None) -> Any:
        if "ref" in node:
            return tagged[node["ref"]]
        made = make(node, under)
        if "tag" in node:
            tagged[node["tag"]] = made
        for feature, value in node.get("features", {}).items():
            made[keys.get(feature, feature)] = build(value, feature)
        for item in node.get("list", []):
            made.append(build(item, ""))
        if "rest" in node:
            rest = build(node["rest"], "")
            made.extend(rest if isinstance(rest, list) else [...])
        return made

    return build(json.loads(text), None)


def to_dict(text: str, is_label: bool) -> Any:
    def make(node: Json, under: str | None) -> Any:
        if "list" in node:
            return []
        if "features" in node or is_label and under is None and "type" in node:
            return {TYPE: node["type"]} if node["type"] else {}
        return node.get("type", node.get("string", node.get("expression")))

    return _convert(text, make, {})


def _literal(name: str) -> Any:
    """NLTK's value for an atom, which may be marked as no category."""
    plain = name.removeprefix("=")
    if re.fullmatch(r"-?[0-9]+", plain):
        return int(plain)
    return {"+": True, "-": False, "None": None}.get(plain, name)


def _expression(text: str) -> Any:
    from nltk import featstruct

    try:
        return featstruct.FeatStruct(f"[F={text}]")["F"]
    except ValueError:
        # NLTK prints the strings of a tuple or set without their quotes.
        kinds = {"(": featstruct.FeatureValueTuple,
                 "{": featstruct.FeatureValueSet}
        return (kinds[text[0]](text[1:-1].split(", ")) if text[0] in kinds
                else text)


def to_nltk(text: str) -> Any:
    """The label of a tree of NLTK's feature parsers."""
    from nltk import featstruct, grammar
    from nltk.sem import logic

    unnamed: list[Json] = []

    def make(node: Json, under: str | None) -> Any:
        if "list" in node:
            return featstruct.FeatList()
        if "expression" in node:
            return _expression(node["expression"])
        if "string" in node:
            return node["string"]
        if node["type"] == "top" and under is not None:
            unnamed.append(node)
            return logic.Variable(f"?x{len(unnamed)}")
        if "features" not in node and under not in (None, SLASH):
            return _literal(node["type"])
        if not node["type"]:
            return featstruct.FeatDict()
        return grammar.FeatStructNonterminal({featstruct.TYPE: node["type"]})

    return _convert(text, make,
                    {TYPE: featstruct.TYPE, SLASH: featstruct.SLASH})
