"""Finds a trained model for a ready-made parser: in an archive among the program's files, or else in the working folder."""

import pathlib
import sys
import tarfile
import zipfile

HERE = pathlib.Path(__file__).parent


def given():
    """The archive that the user gave, or None."""
    files = [file for file in sorted(HERE.iterdir()) if file.is_file() and file.suffix != ".py"]
    return files[0] if files else None


def folder_with(name):
    """The outermost folder of the model that holds a file of this name."""
    archive = given()
    if archive and zipfile.is_zipfile(archive):
        zipfile.ZipFile(archive).extractall()
    elif archive:
        tarfile.open(archive).extractall(filter="data")
    found = sorted(pathlib.Path().rglob(name), key=lambda path: len(path.parts))
    if not found:
        sys.exit(f"The model has no file {name}.")
    return found[0].parent
