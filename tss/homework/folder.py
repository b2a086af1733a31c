"""Writing a homework to a folder: all of it, or nothing."""

import secrets
import shutil
from contextlib import ExitStack
from pathlib import Path

from tss.homework.key import FILE_NAME, Key, load_key
from tss.homework.pages import STUDENTS_FOLDER, homework_files
from tss.model.errors import InputError, quoted


def write_homework(key: Key, folder: Path) -> None:
    """Write the sheets and their key. After any failure the folder is as it was."""
    if _holds_another(folder, key):
        raise InputError(f"{quoted(folder, 200)} holds another homework. Choose a new folder, or delete that one.")
    sheets, staging = folder / STUDENTS_FOLDER, folder / f".unfinished-{secrets.token_hex(4)}"
    with ExitStack() as undo:
        for directory in (*reversed(folder.parents), folder):
            _make(directory, undo)
        staging.mkdir()
        undo.callback(shutil.rmtree, staging)
        targets = []
        for number, (path, content) in enumerate(homework_files(key)):
            (staging / f"new-{number}").write_bytes(content)
            targets.append(folder / path)
        _make(sheets, undo)
        for number, target in enumerate(targets):
            if target.is_file():
                undo.callback(target.replace(staging / f"old-{number}").replace, target)
            undo.callback((staging / f"new-{number}").replace(target).unlink)
        undo.pop_all()
    shutil.rmtree(staging)


def _make(directory: Path, undo: ExitStack) -> None:
    if not directory.is_dir():
        directory.mkdir()
        undo.callback(directory.rmdir)


def _holds_another(folder: Path, key: Key) -> bool:
    """A key that is written over cannot be made again, and the sheets that are out could not be marked."""
    old_key, sheets = folder / FILE_NAME, folder / STUDENTS_FOLDER
    if not old_key.exists():
        return sheets.is_dir() and any(sheets.iterdir())
    try:
        return [sheet.id for sheet in load_key(old_key.read_bytes()).sheets] != [sheet.id for sheet in key.sheets]
    except (InputError, OSError):
        return True
