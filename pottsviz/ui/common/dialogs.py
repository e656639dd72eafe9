"""Questions to the user."""

import html
from collections.abc import Iterable, Mapping
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QInputDialog, QMessageBox, QWidget

Answer = QMessageBox.StandardButton
_LONGEST_LINE = 60  # characters of a file that fit a small projector


def ask_save_path(
    parent: QWidget, title: str, stem: str, kinds: Mapping[str, str], overwrites: bool = True
) -> Path | None:
    """Ask where to save, and return the path, or None if the user cancels.

    `kinds` maps each file ending to its name. A file name with none of these endings gets the one
    that is chosen in the dialog.
    """
    filters = {f"{name} (*{ending})": ending for ending, name in kinds.items()}
    dialog = QFileDialog(parent, title)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setOption(QFileDialog.Option.DontConfirmOverwrite, not overwrites)
    dialog.setNameFilters(list(filters))
    dialog.setDefaultSuffix(next(iter(kinds)))
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(filters[chosen]))
    dialog.selectFile(stem)
    path = _chosen(dialog)
    if path is None or path.suffix.lower() in kinds:
        return path
    # Qt takes any dot for the start of an ending, as in "lecture 2.1".
    path = path.with_name(f"{path.name.removesuffix('.')}.{dialog.defaultSuffix()}")
    if overwrites and path.exists() and not may_replace(parent, f"{path.name} exists."):
        return None
    return path


def ask_open_path(parent: QWidget, title: str, name: str, endings: Iterable[str]) -> Path | None:
    dialog = QFileDialog(parent, title)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    dialog.setNameFilters(
        [f"{name} ({' '.join(f'*{ending}' for ending in endings)})", "All files (*)"]
    )
    dialog.setOption(QFileDialog.Option.HideNameFilterDetails)
    return _chosen(dialog)


def ask_folder(parent: QWidget, title: str) -> Path | None:
    dialog = QFileDialog(parent, title)
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    return _chosen(dialog)


def _chosen(dialog: QFileDialog) -> Path | None:
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    return path


def may_replace(parent: QWidget, reason: str) -> bool:
    return ask(parent, f"{reason} Replace it?", Answer.Yes | Answer.No) == Answer.Yes


def ask(
    parent: QWidget,
    question: str,
    answers: Answer,
    names: Mapping[Answer, str] | None = None,
    title: str = "PottsViz",
) -> Answer:
    """Ask a question and return the answer. `names` replaces Qt's own texts on the buttons."""
    box = QMessageBox(QMessageBox.Icon.Question, title, question, answers, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    for button, name in (names or {}).items():
        box.button(button).setText(name)
    answer = Answer(box.exec())
    box.deleteLater()
    return answer


def ask_columns(parent: QWidget, sample: str) -> str | None:
    dialog = QInputDialog(parent)
    dialog.setWindowTitle("Name the columns")
    start = "\n".join(line[:_LONGEST_LINE] for line in sample.splitlines())
    dialog.setLabelText(
        f"The file begins:<pre>{html.escape(start)}</pre>Name its columns in order.<br>"
        "<b>source</b> and <b>target</b> are the ends of a bond,<br>and come twice each if a site takes two "
        "columns.<br><b>weight</b> may be missing.<br>A column with any other name is left out."
    )
    dialog.setTextValue("source, target, weight")
    columns = dialog.textValue() if dialog.exec() else None
    dialog.deleteLater()
    return columns
