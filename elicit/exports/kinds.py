"""Every kind of file that a study can be exported as."""

from collections.abc import Callable
from dataclasses import dataclass

from elicit.exports import bif, csv_file, netcdf, text, workbook, xdsl
from elicit.exports.exported import Exported, Setup
from elicit.exports.network import checked_parents
from elicit.formats.files import SUFFIX, encoded
from elicit.investigation.jobs import Job
from elicit.study.model import Study


@dataclass(frozen=True)
class Kind:
    """`job` raises InputError for a study that the kind cannot hold. `check` does so for what it can tell at once."""

    label: str
    suffix: str
    job: Callable[[Study, Setup], Job[Exported]]
    samples: bool = True
    check: Callable[[Study], object] = lambda study: None
    quotes_notes: bool = False


def _as_text(study: Study, _: Setup) -> Job[Exported]:
    yield None
    return text.write(study)


def _as_study_file(study: Study, _: Setup) -> Job[Exported]:
    yield None
    return Exported(encoded(study))


TABLES = (
    Kind("Excel workbook", ".xlsx", workbook.percentiles, quotes_notes=True),
    Kind("CSV", ".csv", csv_file.percentiles, quotes_notes=True),
)
DRAWS = (Kind("CSV", ".csv", csv_file.draws), Kind("netCDF for ArviZ", ".nc", netcdf.draws))
NETWORKS = (
    Kind("BIF", ".bif", bif.network, check=checked_parents),
    Kind("GeNIe XDSL", ".xdsl", xdsl.network, check=checked_parents),
)
TEXT = Kind("Text", ".txt", _as_text, samples=False, quotes_notes=True)
STUDY_FILE = Kind("Elicit study", SUFFIX, _as_study_file, samples=False, quotes_notes=True)


def kind_for(name: str, kinds: tuple[Kind, ...]) -> Kind | None:
    """By the suffix of a file's name."""
    return next((kind for kind in kinds if name.lower().endswith(kind.suffix)), None)
