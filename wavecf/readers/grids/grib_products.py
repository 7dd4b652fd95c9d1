"""Which of a GRIB file's fields are values of the sea. A spread or a probability has the name of its variable too."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from wavecf.errors import NotARecordError
from wavecf.remarks.reading import ENSEMBLE_MEAN_READ, FIELDS_LEFT_OUT, FIRST_MEMBER_READ
from wavecf.remarks.remark import Remarks

_ALOFT = ("isobaric", "hybrid", "sigma", "theta", "potentialVorticity")
_SPREAD, _PROBABILITY, _ERROR = "an ensemble's spread", "a probability", "an estimate of the error"

_VALUE_TEMPLATES = (0, 1, 8, 11, 60, 61)
"""GRIB 2's templates for a forecast, a member or a reforecast, each at an instant or over a time."""
_DERIVED_TEMPLATES = (2, 3, 4, 12, 13, 14, 137, 138)
"""Those for a statistic of an ensemble. Its `derivedForecast` says which."""
_DERIVED_MEANS = (0, 1, 6)
_OTHER_TEMPLATES = {
    **dict.fromkeys((5, 9, 121, 122), _PROBABILITY),
    **dict.fromkeys((6, 10, 86, 87), "a percentile"),
    **dict.fromkeys((103, 104, 144, 145), "that of a band of periods"),
    7: _ERROR,
}
_OTHER_PROCESSES = {5: _PROBABILITY, 6: _ERROR, 7: _ERROR}
"""By `typeOfGeneratingProcess`."""
_MEAN_TYPES = ("em", "taem", "cm")
_OTHER_TYPES = {
    **dict.fromkeys(("es", "ses", "taes", "cs"), _SPREAD),
    **dict.fromkeys(("ep", "fp", "pd", "pb"), _PROBABILITY),
    **dict.fromkeys(("efi", "efic", "sot"), "an index of extremes"),
    **dict.fromkeys(("ea", "ef"), _ERROR),
}
"""By ECMWF's type of data, which alone tells in GRIB 1."""


def fields_of_the_sea(fields: pd.DataFrame, remarks: Remarks) -> pd.DataFrame:
    """Of an ensemble, the first member; else its mean. Raises NotARecordError if no field, or no Hs, is left."""
    is_high = (fields["typeOfLevel"] == "heightAboveGround") & (fields["level"] > 10)
    fields = fields[~(is_high | fields["typeOfLevel"].str.startswith(_ALOFT))]
    if fields.empty:
        raise NotARecordError("it has no wave height, nor anything else of the sea's surface")
    fields = _without_other_products(fields, remarks)

    is_mean = _each(fields).map(_is_ensemble_mean)
    fields = _only_for_want_of_others(fields, is_mean)
    if is_mean[fields.index].any():
        remarks.note(ENSEMBLE_MEAN_READ)
    if "number" in fields:
        members = fields["number"].where(~is_mean)
        if members.nunique() > 1:
            remarks.warn(FIRST_MEMBER_READ, members=members.nunique())
            fields = fields[~(members > members.min())]
    return _only_for_want_of_others(fields, fields["stepType"] != "instant")


def _each(fields: pd.DataFrame) -> pd.Series:
    """Each field's keys, less those that it lacks."""
    keys = [{key: value for key, value in field.items() if pd.notna(value)} for field in fields.to_dict("records")]
    return pd.Series(keys, index=fields.index)


def _only_for_want_of_others(fields: pd.DataFrame, is_second_best: pd.Series) -> pd.DataFrame:
    has_better = fields["shortName"].isin(fields.loc[~is_second_best, "shortName"])
    return fields[~(is_second_best & has_better)]


def _without_other_products(fields: pd.DataFrame, remarks: Remarks) -> pd.DataFrame:
    products = _each(fields).map(_other_product).dropna()
    values, others = fields.drop(products.index), fields.loc[products.index]
    heights = others.index[others["shortName"] == "swh"]
    if len(heights) and "swh" not in set(values["shortName"]):
        raise NotARecordError(f"its wave height is {products[heights[0]]}, and not a value of the whole sea")
    if values.empty:
        raise NotARecordError(f"its {others['shortName'].iloc[0]} is {products.iloc[0]}, and not a value of the sea")
    if len(others):
        remarks.note(FIELDS_LEFT_OUT, fields=len(others), name=others["shortName"].iloc[0], product=products.iloc[0])
    return values


def _is_ensemble_mean(field: Mapping[str, Any]) -> bool:
    return field.get("derivedForecast") in _DERIVED_MEANS or field.get("marsType") in _MEAN_TYPES


def _other_product(field: Mapping[str, Any]) -> str | None:
    """In words, what a field is if it is no value of the sea. A template that is not known counts as such."""
    template = int(field["productDefinitionTemplateNumber"]) if field["edition"] == 2 else 0
    if template in _DERIVED_TEMPLATES and field.get("derivedForecast") not in _DERIVED_MEANS:
        return f"{_SPREAD} or extreme"
    if template not in (*_VALUE_TEMPLATES, *_DERIVED_TEMPLATES):
        return _OTHER_TEMPLATES.get(template, f"a product of GRIB's template 4.{template}")
    by_type = _OTHER_TYPES.get(field.get("marsType", ""))
    return by_type or _OTHER_PROCESSES.get(field.get("typeOfGeneratingProcess", 0))
