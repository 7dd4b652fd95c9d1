"""Remarks on fitted distributions, power, directions, a device's yield, weather windows and extended records."""

from wavecf.remarks.remark import RemarkKind, WarningKind

# Distributions
CALM_TIME = WarningKind(
    "calm-time",
    "{per_cent:.2g}% of the time is calm (zero): the published fits leave it out, and the other figures count it",
)
NO_FIT = WarningKind(
    "no-fit", "no {distribution} fit: {cause}", meaning="one of the distributions could not be fitted, and why"
)
POOR_FIT = WarningKind(
    "poor-fit", "no distribution from zero follows the data closely (KS {distance:.2f}); trust the measured figures"
)
NO_CAPACITY_FACTOR = WarningKind(
    "no-capacity-factor", "no measured capacity factor: the cut-in and the rating are the same value, {value:g}"
)

# Power
NO_WEIBULL_ESTIMATE = WarningKind(
    "no-weibull-estimate",
    "no weibull estimate: {cause}",
    meaning="the power could not be estimated from a Weibull fit, and why",
)
NO_SECOND_ORDER_DEVIATION = RemarkKind(
    "no-second-order-deviation",
    "second_order has no standard deviation: cut off there, the expansion gives a negative variance",
)
NO_ANNUAL_ENERGY = RemarkKind(
    "no-annual-energy", "no annual energy for {years:list}, with under half of the fullest year's observed time"
)
NO_SEASONAL_INDEX = RemarkKind("no-seasonal-index", "no monthly or seasonal index: they need all twelve months")
NO_YEARLY_INDEX = RemarkKind("no-yearly-index", "no year-to-year index: it needs three years with all twelve months")
STEPPED_PEAK_PERIODS = RemarkKind(
    "stepped-peak-periods",
    "NDBC's peak periods come in steps of up to several seconds, so some Te bins can be thin or empty",
)

# Formulas
SHALLOW_WAVE = WarningKind(
    "shallow-wave", "{depth:g} m is under half a wavelength ({half:.1f} m): the deep-water power does not hold"
)
BREAKING_WAVE = WarningKind(
    "breaking-wave", "a wave this steep, or this high for the depth, would break; linear theory does not hold"
)
FLUID_USED = RemarkKind(
    "fluid-used", "for {fluid} of {density:g} kg/m³", meaning="the fluid and the density that the figures are for"
)

# Directions
CONVENTION_ASSUMED = WarningKind(
    "convention-assumed",
    "nothing says how {column!r} counts directions, so it is assumed to be {meaning}",
    "{--convention} says otherwise",
)
CONVENTION_GIVEN = RemarkKind(
    "convention-given",
    "{column!r} was taken as {meaning}",
    meaning="the directions were counted as `--convention` says",
)
CONVENTION_OVERRULED = WarningKind(
    "convention-overruled",
    "{column!r} was taken as {meaning}, though its file says {declared}",
    "drop {--convention} to follow the file",
)
DIRECTION_STUCK = WarningKind(
    "direction-stuck", "{column!r} is exactly {value:g} in {share:.0%} of its rows, which may stand for no reading"
)
IMPOSSIBLE_DIRECTIONS = RemarkKind("impossible-directions", "{values:count value} such as {example:g} are no direction")
DIRECTION_FROM_SPECTRUM = RemarkKind(
    "direction-from-spectrum", "the direction of {samples:count sample} is that of the spectrum's power"
)
SPECTRAL_FILES_MISSING = WarningKind(
    "spectral-files-missing",
    "there is no directionality, which needs all five of NDBC's spectral files at the same times; the record lacks "
    "{files:list}",
)
SPECTRAL_FILES_APART = WarningKind(
    "spectral-files-apart",
    "there is no directionality, which needs all five of NDBC's spectral files at the same times",
)
WAVES_LACKING = WarningKind("waves-lacking", "{per_cent:.3g}% of the time with waves has no {what}")
SCATTERED_DIRECTIONS = WarningKind(
    "scattered-directions",
    "the waves come from many or opposite sides, so a mean direction says little; see the sectors",
)

# A device
RATING_ASSUMED = RemarkKind(
    "rating-assumed", "the rating is taken as the matrix's largest cell, {rating:g} kW", "{--rated-power} sets it"
)
ABOVE_RATING = WarningKind(
    "above-rating", "the matrix gives up to {power:g} kW here, above the given rating; it was not capped"
)
LOSSES_TAKEN = RemarkKind(
    "losses-taken",
    "losses of {per_cent:g} % are taken off the device's yield; its gross figures are before them",
)
ENERGY_OUTSIDE_MATRIX = WarningKind(
    "energy-outside-matrix",
    "{share:.0%} of the sea's energy is outside the matrix or in its blank cells, and counts as no power",
)
FEW_SHUTDOWNS = WarningKind(
    "few-shutdowns",
    "the losses at {height:g} m rest on {shutdowns:count shutdown}, too few to rely on",
    one_for_each=("height",),
)
SHUTDOWN_OUTSIDE_MATRIX = WarningKind(
    "shutdown-outside-matrix",
    "shutting down at {height:g} m looks {is_free:free|cheaper than it may be}: for {share:.0%} of the downtime the "
    "sea is outside the matrix or in a blank cell, which gives no power anyway",
    one_for_each=("height",),
)
SHUTDOWN_ASSUMED = WarningKind(
    "shutdown-assumed",
    "the device is assumed to shut down above {height:g} m, which takes {share:.1%} of its energy. The net yield, the "
    "P90 and any cost rest on that",
    "give its own height with {--shutdown}, or {--shutdown:none}",
)
NO_SHUTDOWN = RemarkKind(
    "no-shutdown", "the device is assumed to work through every storm", "{--shutdown} stops it above a height"
)
REPAIRS_ASSUMED = RemarkKind(
    "repairs-assumed", "the device fails {failures:g} times a year, and each time stands until the weather allows {job}"
)
NO_REPAIR_WINDOW = WarningKind(
    "no-repair-window",
    "the record has no weather window for {job}, so a device that fails is never repaired and gives no energy",
    "see {--repair-hours} and {--repair-max-hs}",
)
MATRIX_SCALED = RemarkKind(
    "matrix-scaled",
    "the device is scaled: the matrix's heights by {scale:g}, its periods by {periods:.3g}, and its power and rating "
    "by {power:.3g}. Shutdown heights, repairs and costs are as given",
)

# Exceedance levels
NO_EXCEEDANCE_LEVELS = WarningKind("no-exceedance-levels", "no P50, P90 or cost of energy: the record lacks months")
NO_COST = WarningKind("no-cost", "no cost of energy where the device has no net energy")
UNCERTAINTIES_LEFT_OUT = RemarkKind(
    "uncertainties-left-out",
    "the P90 leaves out the errors of the power matrix, the losses and a hindcast, unless they are given (given: "
    "{given:list})",
    "add one as in {--uncertainty:matrix=0.1}",
)
EXCEEDANCE_TOO_SURE = WarningKind(
    "exceedance-too-sure",
    "do not rely on the level at {probability:.1%}: on real records, the P99 was missed up to one time in ten",
)

# Scatter tables
SCATTER_OF_A_SEASON = RemarkKind(
    "scatter-of-a-season", "the table has {hours:,.0f} h of a year, so figures per year are what falls in that time"
)
SCATTER_LACKS_MONTHS = WarningKind(
    "scatter-lacks-months",
    "the table's record lacks months, so any annual figure is biased, and there is no cost of energy",
)
SCATTER_DEPTH_USED = RemarkKind(
    "scatter-depth-used", "the power is that at the table's depth, {depth:g} m", "{--depth} gives another"
)
SCATTER_PERIOD_SCALED = WarningKind(
    "scatter-period-scaled",
    "{wanted} is taken as {factor:.2f} × the table's {own}, a usual ratio that can put a yield 10 % off",
    one_for_each=("wanted",),
)

# Weather windows
JOB = "a job of {hours:g} h with Hs up to {max_hs:g} m"
JOB_WITH_WIND = JOB + " and wind up to {max_wind:g} m/s"
JOB_ASSUMED = RemarkKind(
    "job-assumed", "for {job}", meaning="the length of the job that the windows are for, and its limits of Hs and wind"
)
SPARSE_WINDOW_MONTHS = WarningKind(
    "sparse-window-months", "no figures for {months:list}: too little was observed to stand for the month"
)
WAITS_CUT_OFF = RemarkKind(
    "waits-cut-off", "in {months:list} too many waits outlast the record or run into a gap to give them all"
)

# An extended record
SERIES_DERIVED = RemarkKind(
    "series-derived",
    "the series is derived, not measured: Hs = {slope:.3f} × {reference} {offset:+.2f} m, from {pairs:count pair} with "
    "a correlation of {correlation:.2f}",
)
REFERENCE_ELSEWHERE = RemarkKind(
    "reference-elsewhere",
    "of the site and the reference, {distance}",
    meaning="how far the reference lies from the site",
)
CORRECTION_CLIPPED = WarningKind(
    "correction-clipped", "the corrected {quantity} is held at {least:g} in {rows:count row} that fall below it"
)
REFERENCE_WITHOUT_PERIOD = WarningKind(
    "reference-without-period", "the reference has no wave period, so the series has none"
)
PERIOD_NOT_CORRECTED = RemarkKind(
    "period-not-corrected", "{cause}", meaning="one kind of period could not be corrected to the site, and why"
)
NO_PERIOD_CORRECTED = WarningKind(
    "no-period-corrected",
    "no period could be corrected, so the series has the reference's own, and its power may be off",
)
WEAK_PERIOD_CORRELATION = WarningKind(
    "weak-period-correlation", "the correlation of the {quantity} is weak, {correlation:.2f}"
)
WEAK_CORRELATION = WarningKind(
    "weak-correlation",
    "the correlation is weak, {correlation:.2f}: the reference may not see this site's seas, and the series is no "
    "better than that",
)
OVERLAP_LACKS_MONTHS = WarningKind(
    "overlap-lacks-months",
    "the overlap has little or nothing for {months:list}, so the correction may not hold in those seasons",
)
SHORT_OVERLAP = WarningKind(
    "short-overlap",
    "the overlap is only {days:.0f} days; a longer one would lower the extension's error, and raise the P90",
)
SHORT_REFERENCE = WarningKind(
    "short-reference", "the reference is under twice as long as the overlap, so it adds little"
)
ZONE_NOT_CHECKED = RemarkKind(
    "zone-not-checked", "the measurement has too many gaps to check its time zone against the reference"
)
WEATHER_TRAVELS = RemarkKind(
    "weather-travels",
    "the two agree best with the measurement {hours} h {is_ahead:earlier|later}, as sites some way apart do",
)
ZONE_LIKELY_WRONG = WarningKind(
    "zone-likely-wrong",
    "the correlation peaks ({best:.2f}, against {unshifted:.2f}) with the measurement {hours} h "
    "{is_ahead:earlier|later}, so a time zone is likely wrong",
    "see {--utc-offset}",
)
EXTENSION_POWER_BIAS = WarningKind(
    "extension-power-bias",
    "where they overlap, the series' power is {bias:.0%} {is_high:above|below} the measured; expect as much of its "
    "long-term power. The extension's error includes it",
)
