"""An editor, as far as the language server can tell: JSON-RPC over the pipes of `workbench lsp`."""

import json
import re
import subprocess
import sys


def units(text):
    return len(text.encode("utf-16-le")) // 2


def position(text, marked):
    """Where the `|` of `marked` is in the text, in UTF-16."""
    left, right = marked.split("|")
    lines = re.split("\r\n|\n", text[: text.index(left + right) + len(left)])
    return {"line": len(lines) - 1, "character": units(lines[-1])}


def _offset(text, where):
    return 2 * (units("".join(re.findall("[^\n]*\n", text)[: where["line"]])) + where["character"])


def covered(text, span):
    return text.encode("utf-16-le")[_offset(text, span["start"]) : _offset(text, span["end"])].decode("utf-16-le")


def edited(text, edits):
    data = text.encode("utf-16-le")
    for edit in sorted(edits, key=lambda edit: -_offset(text, edit["range"]["start"])):
        start, end = (_offset(text, edit["range"][side]) for side in ("start", "end"))
        data = data[:start] + edit["newText"].encode("utf-16-le") + data[end:]
    return data.decode("utf-16-le")


class Client:
    def __init__(self, **initialize):
        command = [sys.executable, "-m", "workbench", "lsp"]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.heard, self.count, self.versions = [], 0, {}
        self.capabilities = self.ask("initialize", capabilities={}, processId=None, **initialize)["capabilities"]
        self.send("initialized")

    def send(self, method, number=None, **params):
        message = {"jsonrpc": "2.0", "method": method} | ({"id": number} if number else {})
        body = json.dumps(message if method in ("shutdown", "exit") else message | {"params": params}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def wait_for(self, wanted):
        while not (found := next(filter(wanted, self.heard), None)):
            headers = b"".join(iter(lambda: self.process.stdout.readline().strip(), b""))
            self.heard.append(
                json.loads(self.process.stdout.read(int(re.match(rb"Content-Length: (\d+)", headers)[1])))
            )
        self.heard.remove(found)
        return found

    def ask(self, method, **params):
        """The result, or else the error."""
        self.count += 1
        self.send(method, self.count, **params)
        answer = self.wait_for(lambda message: message.get("id") == self.count)
        return answer["result"] if "result" in answer else answer["error"]

    def about(self, uri, method, **params):
        return self.ask(f"textDocument/{method}", textDocument={"uri": uri}, **params)

    def write(self, uri, text):
        """Open a file or change it, and give its diagnostics."""
        version = self.versions[uri] = self.versions.get(uri, 0) + 1
        file = {"uri": uri, "version": version}
        if version == 1:
            self.send("textDocument/didOpen", textDocument=file | {"languageId": "rxn", "text": text})
        else:
            self.send("textDocument/didChange", textDocument=file, contentChanges=[{"text": text}])
        return self.wait_for(lambda message: file.items() <= message.get("params", {}).items())["params"]["diagnostics"]

    def __enter__(self):
        return self

    def __exit__(self, failure, *_):
        with self.process:
            try:
                if not failure:
                    self.ask("shutdown")
                    self.send("exit")
                    assert self.process.wait(60) == 0
            finally:
                self.process.kill()
