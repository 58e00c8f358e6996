"""The files in a folder, a zip or a gzip, opened only when asked for and within the limits."""

import gzip
import io
import lzma
import os
import unicodedata
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path, PurePosixPath
from typing import IO
from zipfile import BadZipFile, ZipFile, ZipInfo

from sheets import limits
from sheets.decoding import decode
from sheets.faults import BadInput, Fault, shortened
from sheets.text import Text

ZIP_START = (b"PK\x03\x04", b"PK\x05\x06")
_GZIP_START = b"\x1f\x8b"
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_CHUNKS_KEPT = 24
_DEEPEST_FOLDER = 4
_DEEPEST_WRAPPING = 3
_UTF8_NAME, _ENCRYPTED = 0x800, 0x1
DAMAGE = (BadZipFile, EOFError, OSError, ValueError, lzma.LZMAError, zlib.error)


@dataclass(frozen=True)
class File:
    path: PurePosixPath  # Below the folder or zip that was given.
    open: Callable[[], IO[bytes] | gzip.GzipFile]
    size: int = 0  # Unpacked, where that is known beforehand.

    @property
    def name(self) -> str:
        return shortened(self.path.name)

    def start(self, size: int = 8) -> bytes:
        with _reporting_damage(self.name), self.open() as stream:
            return stream.read(size)

    def chunks(self, limit: int) -> Iterator[bytes]:
        if self.size > limit:
            raise limits.unpacks_too_large(self.name, limit)
        size = 0
        with _reporting_damage(self.name), self.open() as stream:
            while chunk := stream.read(limits.LINE_BYTES):
                size += len(chunk)
                if size > limit:
                    raise limits.unpacks_too_large(self.name, limit)
                yield chunk

    def read(self, limit: int) -> bytes:
        return self._gather(self.chunks(limit), limit)

    def read_lines(self, limit: int, most_rows: int, separator: bytes = b"") -> bytes:
        """For a text file, whose rows are counted too, and its cells if `separator` is given."""
        return self._gather(self._counted_chunks(limit, most_rows, separator), limit)

    def _counted_chunks(self, limit: int, most_rows: int, separator: bytes) -> Iterator[bytes]:
        feeds = returns = cells = 0
        for chunk in self.chunks(limit):
            if len(chunk) == limits.LINE_BYTES and b"\n" not in chunk and b"\r" not in chunk:
                raise limits.cell_too_long(self.name, (feeds or returns) + 1)
            feeds += chunk.count(b"\n")
            returns += 0 if feeds else chunk.count(b"\r")
            if (feeds or returns) > most_rows + 1:
                raise limits.too_many_rows(self.name, most_rows)
            cells += chunk.count(separator) if separator else 0
            if cells > limits.CELLS:
                raise limits.too_many_cells(self.name)
            yield chunk

    def _gather(self, chunks: Iterator[bytes], limit: int) -> bytes:
        """A large file is measured first and then read again, so refusing it takes no memory."""
        first = list(islice(chunks, _CHUNKS_KEPT))
        if sum(1 for _ in chunks):
            return b"".join(self.chunks(limit))
        return b"".join(first)


def unpack(source: Path | bytes, name: str = "") -> list[File]:
    """Every file of a folder or zip, or else the one file. A workbook stays whole.

    `name` is what an upload was called. Raises BadInput.
    """
    if isinstance(source, bytes):
        size, file = len(source), File(PurePosixPath(name or "file"), partial(io.BytesIO, source))
    else:
        with _reporting_damage(str(source)):
            if source.is_dir():
                return _folder_files(source)
            size = source.stat().st_size
        file = File(PurePosixPath(name or source.name), partial(_open_path, source))
    if size > limits.UPLOAD_BYTES:
        raise limits.too_large(file.name, limits.UPLOAD_BYTES)
    files = [file]
    for _ in range(_DEEPEST_WRAPPING):
        if len(files) != 1:
            break
        files = unwrap(files[0])
    return files


def unwrap(file: File) -> list[File]:
    """What is inside a zip or gzip, going by its content. Any other file is returned as it is."""
    start = file.start()
    if start.startswith(_GZIP_START):
        inner = file.path.with_suffix("") if file.path.suffix.lower() == ".gz" else file.path
        return [File(inner, partial(_gunzip, file))]
    if not start.startswith(ZIP_START):
        return [file]
    archive = open_zip(file.name, file.read(limits.UPLOAD_BYTES), limits.UNPACKED_BYTES)
    return members_of(file, archive)


def members_of(file: File, archive: ZipFile) -> list[File]:
    """`archive` is `file`, opened. A workbook stays whole."""
    if _WORKBOOK_PARTS.intersection(archive.namelist()):
        return [file]
    paths = ((_member_path(member), member) for member in archive.infolist())
    return [
        File(file.path.parent / path, partial(archive.open, member), member.file_size)
        for path, member in paths
        if path.name and not member.is_dir() and not any(map(_is_clutter, path.parts))
    ]


def open_zip(name: str, source: bytes | Path, limit: int) -> ZipFile:
    """No member yields more than its stated size, so the sum of those can be trusted."""
    # Counted before the directory is built in memory.
    if isinstance(source, bytes) and source.count(b"PK\x01\x02") > 2 * limits.FILES:
        raise limits.too_many_files(name)
    with _reporting_damage(name):
        archive = ZipFile(io.BytesIO(source) if isinstance(source, bytes) else source)
    members = archive.infolist()
    if len(members) > limits.FILES:
        raise limits.too_many_files(name)
    if sum(member.file_size for member in members) > limit:
        raise limits.unpacks_too_large(name, limit)
    if any(member.flag_bits & _ENCRYPTED for member in members):
        raise BadInput(Fault(Text("The zip has a password. Pack it again without one."), name))
    return archive


class _Gunzipped(gzip.GzipFile):
    """Closes the stream under it, which GzipFile leaves open."""

    def close(self) -> None:
        packed = self.fileobj
        super().close()
        if isinstance(packed, io.IOBase):
            packed.close()


def _open_path(path: Path) -> IO[bytes]:
    return path.open("rb")


def _gunzip(file: File) -> gzip.GzipFile:
    return _Gunzipped(fileobj=file.open(), mode="rb")


def _folder_files(root: Path) -> list[File]:
    """Nearest first. What lies in deeper folders of a large tree is not looked at."""
    files: list[File] = []
    folders = [root]
    for _ in range(_DEEPEST_FOLDER):
        readable = [folder for folder in folders if folder == root or os.access(folder, os.R_OK)]
        entries = [entry for folder in readable for entry in sorted(folder.iterdir())]
        entries = [entry for entry in entries if not _is_clutter(entry.name)]
        if len(files) + len(entries) > limits.FILES:
            if folders == [root]:
                raise limits.too_many_files(root.name)
            break
        files += [
            File(_composed(entry.relative_to(root).as_posix()), partial(_open_path, entry))
            for entry in entries
            if entry.is_file()
        ]
        folders = [entry for entry in entries if entry.is_dir()]
    return files


def _is_clutter(name: str) -> bool:
    return name.startswith((".", "~$")) or name.lower() in ("__macosx", "thumbs.db", "desktop.ini")


def _member_path(member: ZipInfo) -> PurePosixPath:
    name = member.filename
    if not member.flag_bits & _UTF8_NAME and not name.isascii():
        try:  # Windows writes names in its own code page, and macOS in UTF-8 without saying so.
            name, _ = decode(name.encode("cp437"))
        except (BadInput, UnicodeError):
            name = member.filename
    parts = _composed(name.replace("\\", "/")).parts
    return PurePosixPath(*(part for part in parts if part.strip("/") not in ("", "..")))


def _composed(path: str) -> PurePosixPath:
    return PurePosixPath(unicodedata.normalize("NFC", path))


@contextmanager
def _reporting_damage(name: str) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise BadInput(Fault(Text("There is no such file or folder."), name)) from None
    except PermissionError:
        problem = Text("The file may not be read. Close it if it is open in another program.")
        raise BadInput(Fault(problem, name)) from None
    except NotImplementedError:
        problem = Text("The zip is packed in a way that cannot be read. Pack it as a plain zip.")
        raise BadInput(Fault(problem, name)) from None
    except DAMAGE:
        problem = Text("The file is damaged or incomplete. Save or download it again.")
        raise BadInput(Fault(problem, name)) from None
