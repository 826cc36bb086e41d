"""Broken files get a clear refusal, and no file but the one given is read."""

import io
import subprocess
import sys
import zipfile

import pytest

import workbench as wb
from workbench.exchange.isolation import isolated
from workbench.exchange.loading import read_content
from workbench.exporting.export import document

CORE = 'xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1"'


@pytest.fixture(scope="module")
def exports():
    model = wb.parse("title: año\nI -> R @ k*time\nk = 0.1\nI = 100")
    return {
        extension: document(model, extension, until=1, check=False).content for extension in (".xml", ".cps", ".omex")
    }


def code_of(content, name):
    reading = read_content(content.encode() if isinstance(content, str) else content, name)
    assert (reading.model, reading.sbml) == (None, None)
    assert reading.problems[0].place.path.startswith(name)
    return reading.problems[0].code


@pytest.mark.parametrize(
    ("content", "code"),
    [
        ("", "xml-truncated"),
        ("<sbml><model></sbml>", "xml-broken"),
        ("S -> I @ 1", "xml-broken"),
        ('<!DOCTYPE sbml [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><sbml>&b;</sbml>', "xml-entities"),
        ("<a>" * 2000 + "</a>" * 2000, "xml-too-deep"),
        ("<!DOCTYPE html><html><p>Not found", "web-page"),
        ("<sedML/>", "xml-not-a-model"),
        ("<sbml/>", "sbml-invalid"),
        ('<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2"/>', "no-model"),
        ("<COPASI/>", "copasi-unreadable"),
        (
            f'<sbml {CORE} xmlns:q="http://www.sbml.org/sbml/level3/version1/qual/version1" q:required="true"><model>'
            '<q:listOfQualitativeSpecies><q:qualitativeSpecies q:id="a" q:compartment="c" q:constant="false"/>'
            "</q:listOfQualitativeSpecies></model></sbml>",
            "sbml-package",
        ),
    ],
    ids=lambda value: value[:20],
)
def test_bad_xml(content, code):
    assert code_of(content, "model.xml") == code


@pytest.mark.parametrize(
    ("extension", "code"), [(".xml", "xml-truncated"), (".cps", "xml-truncated"), (".omex", "archive-broken")]
)
def test_file_cut_anywhere(extension, code, exports):
    content = exports[extension]
    assert {code_of(content[: len(content) * tenth // 10], "cut" + extension) for tenth in range(1, 10)} == {code}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_xml_saved_again_by_an_editor(encoding, exports):
    content = exports[".xml"].decode().replace("\n", "\r\n").encode(encoding)
    assert read_content(content, "model.txt").unwrap().title == "año"


def test_no_other_file_is_read(tmp_path, exports):
    (tmp_path / "other.xml").write_bytes(exports[".xml"])
    (tmp_path / "other.ant").write_text("A => ; A\nA = 1\n", encoding="utf-8")
    other = (tmp_path / "other").as_posix()
    entity = f'<!DOCTYPE sbml [<!ENTITY x SYSTEM "{other}.ant">]><sbml {CORE}><model name="&x;"/></sbml>'
    external = (
        f'<sbml {CORE} xmlns:c="http://www.sbml.org/sbml/level3/version1/comp/version1" c:required="true">'
        f'<c:listOfExternalModelDefinitions><c:externalModelDefinition c:id="m" c:source="{other}.xml"/>'
        "</c:listOfExternalModelDefinitions></sbml>"
    )
    assert code_of(entity, "a.xml") == "xml-entities"
    assert code_of(external, "a.xml") == "other-files"
    assert code_of(f'/* first */ import /* then */ "{other}.ant"', "a.ant") == "other-files"
    assert read_content(f'// import "{other}.ant"\nB => ; B\nB = 1'.encode(), "a.ant").unwrap().species == ("B",)


def test_empty_antimony_holds_no_model():
    assert code_of("// nothing yet", "a.ant") == "no-model"


def test_antimony_error_names_its_line():
    [found] = read_content(b"A => B; k*A\nk = = 1\n", "a.ant").problems
    assert (found.code, found.place.line, found.place.source) == ("antimony-invalid", 2, "k = = 1")


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        (b'fast="false" addNoise="false"', b'fast="false" addNoise="true"', "copasi-noise"),
        (b'type="initialState">\n      0 ', b'type="initialState">\n      5 ', "copasi-initial-time"),
    ],
)
def test_copasi_feature_that_sbml_would_drop(old, new, code, exports):
    assert code_of(exports[".cps"].replace(b"\r\n", b"\n").replace(old, new), "a.cps") == code


def repacked(content, changes):
    """The archive with members added, replaced or (for None) removed."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in {**members, **changes}.items():
            if data is not None:
                archive.writestr(name, data)
    return packed.getvalue()


def manifest(*locations):
    sbml = "http://identifiers.org/combine.specifications/sbml"
    return (
        "<omexManifest>"
        + "".join(f'<content location="{at}" format="{sbml}"/>' for at in locations)
        + "</omexManifest>"
    )


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"../outside.txt": "x"}, "archive-escapes"),
        ({"/outside.txt": "x"}, "archive-escapes"),
        ({"C:\\outside.txt": "x"}, "archive-escapes"),
        ({"a\\..\\..\\outside.txt": "x"}, "archive-escapes"),
        ({"manifest.xml": None}, "archive-no-manifest"),
        ({"manifest.xml": manifest("../model.xml")}, "archive-escapes"),
        ({"manifest.xml": manifest("absent.xml")}, "no-model"),
        ({"manifest.xml": manifest("./model.xml", "b.xml"), "b.xml": "x"}, "archive-many-models"),
        ({"model.xml": "<sbml"}, "xml-truncated"),
        ({str(number): "" for number in range(5001)}, "archive-too-large"),
    ],
)
def test_bad_archive(changes, code, exports):
    assert code_of(repacked(exports[".omex"], changes), "a.omex") == code


def test_huge_contents_are_refused(exports):
    assert code_of(repacked(exports[".omex"], {"model.xml": bytes(51_000_000)}), "a.omex") == "archive-too-large"
    assert code_of(bytes(51_000_000), "a.xml") == "file-too-large"


def test_changes_that_an_archive_asks_for_are_not_passed_over_in_silence(exports):
    content = repacked(exports[".omex"], {"simulation.sedml": "<sedML><changeAttribute/></sedML>"})
    assert [found.code for found in read_content(content, "a.omex").problems] == ["archive-changes"]


@pytest.mark.parametrize(
    ("function", "argument", "seconds", "code"),
    [
        ("os._exit", 3, 60, "library-crashed"),
        ("time.sleep", 60, 0.3, "library-stuck"),
        ("math.sqrt", -1, 60, "library-failed"),
    ],
)
def test_library_that_dies_or_hangs_gives_a_message_and_is_replaced(function, argument, seconds, code):
    with pytest.raises(wb.WorkbenchError) as failure:
        isolated("a library", "a.xml", function, argument, seconds=seconds)
    assert failure.value.code == code
    assert isolated("a library", "a.xml", "math.sqrt", 4) == 2


def test_loading_imports_no_native_library(tmp_path, exports):
    (tmp_path / "a.xml").write_bytes(exports[".xml"])
    program = "import sys, workbench as wb; wb.load('sir'); wb.load(sys.argv[1]); print('libsbml' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program, tmp_path / "a.xml"], text=True).strip() == "False"
