"""The name that is suggested for a file which is made from the study."""

from pathlib import Path

from .. import bundled, preferences


def suggestion(study_file: Path | None, what: str, hide_names: bool = False, joint: str = " ") -> Path:
    """Beside the study's file, and called after it, unless names are hidden: its name may hold an expert's."""
    if study_file is None:
        return preferences.working_folder() / what
    folder = preferences.working_folder() if bundled.is_example(study_file) else study_file.parent
    return folder / (what if hide_names else f"{study_file.stem}{joint}{what}")
