"""COMBINE archives. They are read in memory: nothing is ever unpacked onto the disk."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import PureWindowsPath
from xml.etree import ElementTree

from workbench.exchange.safe_xml import checked_xml
from workbench.support.errors import Place, WorkbenchError, error, listed
from workbench.support.files import decode_text

_FORMATS = "http://identifiers.org/combine.specifications/"
_MANIFEST = "manifest.xml"
_MOST_MEGABYTES = 200
_MOST_MEMBERS = 5000
_UNREADABLE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


def pack(sbml: str, sedml: str) -> bytes:
    manifest = ElementTree.Element("omexManifest", xmlns=_FORMATS + "omex-manifest")
    listing = ((".", "omex"), ("model.xml", "sbml"), ("simulation.sedml", "sed-ml"))
    for location, kind in listing:
        master = "true" if kind == "sed-ml" else "false"
        ElementTree.SubElement(manifest, "content", location=location, format=_FORMATS + kind, master=master)
    ElementTree.indent(manifest)
    members = {_MANIFEST: ElementTree.tostring(manifest, "unicode"), "model.xml": sbml, "simulation.sedml": sedml}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, text in members.items():
            member = zipfile.ZipInfo(name)  # with no date, so that one model always gives the same bytes
            member.external_attr = 0o644 << 16
            archive.writestr(member, text, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def model_in(content: bytes, path: str, *, megabytes: int) -> tuple[str, bytes, dict[str, bytes]]:
    """The name and content of the archive's model, and its experiments (SED-ML) by name, the main one first."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = _safe_members(archive, path)

            def read(name: str) -> bytes:
                if members[name].file_size > megabytes * 1e6:
                    raise error("archive-too-large", Place(path), megabytes=megabytes)
                with archive.open(members[name]) as file:  # a header may lie about the size
                    return file.read(members[name].file_size)

            if _MANIFEST not in members:
                raise error("archive-no-manifest", Place(path))
            entries = _entries(
                checked_xml(decode_text(read(_MANIFEST), path), f"{path}/{_MANIFEST}").text, members, path
            )
            name = _chosen(entries, path)
            plans = [location for location, entry in entries.items() if _is_plan(location, entry)]
            plans.sort(key=lambda location: entries[location].get("master") not in ("true", "1"))
            return name, read(name), {plan: read(plan) for plan in plans}
    except WorkbenchError:
        raise
    except _UNREADABLE:
        raise error("archive-broken", Place(path)) from None


def _is_plan(location: str, entry: ElementTree.Element) -> bool:
    return "sedml" in entry.get("format", "").lower().replace("-", "") or location.lower().endswith(".sedml")


def _safe_members(archive: zipfile.ZipFile, path: str) -> dict[str, zipfile.ZipInfo]:
    members = archive.infolist()
    if len(members) > _MOST_MEMBERS or sum(member.file_size for member in members) > _MOST_MEGABYTES * 1e6:
        raise error("archive-too-large", Place(path), megabytes=_MOST_MEGABYTES)
    for member in members:
        _refuse_escape(member.filename, path)
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # others unpack without a limit
            raise error("archive-broken", Place(path))
    return {posixpath.normpath(member.filename.replace("\\", "/")): member for member in members}


def _refuse_escape(name: str, path: str) -> None:
    location = PureWindowsPath(name)  # which knows both kinds of slash
    if location.anchor or ".." in location.parts:
        raise error("archive-escapes", Place(path), name=name)


def _entries(manifest: str, members: Mapping[str, zipfile.ZipInfo], path: str) -> dict[str, ElementTree.Element]:
    listing = {posixpath.normpath(e.get("location", "").lstrip("/")): e for e in ElementTree.fromstring(manifest)}
    for location in listing:
        if location.startswith(".."):
            _refuse_escape(location, path)
    return {location: entry for location, entry in listing.items() if location in members}


def _chosen(entries: Mapping[str, ElementTree.Element], path: str) -> str:
    for kind in ("sbml", "copasi", "antimony"):
        models = [location for location, entry in entries.items() if kind in entry.get("format", "").lower()]
        masters = [location for location in models if entries[location].get("master") in ("true", "1")]
        if len(masters or models) > 1:
            raise error("archive-many-models", Place(path), names=listed(masters or models))
        if models:
            return (masters or models)[0]
    raise error("no-model", Place(path))
