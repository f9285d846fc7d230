"""protocol.py ROOT: plays an editor to tug-lsp."""

import json
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(sys.argv.pop(1))
MAIN = """include "parts/types.tug";
include "parts/words.tug";
macro third(#c) = np[AGR third, CASE #c];
start s;
rule clause: s -> np[AGR #a, CASE nom], vp[AGR #a];
"""
TYPES = """type pers; type first, third : pers; type case; type nom,acc : case;
type sign [AGR pers]; type np : sign [CASE case];
type vp : sign [COMPS list, SUBJ np]; type s : sign;
"""
WORDS = 'word "she": @third(nom);\nword "walks": vp[AGR third];\n'


def units(text):
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


class Session(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(suffix=" é")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        shutil.copytree(ROOT / "examples/tdl", self.folder / "tdl")
        (self.folder / "parts").mkdir()
        for name, text in (("main.tug", MAIN), ("parts/types.tug", TYPES),
                           ("parts/words.tug", WORDS)):
            (self.folder / name).write_text(text)
        self.server = subprocess.Popen(
            ["tug-lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.texts, self.diagnostics = {}, {}
        self.ask("initialize", rootUri=self.folder.as_uri())

    def tearDown(self):
        self.assertIsNone(self.ask("shutdown")["result"])
        self.send(method="exit")
        self.server.communicate()
        self.assertEqual(self.server.returncode, 0)

    def write(self, body):
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n" % len(body))
        self.server.stdin.write(body)
        self.server.stdin.flush()

    def send(self, **message):
        self.write(json.dumps(message).encode())

    def read(self):
        length = int(self.server.stdout.readline().split()[1])
        message = json.loads(self.server.stdout.read(2 + length))
        if "method" in message:
            found = message["params"]
            self.diagnostics[found["uri"]] = found["diagnostics"]
        return message

    def ask(self, method, **params):
        self.send(id=1, method=method, params=params)
        while "id" not in (message := self.read()):
            pass
        return message

    def uri(self, name):
        return (self.folder / name).as_uri()

    def edit(self, name, text=None):
        text = (self.folder / name).read_text() if text is None else text
        self.send(method="textDocument/did"
                  + ("Change" if name in self.texts else "Open"),
                  params={"textDocument": {"uri": self.uri(name),
                                           "text": text},
                          "contentChanges": [{"text": text}]})
        self.texts[name] = text

    def at(self, method, name, before, **params):
        """Asks at the end of the last place that reads so."""
        if name not in self.texts:
            self.edit(name)
        text = self.texts[name]
        lines = text[:text.rindex(before) + len(before)].split("\n")
        answer = self.ask(
            "textDocument/" + method, textDocument={"uri": self.uri(name)},
            position={"line": len(lines) - 1, "character": units(lines[-1])},
            **params)
        return answer["result"] if "result" in answer else answer["error"]

    def problems(self, name):
        self.ask("workspace/symbol", query="?")
        return [(each["range"]["start"]["line"],
                 each["range"]["start"]["character"], each["message"])
                for each in self.diagnostics.get(self.uri(name), [])]

    def places(self, found):
        return sorted((each["uri"].split("/")[-1],
                       each["range"]["start"]["line"]) for each in found)

    def offered(self, name, text):
        self.edit(name, (self.folder / name).read_text() + text)
        return [each["label"]
                for each in self.at("completion", name, text)["items"]]

    def rename(self, name, before, new):
        answer = self.at("rename", name, before, newName=new)
        for path in self.folder.rglob("*.*"):
            edits = answer.get("changes", {}).get(path.as_uri(), [])
            lines = path.read_text().split("\n")
            for each in reversed(edits):
                start, end = each["range"]["start"], each["range"]["end"]
                line = lines[start["line"]]
                lines[start["line"]] = (line[:start["character"]]
                                        + each["newText"]
                                        + line[end["character"]:])
            path.write_text("\n".join(lines))
        for each in list(self.texts):
            self.edit(each)
        return answer.get("message")

    def test_diagnostics_come_unasked(self):
        self.edit("parts/words.tug", 'word "a": pn;')
        self.assertIn("unknown type 'pn'",
                      self.read()["params"]["diagnostics"][0]["message"])

    def test_an_included_file_is_checked_in_its_grammar(self):
        self.edit("parts/types.tug")
        self.assertEqual(self.problems("parts/types.tug"), [])
        self.edit("parts/types.tug", TYPES.replace("nom,", ""))
        self.assertIn("unknown type 'nom'", self.problems("main.tug")[0][2])
        self.send(method="textDocument/didClose", params={
            "textDocument": {"uri": self.uri("parts/types.tug")}})
        self.assertEqual(self.problems("main.tug"), [])

    def test_columns_are_utf16_of_the_text_as_typed(self):
        for before in ('word "𝔸e\u0301\u1112\u1161\u11ab": ',
                       '\ufeffword "\ud800": '):
            self.edit("parts/words.tug", before + "pn;\r\n" + before + "np;")
            self.assertEqual(self.problems("parts/words.tug")[0][:2],
                             (0, units(before)))
            self.assertEqual(self.places(self.at(
                "definition", "parts/words.tug", ": n")), [("types.tug", 1)])

    def test_definitions_and_references(self):
        for before, place in (("np[AGR #a, CA", ("types.tug", 1)),
                              ('include "parts/w', ("words.tug", 0)),
                              ("vp[AGR #", ("main.tug", 4))):
            self.assertEqual(self.places(self.at(
                "definition", "main.tug", before)), [place])
        self.assertEqual(self.places(self.at(
            "definition", "parts/words.tug", "@th")), [("main.tug", 2)])
        self.assertEqual(
            self.places(self.at("references", "main.tug", "AGR thi",
                                context={"includeDeclaration": False})),
            [("main.tug", 2), ("words.tug", 1)])
        self.assertEqual(self.places(self.at(
            "definition", "tdl/config.tdl", "STE")), [("types.tdl", 15)])

    def test_hover_and_outline(self):
        for before, shown in (("-> n", "np[AGR pers, CASE case]"),
                              ("macro th", "body: np[AGR third, CASE #1"),
                              ("rule cl", "daughter 2: vp[")):
            self.assertIn(shown, self.at(
                "hover", "main.tug", before)["contents"]["value"])
        self.assertEqual(
            [(each["detail"], each["name"])
             for each in self.at("documentSymbol", "main.tug", "")],
            [("macro", "third"), ("start", "s"), ("rule", "clause")])

    def test_completion_follows_the_brackets(self):
        for text, wanted in (
                ("rule s -> vp < np[", ["AGR", "CASE"]),
                ("rule s -> np[AGR first], vp[SUBJ.", ["AGR", "CASE"]),
                ("rule s -> vp[COMPS <np[AGR first, C", ["AGR", "CASE"]),
                ("rule s -> vp[SUBJ [CASE ", ["case", "nom", "acc"]),
                ("type pro : np [", ["AGR", "CASE"]),
                ('word "a": @', ["third"]), ('word "np[', []), ("// [", [])):
            self.assertEqual(self.offered("main.tug", text), wanted, text)
        for text, wanted in (
                ("x := NOUN-LEX & [ head.", ["INITIAL", "PLURAL"]),
                ("x := word & [ HEAD.INITIAL ", ["bool", "+", "-"]),
                ("x := adp-lex & [ COMPS < [ HEAD ", ["noun"])):
            self.assertEqual(self.offered("tdl/lexicon.tdl", text), wanted)

    def test_rename_keeps_the_parses(self):
        self.assertIsNone(self.rename("main.tug", "AGR thi", "3*"))
        self.assertIsNone(self.rename("tdl/lexicon.tdl", "STE", "ORTH"))
        self.assertIsNone(self.rename("tdl/config.tdl", ":= roo", "top"))
        self.assertIn("macro third(#c) = np[AGR `3*`",
                      (self.folder / "main.tug").read_text())
        self.assertIn("orth-path := ORTH.",
                      (self.folder / "tdl/config.tdl").read_text())
        subprocess.run(["turun", "--test", "config.tdl", "suite.txt"],
                       cwd=self.folder / "tdl", check=True)

    def test_rename_refuses_what_would_do_harm(self):
        self.assertIn("taken", self.rename("main.tug", "CASE no", "acc"))
        self.assertIn("no name", self.rename("tdl/types.tdl", "bo", "a.b"))
        self.assertIn("cannot be changed",
                      self.rename("tdl/types.tdl", "\nnul", "nil"))
        self.edit("parts/words.tug", WORDS + 'word "I": np[CASE nom')
        self.assertIn("malformed", self.rename("main.tug", "CASE no", "n"))

    def test_a_file_of_no_grammar_has_its_syntax_checked(self):
        self.edit("tdl/new.tdl", "a := b & [ F c ].\nd := a & [ F ].")
        self.assertEqual([each[0] for each in self.problems("tdl/new.tdl")],
                         [1])

    def test_half_written_text(self):
        for name, step in (("main.tug", 3), ("tdl/types.tdl", 13),
                           ("tdl/config.tdl", 7)):
            whole = (self.folder / name).read_text()
            for end in range(0, len(whole), step):
                self.edit(name, whole[:end])
                for method in ("hover", "completion", "documentSymbol"):
                    self.assertNotIn("code", self.at(method, name, "") or {})
            self.edit(name, whole)
            self.assertEqual(self.problems(name), [])

    def test_wrong_messages(self):
        for body, code in ((b"{", -32700), (b"[" * 100000, -32700),
                           (b"[]", -32600), (b'{"id": 1}', -32601)):
            self.write(body)
            self.assertEqual(self.read()["error"]["code"], code)
        self.assertIsNone(self.ask("textDocument/hover", textDocument=7,
                                   position=[])["result"])


unittest.main()
