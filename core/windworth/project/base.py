"""What every section of a project is made of.

Each key is declared once, with its range, unit and help. Validation messages, the dashboard's
widgets and the manual's reference page are all derived from that declaration.
"""

from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, StringConstraints, model_validator

FRACTION = "fraction"
"""The unit of rates and shares. They are stored as fractions and typed as percent."""

MAX_TURBINES = 5000
MAX_YEARS = 60

Name = Annotated[str, StringConstraints(pattern=r"^[^.\x00-\x1f]+$", max_length=60)]
"""A user's name for a component or vessel. It is part of dotted keys, so it has no dot."""


class Section(BaseModel):
    """A part of the project file: immutable, checked, and with no unknown key."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        validate_default=True,
        defer_build=True,  # Most sections are only ever validated as part of a project.
    )

    @model_validator(mode="before")
    @classmethod
    def _no_truth_value_for_a_number(cls, data: Any) -> Any:
        """It would pass for 0 or 1. As the word that was written, it is refused."""
        if not isinstance(data, dict):
            return data
        fields = cls.model_fields
        return data | {
            name: str(value).lower()
            for name, value in data.items()
            if isinstance(value, bool) and name in fields and fields[name].json_schema_extra
        }

    def exactly_one(self, *names: str) -> None:
        """Refuse the section unless one of these keys is given, and only one."""
        given = [name for name in names if getattr(self, name) is not None]
        if len(given) != 1:
            found = " and ".join(given) or "none of them"
            raise ValueError(f"needs exactly one of {', '.join(names)}, but has {found}")


def number(
    title: str,
    unit: str,
    low: float,
    high: float,
    help: str,
    default: Any = ...,
    *,
    uncertain: bool = False,
) -> Any:
    """A numeric key. In `unit`, the word `money` stands for the project's currency.

    `uncertain` promises that the simulation reads the key path by path, so that it can carry a
    distribution.
    """
    extra: dict[str, Any] = {"unit": unit, "low": low, "high": high, "uncertain": uncertain}
    return Field(default, title=title, description=help, ge=low, le=high, json_schema_extra=extra)


def setting(title: str, help: str, default: Any = ..., **limits: Any) -> Any:
    """Any other key: a choice, a switch, a text, a list or a section."""
    return Field(default, title=title, description=help, **limits)
