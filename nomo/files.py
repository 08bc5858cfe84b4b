"""Reading and writing whole files, so that nothing is lost or left half written."""

import os
import secrets
from collections.abc import Iterable
from pathlib import Path

from nomo.errors import InputError

MAX_FILE_BYTES = 256 * 2**20


def read_bytes(path: Path, limit: int = MAX_FILE_BYTES) -> bytes:
    """The content of a file; one beyond the limit is refused before it is read."""
    try:
        if path.is_dir():
            raise InputError("is a folder, not a file", str(path))
        content = b""
        if path.stat().st_size <= limit:
            with path.open("rb") as file:
                content = file.read(limit + 1)
            if len(content) <= limit:
                return content
    except OSError as error:
        raise InputError(f"cannot be read: {_reason(error)}", str(path)) from None
    raise InputError(f"is larger than the limit of {limit // 2**20} MB", str(path))


def check_target(path: Path, inputs: Iterable[Path] = ()) -> None:
    """Refuse an output that cannot be written or would replace an input. Cheap: call it early."""
    try:
        if path.exists():
            if not path.is_file():
                raise InputError("is not a plain file; name a file to write", str(path))
            if any(source.exists() and path.samefile(source) for source in inputs):
                raise InputError("is an input; choose another name for the output", str(path))
        elif not path.parent.is_dir():
            raise InputError(f"cannot be written: there is no folder {path.parent}", str(path))
    except OSError as error:
        raise InputError(f"cannot be written: {_reason(error)}", str(path)) from None


def write_atomically(path: Path, content: bytes, inputs: Iterable[Path] = ()) -> None:
    """Write all of the content or, on any failure or interrupt, leave the folder as it was."""
    check_target(path, inputs)
    target = path.resolve()
    draft = target.with_name(f".nomo-{secrets.token_hex(6)}.part")
    try:
        try:
            with draft.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot be written: {_reason(error)}", str(path)) from None


def _reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
