"""Remarks on the call itself: its options, its sources and its output."""

from wavecf.remarks.remark import RemarkKind, WarningKind

NO_EFFECT = WarningKind(
    "no-effect", "{option} has no effect {why}", meaning="an option that was given has no effect, and why"
)
LAST_INPUT_USED = WarningKind(
    "last-input-used",
    "{is_redirected:standard input is empty, as when the command before it has failed;|no SOURCE,} so using all that "
    "the last {command} read: {stations:list}",
    meaning="no SOURCE was given, so the stations of the last `fit` or `ingest` are used. It warns if standard input "
    "is an empty pipe or file, as when the command before has failed",
)
FOLDER_NOT_STATION = RemarkKind(
    "folder-not-station", "reading the folder {folder}, not the stored station of that name"
)
PASSED_OVER = WarningKind(
    "passed-over", "passed over {cause}", meaning="a file, a sheet or a member of a zip was not read, and why"
)
SITES_BY_FOLDER = RemarkKind(
    "sites-by-folder",
    "files of one name in different folders were taken as the sites {sites:list}",
    "{--station} makes them one",
)
NEAREST_POINT = RemarkKind(
    "nearest-point", "the sea point nearest to {asked} is {latitude:g},{longitude:g}, {distance:,.1f} km off"
)
DISTANT_POINT = WarningKind(
    "distant-point",
    "the sea point nearest to {asked} is {latitude:g},{longitude:g}, {distance:,.1f} km off; {source} covers {bounds}",
)
STATION_LEFT_OUT = WarningKind(
    "station-left-out",
    "left out {cause}",
    meaning="in Python, a station failed and is missing from the result, and why",
)
NO_FIGURES = WarningKind(
    "no-figures",
    "no {figures}: {cause}",
    one_for_each=("figures",),
    meaning="a site's record cannot give some of its figures, such as the storms or the yield, and why",
)
NOTHING_TO_PLOT = WarningKind("nothing-to-plot", "{subject}: too little data for a figure")
PLOT_CUT_SHORT = WarningKind("plot-cut-short", "{file} shows only the first {stations} stations")
FILE_WRITTEN = RemarkKind("file-written", "wrote {file}", meaning="the name of the file that the result went to")
SCRATCH_USED = RemarkKind(
    "scratch-used",
    "unpacking {mib:,.0f} MiB into {folder}, which is removed afterwards",
    "{--scratch} names another place",
)
SCRATCH_NOT_SHARED = WarningKind(
    "scratch-not-shared",
    "the workers cannot see {folder}, so each tile unpacks the files anew, which is slow",
    "give {--scratch} a folder that they share",
)
WORK_RESUMED = RemarkKind("work-resumed", "{points:,} of {total:,} points were finished before")
