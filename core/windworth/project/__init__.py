"""The project: its schema, its file form and changes to it by dotted key."""

from windworth.project.files import Attachment
from windworth.project.model import Project, key_info
from windworth.project.sources import ReadChoices
from windworth.project.storage import example_names, load_project, save_project

__all__ = [
    "Attachment",
    "Project",
    "ReadChoices",
    "example_names",
    "key_info",
    "load_project",
    "save_project",
]
