"""Feature graphs as dicts, and as NLTK's feature structures."""

from __future__ import annotations

import json
import re
from typing import Any, Callable

TYPE = "*type*"
Json = dict[str, Any]


def _convert(text: str, make: Callable[[Json], Any]) -> Any:
    """Builds a graph of what `make` gives for each node, still empty."""
    tagged: dict[int, Any] = {}

    def build(node: Json) -> Any:
        if "ref" in node:
            return tagged[node["ref"]]
        made = make(node)
        if "tag" in node:
            tagged[node["tag"]] = made
        for feature, value in node.get("features", {}).items():
            made[feature] = build(value)
        if "list" in node:
            made.extend(map(build, node["list"]))
        if "rest" in node:
            rest = build(node["rest"])
            made.extend(rest if isinstance(rest, list) else [...])
        return made

    return build(json.loads(text))


def to_dict(text: str) -> Any:
    def make(node: Json) -> Any:
        if "features" in node:
            return {TYPE: node["type"]} if node["type"] else {}
        if "list" in node:
            return []
        return node.get("type", node.get("string", node.get("expression")))

    return _convert(text, make)


def _literal(name: str) -> Any:
    """NLTK's value for an atom, which may be marked as no category."""
    plain = name.removeprefix("=")
    if re.fullmatch(r"-?[0-9]+", plain):
        return int(plain)
    return {"+": True, "-": False, "None": None}.get(plain, name)


def to_nltk(text: str) -> Any:
    """The label of a tree of NLTK's feature parsers."""
    from nltk import featstruct, grammar
    from nltk.sem import logic

    def make(node: Json) -> Any:
        nonlocal is_root
        is_category, is_root = is_root or "features" in node, False
        if "list" in node:
            return featstruct.FeatList()
        if "expression" in node:
            return featstruct.FeatStruct(f"[F={node['expression']}]")["F"]
        if "string" in node:
            return node["string"]
        if node["type"] == "top" and not is_category:
            return logic.Variable(f"?x{node.get('tag', id(node))}")
        if not is_category:
            return _literal(node["type"])
        if not node["type"]:
            return featstruct.FeatDict()
        return grammar.FeatStructNonterminal({featstruct.TYPE: node["type"]})

    is_root = True
    return _convert(text, make)
