"""Remarks on how a file was read."""

from wavecf.remarks.remark import RemarkKind, WarningKind

# The file
CUT_SHORT = WarningKind(
    "cut-short", "the compressed data stops early, as after a broken download; only the rows before the cut were read"
)
LEGACY_ENCODING = WarningKind(
    "legacy-encoding",
    "not UTF-8, so read as Windows-1252; that can garble names, but not numbers",
    "{--encoding} names another",
)
WIDE_SHEET = WarningKind("wide-sheet", "the sheet has cells beyond its first {columns:,} columns, which were not read")
BAD_ROWS_SKIPPED = WarningKind("bad-rows-skipped", "skipped {rows:count bad row}; the first is line {line}: {cause}")
NO_LAST_LINE_END = WarningKind(
    "no-last-line-end", "line {line}: the file stops without a line end; its last value, {value}, was taken as whole"
)

# Columns and units
RIVAL_COLUMNS = WarningKind(
    "rival-columns",
    "both {taken!r} and {other!r} could be the {quantity}; took {taken!r}",
    "{--column:{choice}} takes the other",
)
COLUMN_NOT_READ = WarningKind("column-not-read", "the {quantity} was not read: {cause}")
UNIT_ASSUMED = RemarkKind("unit-assumed", "{column!r} has no unit; taken as {unit}")
UNIT_UNKNOWN = RemarkKind("unit-unknown", "{column!r} has no unit that wavecf knows; taken as {unit}")
UNITS_DISAGREE = WarningKind(
    "units-disagree",
    "the file gives {column!r} in both {taken} and {other}; it was taken in {taken}",
    "give the true unit in brackets after the name, with {--column}",
)
CELLS_NOT_NUMBERS = RemarkKind(
    "cells-not-numbers",
    "{cause}; {cells:count such cell} taken as missing",
    meaning="some cells of a column beside the waves, such as the wind, are not numbers and were taken as missing",
)
MISSING_MARKERS = RemarkKind("missing-markers", "{column}: {markers:count marker} such as {example:g} taken as missing")
BLANKS_FILLED = RemarkKind(
    "blanks-filled", "{other!r} gave the {quantity} in {rows:count row} where {column!r} is blank"
)
UNIT_CHANGES = WarningKind(
    "unit-changes",
    "from line {first} to line {last} the heights under {column!r} are some {ratio:.0f} times the others, as if their "
    "unit changed; they are flagged as doubtful",
    "{--qc:strict} leaves them out, or split the file and give each part its unit",
)
UNIT_MAY_CHANGE = WarningKind(
    "unit-may-change",
    "near line {line} the heights under {column!r} change some {ratio:.0f} times over and stay so, as if their unit "
    "changed",
    "split the file there and give each part its unit",
)
DEPTH_UNSURE = RemarkKind(
    "depth-unsure",
    "{column!r} may be the depth of a sensor, so it was not taken for the water's",
    "{--column:depth={typed}} takes it",
)
LONG_COLUMNS_LEFT_OUT = RemarkKind(
    "long-columns-left-out",
    "it has a row for each variable, so what differs between those was not kept: {columns:list}",
)
ROWS_RUN_ON = RemarkKind(
    "rows-run-on", "{rows:count row} run on past the header, in groups of {size} values, which were not read"
)
BANDS_MISSING = RemarkKind(
    "bands-missing", "{rows:count row} with some bands missing: taken as missing, since a part would understate Hs"
)

# Quality codes
ROWS_NOT_KEPT = RemarkKind("rows-not-kept", "keeping only {codes} under {column} left out {rows:count row}")
BAD_CODES = RemarkKind("bad-codes", "by {provider}'s codes in {column}, {values:count value} left out: {tally}")
DOUBTFUL_CODES = RemarkKind(
    "doubtful-codes", "by {provider}'s codes in {column}, {values:count value} kept as doubtful: {tally}"
)
UNKNOWN_CODES = WarningKind(
    "unknown-codes",
    "{column!r} looks like a quality flag ({tally}), but its codes are not known, so every row was used",
    "choose the good ones, as in {--keep:{typed}={commonest}}",
)
BAD_FLAGS = RemarkKind(
    "bad-flags", "by the flags in {flag}, {values:count value} of {variable} left out", one_for_each=("variable",)
)
UNKNOWN_FLAGS = WarningKind(
    "unknown-flags",
    "{flag!r} looks like a quality flag, but the file does not say which of its codes are good, so it was not applied",
    "choose them, as in {--keep:{flag}={commonest}}",
)

# Times
MINUTES_ASSUMED = RemarkKind("minutes-assumed", "rows with no minute were taken as on the hour")
HALF_HOURS_ASSUMED = RemarkKind(
    "half-hours-assumed", "where two rows have the same hour and no minute, the second was taken as half an hour later"
)
EPOCH_ASSUMED = WarningKind(
    "epoch-assumed",
    "times were taken as counted from 1970, which gives {year}",
    "{--date-format:unix} confirms seconds",
)
DATE_ORDER_INFERRED = RemarkKind("date-order-inferred", "dates were read as {order}/year, the only order that fits")
SOME_OFFSETS_MISSING = WarningKind(
    "some-offsets-missing", "some times carry an offset from UTC and some do not; those without were taken as UTC"
)
UTC_ASSUMED = RemarkKind("utc-assumed", "times with no offset were taken as UTC")
ZONE_APPLIED = RemarkKind("zone-applied", "the file puts the times in {zone}; they were brought to UTC")
OFFSET_APPLIED = RemarkKind("offset-applied", "the file puts the times at UTC{hours:+g}; they were brought to UTC")
LOCAL_TIME_AS_UTC = WarningKind(
    "local-time-as-utc",
    "the file speaks of local time ({zone}), yet the times were taken as UTC",
    "give {--timezone} or {--utc-offset}",
)
STANDARD_TIME_ASSUMED = WarningKind(
    "standard-time-assumed",
    "{zone} was taken as UTC{hours:+g} all year",
    "for daylight saving or another zone of that name, give {--timezone} or {--utc-offset}",
)
TIME_DOES_NOT_EXIST = WarningKind(
    "time-does-not-exist", "{zone} has no {time}, as its clocks went forward: the file may keep standard time all year"
)

# Datasets
NO_SUCH_VARIABLE = WarningKind(
    "no-such-variable", "no variable has the name given in {--column:{role}=}; there are {names}"
)
FIRST_LEVEL_READ = WarningKind(
    "first-level-read", "{variable} also varies with {dimension}; only the first of those that has a value was read"
)
OUTSIDE_VALID_RANGE = WarningKind(
    "outside-valid-range",
    "{values:count value} of {variable}, such as {example:g}, are outside the valid range that the file declares, and "
    "were left out",
    one_for_each=("variable",),
)
STATISTIC_CHOSEN = WarningKind(
    "statistic-chosen", "the file declares {variable} to be a {statistic} over time, and not the {quantity} itself"
)
SHORTEST_LEADS = RemarkKind(
    "shortest-leads", "there are several runs of a forecast; each time was taken from the latest run that has it"
)
FIRST_MEMBER_READ = WarningKind(
    "first-member-read", "it holds {members} members of an ensemble; only the first was read"
)
SPECTRAL_UNIT_FOUND = RemarkKind(
    "spectral-unit-found", "the unit of {variable} names no angle; by {by}, its density is per {angle}"
)
SPECTRAL_UNIT_ASSUMED = WarningKind(
    "spectral-unit-assumed",
    "the unit of {variable} does not say whether it is per degree or per radian, whose heights differ 7.6 times; it "
    "was taken as per {angle}, which gives the likelier sea",
    "{--column:spectrum={typed}} confirms that, and the other unit there overrules it",
)
GROUP_NOT_READ = WarningKind("group-not-read", "the group {group} was not read: {cause}")
NOT_RELEASED = WarningKind(
    "not-released", "NDBC did not release the waves of {group}, which may mean that it doubted the sensor"
)
POSITION_DRIFTS = WarningKind(
    "position-drifts",
    "its position drifts {distance:,.0f} km, as a free buoy's does; it was taken as one site, at the track's middle",
)
ENSEMBLE_MEAN_READ = RemarkKind(
    "ensemble-mean-read", "it was read as the mean of an ensemble, whose peaks are lower than those of any one sea"
)
FIELDS_LEFT_OUT = RemarkKind(
    "fields-left-out", "left out {fields:count field} that are no values of the sea; the first, {name}, is {product}"
)
DEPTHS_ELSEWHERE = WarningKind(
    "depths-elsewhere",
    "the depths of {depths} do not reach {waves}",
    meaning="the file of depths does not cover the grid of the waves",
)

# Power matrices
NEGATIVE_MATRIX_CELLS = WarningKind("negative-matrix-cells", "some cells are negative, and count as power drawn")
MATRIX_SHEET_TAKEN = WarningKind(
    "matrix-sheet-taken",
    "the matrix was taken from the sheet {sheet!r}; the others are {others}",
    "{--matrix-sheet} picks one",
)
MATRIX_CELLS_TAKEN = WarningKind(
    "matrix-cells-taken",
    "the matrix was taken from the cells {cells}, the first on its sheet that make one",
)
MATRIX_TRANSPOSED = RemarkKind("matrix-transposed", "it was read with the periods down and the heights across")
MATRIX_UNIT_TAKEN = RemarkKind("matrix-unit-taken", "its cells were taken as {unit}")
MATRIX_UNIT_OVERRULED = WarningKind("matrix-unit-overruled", "{--matrix-unit:{unit}} overrides the unit that it gives")
MATRIX_PERIOD_OVERRULED = WarningKind(
    "matrix-period-overruled", "{--matrix-period:{period}} overrides its corner cell, {corner}"
)
MATRIX_LIKE_SCATTER = WarningKind(
    "matrix-like-scatter",
    "its cells fade away towards the high seas, as those of a scatter table do and a device's power does not",
    "{--matrix-unit:kw} confirms that they are power",
)
IMPLAUSIBLE_MATRIX = WarningKind(
    "implausible-matrix",
    "its largest cell would be {power:,.6g} kW, which is implausible",
    "{--matrix-unit:{unit}} may be meant",
)

# Scatter tables
LABELS_AS_CENTRES = RemarkKind(
    "labels-as-centres", "its numbers were taken as the bins' centres; if they are edges, write intervals such as 1-1.5"
)
SCATTER_TRANSPOSED = RemarkKind("scatter-transposed", "it was read with the periods down and the heights across")
SCATTER_TOTAL_OFF = WarningKind(
    "scatter-total-off", "its cells add up to {total:.4g} and not {whole:g}; they were scaled to all of the time"
)
SCATTER_DOES_NOT_FADE = WarningKind(
    "scatter-does-not-fade",
    "its highest seas are as common as any, so it may be a power matrix, or a scatter table that was cut off",
)
PERIOD_AXIS_OVERRULED = WarningKind(
    "period-axis-overruled", "{--period-axis:{period}} overrides the period that it names, {named:list}"
)
