"""Remarks on a record: its provenance, its coverage, its flagged values and its periods."""

from wavecf.remarks.remark import RemarkKind, WarningKind

SIMULATED = WarningKind("simulated", "this station's data is simulated, and describes no real site")
DERIVED_RECORD = WarningKind(
    "derived-record", "these waves were derived from another record, and not measured at the site"
)
EXTENSION_CAVEATS = WarningKind(
    "extension-caveats",
    "when this series was derived, {caveats}",
    meaning="the warnings that `extend` gave when it derived this series",
)
EXTENSION_ERROR_UNKNOWN = WarningKind(
    "extension-error-unknown",
    "the series does not give the error of its extension, so that is taken as {error:.0%}, the least that it can be",
    "run {wavecf:extend} again",
)
EXTENSION_IN_INTERVALS = RemarkKind(
    "extension-in-intervals",
    "the intervals of the mean power and the yearly energy include the extension's error of {error:.1%}; those of the "
    "other figures leave it out",
)
SECTION_OF_MEASUREMENT = WarningKind(
    "section-of-measurement",
    "the figures of {section} are of the measurement alone; the long-term series cannot give them",
)

# Merging
CONFLICTING_VALUES = WarningKind(
    "conflicting-values",
    "{values:count value} in conflict between rows of the same time (the first in {column}, {day}); the larger was "
    "kept",
)
REALTIME_ROWS_LEFT_OUT = RemarkKind(
    "realtime-rows-left-out", "left out the {rows:count realtime row} that checked files cover"
)
REALTIME_WAVES_LEFT_OUT = RemarkKind(
    "realtime-waves-left-out", "left out the waves of {rows:count realtime row} that checked files cover"
)
TWINS_JOINED = RemarkKind(
    "twins-joined", "{measurements:count wave measurement} stood under two times, and each was taken as one sample"
)

# Coverage
NO_WAVE_HEIGHTS = WarningKind("no-wave-heights", "the record has no wave heights; it has {contents}")
SINGLE_SAMPLE = WarningKind("single-sample", "a single sample has no step; it was taken to stand for an hour")
SHORT_RECORD = WarningKind(
    "short-record", "the record is short: {days:,.1f} days observed, too little for a site's climate"
)
TIME_EXCLUDED = RemarkKind("time-excluded", "the excluded time counts as a gap: {stretches:list}")
SELECTED_MONTHS = RemarkKind("selected-months", "figures per year are what falls in the selected months of a year")
MISSING_MONTHS = WarningKind(
    "missing-months",
    "the record has little or nothing for {months:list}: its figures cover only the other months, and with seasons "
    "missing any annual figure is biased",
)
MISSING_SEASON = WarningKind(
    "missing-season",
    MISSING_MONTHS.statement,
    "if the sea is frozen then, name its season with {--ice-months}, or give {--missing:calm}",
)
THIN_MONTHS = WarningKind(
    "thin-months",
    "the record is thin in {months:list}, so figures over all its time lean to the other seasons, and yearly ones rest "
    "on little there",
)
PARTIAL_YEARS = WarningKind(
    "partial-years", "these years lack some months, so their figures cover only the others: {years:list}"
)
LONG_STEPS = WarningKind(
    "long-steps", "samples are {hours:g} h apart for {share:.0%} of the time, too far to follow storms and peaks"
)
TIME_MEANS = WarningKind(
    "time-means",
    "the file gives means over {hours:g} h, which hide the peaks; so the power is understated, by about a fifth for "
    "monthly means",
)
COARSE_VALUES = WarningKind(
    "coarse-values", "{quantity} is rounded to steps of {step:g}, coarse enough to distort fits and thresholds"
)
NO_INTERVALS = WarningKind("no-intervals", "no intervals: a bootstrap of whole years needs at least {years} of them")

POWER_EITHER_SIDE = "the mean power in deep water is {before:.1f} kW/m before and {after:.1f} after"
HS_EITHER_SIDE = "the mean Hs is {before:.2f} m before and {after:.2f} m after"
LEAVE_OUT_EARLIER = "{--from:{year}} leaves the earlier years out"
EXTEND_AGAIN = (
    "in a derived series the doubtful side is the one without the measurement, so run {wavecf:extend} again without "
    "those years of the reference"
)
RECORD_HAS_STEP = WarningKind(
    "record-has-step",
    "the years before {year} differ from the later ones: the {quantity} changes by {step:+.0%}, and {sides}. The usual "
    "cause is a change of buoy, mooring or model",
    "{wavecf:trends} shows it, and {remedy}",
)
ONE_SIDE_KEPT = "the series has only the {is_later:later|earlier} years, which hold most of the overlap"
ACROSS_THE_STEP = "the series is wrong in one of them"
REFERENCE_HAS_STEP = WarningKind(
    "reference-has-step",
    RECORD_HAS_STEP.statement + ". One correction cannot serve both parts, so {outcome}",
    "{wavecf:trends} shows the step, and {--reference-from} and {--reference-to} choose the years",
)

# Ice and land
ALL_ZERO = WarningKind("all-zero", "every wave height is zero, as a model writes for land")
_ICE = "no power and no work at sea"
ICE_DECLARED = RemarkKind("ice-declared", "by the ice fraction, {share:.1%} of the time is under ice, with " + _ICE)
ICE_PRESUMED = WarningKind(
    "ice-presumed",
    "the model has no Hs for {share:.1%} of the time, which at this latitude was taken as ice, with " + _ICE,
    "add its ice fraction to the sources to be sure, or give {--missing:unknown}",
)
MISSING_AS_CALM = RemarkKind("missing-as-calm", "{share:.1%} of the time has no Hs and was taken as ice, with " + _ICE)
OUTAGE_AS_ICE = WarningKind(
    "outage-as-ice",
    "even in the best-covered months ({months:list}), {share:.0%} of the time has no Hs and was taken as ice; if "
    "that is a sensor's outage, the power and the yield are too low",
    "name the frozen season with {--ice-months}",
)
HS_MISSING_IN_MODEL = WarningKind(
    "hs-missing-in-model",
    "there is no Hs for {share:.0%} of the times, and nothing says that this is ice, so it counts as unobserved",
    "if the sea is frozen or dry then, give {--missing:calm}",
)

# Flags
_SCREENING = "{wavecf:info} lists them, and {--qc:strict} leaves them out"
FLAGS_OF_A_KIND = "{kind} {number:,}"
_FLAGGED = "{values:count flagged value} of {quantity} ({flags:list}; the first on {day})"
FLAGGED_LEFT_OUT = RemarkKind("flagged-left-out", "strict screening left out " + _FLAGGED)
FLAGGED_INCLUDED = RemarkKind("flagged-included", "the result includes " + _FLAGGED, _SCREENING)
FLAGGED_MOVE_FIGURES = WarningKind(
    "flagged-move-figures", "the result includes " + _FLAGGED + ", which move {figure} by over 1 %", _SCREENING
)
FLAGGED_ABOVE_HEIGHT = WarningKind(
    "flagged-above-height",
    "flagged values make {share:.1%} of the time above {height:g} m",
    _SCREENING,
    one_for_each=("height",),
)
FLAGGED_MOVE_GROUPS = WarningKind(
    "flagged-move-groups", "flagged values move the figures of {groups:list} by over 1 %", _SCREENING
)
NEGATIVE_VALUES = WarningKind(
    "negative-values", "left out {values:count negative value} of {quantity}, such as {example:g} on {day}"
)
IMPOSSIBLE_VALUES = WarningKind(
    "impossible-values",
    "left out {values:count impossible value} of {quantity}, such as {example:g} on {day}",
    one_for_each=("quantity",),
)

# Periods
_WHICH_PERIOD = "say which kind it is: {choices}"
PERIOD_SHARE = "{period} {share:.1%}"
PERIODS_USED = RemarkKind("periods-used", "period used, by share of the time: {shares:list}")
USUAL_PERIOD_RATIO = WarningKind(
    "usual-period-ratio", "the period {period} rests on a usual ratio, since no rows here have both; it can be 15 % off"
)
FITTED_PERIOD_RELATION = RemarkKind(
    "fitted-period-relation",
    "where it is missing, Te = {factor:.3f} {period}^{exponent:.2f} DPD^{peak_exponent:.2f}, as fitted to the rows "
    "that have all three",
)
UNREAD_PERIOD = RemarkKind(
    "unread-period",
    "a mean or energy period would be better than the peak period alone; {columns} might be one",
    _WHICH_PERIOD,
)
MEAN_PERIOD_AS_TE = WarningKind(
    "mean-period-as-te",
    "APD is shorter than the energy period, so this power is about 20 % low",
    "{--period:auto} corrects it",
)
TIME_WITHOUT_PERIOD = WarningKind(
    "time-without-period", "{share:.0%} of the time with wave heights has no period, and is left out"
)

# Depth
DEEP_WATER_ASSUMED = RemarkKind(
    "deep-water-assumed", "no depth is known, so the power is that in deep water", "{--depth} gives one"
)
STATION_DEPTH_USED = RemarkKind(
    "station-depth-used",
    "the power is that at the station's depth, {depth:g} m",
    "{--deep-water} or {--depth} changes that",
)
NOT_DEEP_WATER = WarningKind(
    "not-deep-water",
    "{depth:g} m is under half a wavelength for {share:.0%} of the time, where the deep-water formula does not hold",
    "drop {--deep-water}",
)
BREAKING_SEAS = WarningKind(
    "breaking-seas",
    "in {depth:g} m of water, waves break above an Hs of about {height:.1f} m; seas above that hold {share:.1%} of the "
    "energy here, and would not arrive with all of it",
)
HS_NOT_SPECTRAL = WarningKind(
    "hs-not-spectral",
    "hs_m is not the spectrum's height (spectral_hs_m) in {samples:count sample}; the power follows hs_m there, where "
    "the spectra would change its mean by {change:+.1%}",
)

# Wind and currents
CURRENT_BIN_USED = RemarkKind(
    "current-bin-used",
    "the current is that of bin {number} of {bins}{at_depth}",
    "{--bin} picks another",
    meaning="which of the current profiler's bins was used, and its depth",
)
BIN_DEPTH = ", {depth:g} m down"
BIN_DEPTH_VARIES = WarningKind(
    "bin-depth-varies",
    "the depth of bin {number} varies from {least:g} to {most:g} m, so its figures mix depths",
    "{--from} and {--to} part them",
)
UNNAMED_SPEED = RemarkKind("unnamed-speed", "the column named only 'speed' was taken as the {quantity}")
KNOWN_HEIGHT, UNKNOWN_HEIGHT = "{height:g} m", "the anemometer's height"
WIND_AT_SENSOR = RemarkKind(
    "wind-at-sensor",
    "wind is at {height}",
    "{--hub-height} scales it",
    meaning="the wind is that at the sensor's height, which is given if it is known",
)
WIND_EXTRAPOLATED = RemarkKind(
    "wind-extrapolated", "wind was extrapolated from {sensor:g} m to {hub:g} m with exponent {shear:g} (× {factor:.3f})"
)
