"""Remarks on storms, their models, return values and contours."""

from wavecf.remarks.remark import RemarkKind, WarningKind

PEAK = "{height:g} m on {day}"
_IF_FAULTY = "if that sea is a sensor's fault, {--exclude:{day}} leaves its day out"

NO_STORMS = WarningKind(
    "no-storms",
    "no storms above h_crit = {h_crit:.2f} m: {is_exceeded:none peaks in the selected months|Hs never exceeds it}",
)
NO_LONG_STORMS = WarningKind(
    "no-long-storms", "no storms above h_crit = {h_crit:.2f} m: none lasts long enough", "see {--min-duration}"
)
FLAGGED_PEAK = WarningKind(
    "flagged-peak",
    "a flagged value is the peak of {storms:count storm} (the highest is " + PEAK + ")",
    "{--qc:strict} leaves it out",
)
STORMS_AT_GAPS = WarningKind(
    "storms-at-gaps", "{share:.0%} of the storms hold or touch a gap, which makes them look short"
)
STORMS_LAST_A_SEASON = WarningKind(
    "storms-last-a-season",
    "above h_crit = {h_crit:.2f} m a storm lasts {days:.0f} days, as a monsoon does; so the storms are too few, and "
    "the return values too low",
    "{--h-crit:{higher:g}} parts them",
)
JONSWAP_POWER = WarningKind(
    "jonswap-power", "power follows the JONSWAP law, which can be a third too low in swell: {cause}"
)
POWER_FROM_HEIGHT = RemarkKind(
    "power-from-height", "samples with no period took their power from the fitted law c Hs^m"
)

# Models
NO_STORM_MODEL = WarningKind(
    "no-storm-model", "the storms cannot be modelled, so there are only observed figures: {cause}"
)
NO_ARENA_MODEL = WarningKind("no-arena-model", "Arena's model cannot be fitted: {cause}; λ is taken as {lambda_:g}")
POOR_BEST_LAMBDA = WarningKind(
    "poor-best-lambda", "at λ = {lambda_:g} the modelled persistence is {error:.0%} off the observed on average"
)
POOR_GIVEN_LAMBDA = WarningKind("poor-given-lambda", POOR_BEST_LAMBDA.statement, "{--lambda:auto} may do better")
LAMBDA_AT_LIMIT = WarningKind(
    "lambda-at-limit", "the best λ is at the end of its range, {lambda_:g}: the storm model suits this record poorly"
)
LAMBDA_NOT_RESAMPLED = WarningKind(
    "lambda-not-resampled",
    "with a base that depends on the peak, the resamples keep the record's λ, so its uncertainty is left out",
)
NO_PARETO_FIT = RemarkKind(
    "no-pareto-fit",
    "no Pareto fit: {cause}",
    meaning="the Pareto fit that checks the storm model could not be made, and why",
)

# Thresholds
BELOW_STORM_THRESHOLD = WarningKind(
    "below-storm-threshold", "no storm figures at {heights:list} m, below h_crit = {h_crit:.2f} m", "see {--h-crit}"
)
BEYOND_MODEL = WarningKind("beyond-model", "the model has no answer at {heights:list} m: that is too far up the tail")
BEYOND_ARENA_MODEL = WarningKind(
    "beyond-arena-model",
    BEYOND_MODEL.statement + ", or at or below h_l, or where this λ would need a negative number of storms",
)
MODEL_EXTRAPOLATED = RemarkKind(
    "model-extrapolated", "the model is extrapolated from {height:g} m up, where fewer than ten storms pass"
)
TOO_RARE_TO_TELL = WarningKind(
    "too-rare-to-tell",
    "{years:.1f} years cannot tell how rare {heights:list} m is; the model's figures there are a guess",
)
MODEL_FAR_FROM_OBSERVED = WarningKind(
    "model-far-from-observed",
    "the model's persistence is far from the observed at {heights:list} m ({ratio:.1f} times it at the first); trust "
    "the observed figures there",
)
MORE_STORMS_THAN_MODEL = WarningKind(
    "more-storms-than-model",
    "the record has over twice the storms that the model expects at {heights:list} m; trust the observed figures there",
)
MORE_STORMS_THAN_ARENA_MODEL = WarningKind(
    "more-storms-than-arena-model", MORE_STORMS_THAN_MODEL.statement, "{--method:peaks} follows rare seas better"
)

# Return values
RETURN_PERIOD_TOO_LONG = WarningKind(
    "return-period-too-long", "a record of {years:.1f} years cannot give the Hs of {periods:list} years"
)
RETURN_VALUE_EXTRAPOLATED = WarningKind(
    "return-value-extrapolated",
    "the values for {periods:list} years are extrapolated far beyond the {years:.1f} years observed",
)
NO_RETURN_VALUE = WarningKind(
    "no-return-value",
    "{model} has no value at {periods:list} years: it would lie outside the model's range",
    one_for_each=("model",),
)
HIGHER_SEA_RECORDED = WarningKind(
    "higher-sea-recorded",
    "the record already holds a higher sea ({height:g} m on {day}) than {model} gives for {periods:list} years, and "
    "that model gives it a chance of under {chance:.0%}; do not design to that value",
    _IF_FAULTY,
    one_for_each=("model",),
)
CENSORED_PEAK = WarningKind(
    "censored-peak",
    "the record has a gap beside one of its three highest peaks ({peaks:list}). The true peak may have been higher, "
    "and so the rarest seas may be underestimated",
    "check that storm against a hindcast or a neighbouring buoy",
)
PARETO_DISAGREES = WarningKind(
    "pareto-disagrees",
    "{model} and the Pareto fit disagree by over {limit:.0%} ({height:.1f} m against {pareto:.1f} m at {period:g} "
    "years); the tail is poorly known",
)
RARE_STORMS = "rare storms, such as cyclones, set the extremes here: the 50-year Hs is {growth:.1f} times the 1-year Hs"
IN_A_BASIN = "the site lies in a basin of tropical cyclones, and its record may hold none of the worst"
CYCLONE_SITE = WarningKind(
    "cyclone-site",
    "{sign}. At such sites the model underrates the seas that come less than once in {years} years; use a longer "
    "record or a hindcast, and add a margin",
    meaning="the site lies in a basin of tropical cyclones, or rare storms set its extremes. The model then "
    "underrates the rarest seas; use a longer record or a hindcast, and add a margin",
)
DESIGN_SEA_BREAKS = WarningKind(
    "design-sea-breaks",
    "a design Hs of {height:.1f} m cannot stand at a depth of {depth:g} m, where waves break above about {limit:.1f} "
    "m; the storm model knows no depth",
)
HIGHEST_WAVE_BREAKS = WarningKind(
    "highest-wave-breaks",
    "a wave of {height:.1f} m cannot stand at a depth of {depth:g} m, where a single wave breaks above about "
    "{limit:.1f} m; the law of wave heights knows no depth",
)
HIGHEST_WAVE_PERIOD = RemarkKind(
    "highest-wave-period",
    "for the highest wave, Tz is taken as {km:g} √(Hs/g) in the {share:.0%} of the highest storms' time that has none",
)
GROUP_BELOW_RECORD = WarningKind(
    "group-below-record",
    "the record already holds a much higher sea ({height:g} m on {day}) than the value of {group} for {periods:list} "
    "years; that value rests on a few storms, so design to no less than the recorded sea",
    _IF_FAULTY,
)
GROUP_ABOVE_RECORD = WarningKind(
    "group-above-record",
    "the values of {group} are probably too high: the model, which lends it storms from its neighbours, expects "
    "{storms:.0f} above {highest}, and the record has none",
)
ITS_HIGHEST = "its highest (" + PEAK + ")"
H_CRIT = "h_crit = {height:.1f} m"
GROUPS_WITHOUT_VALUE = RemarkKind(
    "groups-without-value",
    "no {period:g}-year value for {groups:list}, where storms are rarer than that or no open water was observed",
)
STORMS_WITHOUT_DIRECTION = WarningKind(
    "storms-without-direction",
    "{storms:,} of {total:,} storms have no direction (the highest is {height:g} m on {day}), and are shared among "
    "the sectors as the others are",
)
LONE_DIRECTIONS = RemarkKind(
    "lone-directions",
    "passed over {directions:count lone direction} in storms, each over 90° from those before and after it; their "
    "seas (the highest is {height:g} m on {day}) take the nearest direction in time",
)

# Contours
CONTOUR_PERIOD_TOO_LONG = WarningKind(
    "contour-period-too-long",
    "the contours reach a period of {longest:.0f} s, where the longest recorded is {recorded:.0f} s; the method knows "
    "no longest period",
)
CONTOUR_FEW_YEARS = WarningKind(
    "contour-few-years",
    "{years:.1f} years with periods are few for a contour, whose sides then rest on a few storms each",
)
CONTOUR_SCALED_PERIOD = WarningKind(
    "contour-scaled-period",
    "for {share:.0%} of the time the contour's period is another kind times a fixed ratio, which distorts its width",
    "{--period-axis} takes the record's own kind",
)
CONTOUR_COARSE_PERIOD = WarningKind(
    "contour-coarse-period",
    "the period comes in coarse steps of {step:.0%} or more, so the contour's sides are no finer than that",
)
