"""Remarks on the store, and on downloads into it."""

from wavecf.remarks.remark import RemarkKind, WarningKind

ONLY_DIRECTIONS_STORED = WarningKind(
    "only-directions-stored", "directional files hold no energy; they count once the station's spectra are stored too"
)
NO_STATION_MATCHES = RemarkKind(
    "no-station-matches", "no station matches", meaning="the search of NDBC's stations found none"
)
EMPTY_STORE = RemarkKind(
    "empty-store", "the store {store} has no stations", "add some with `wavecf ingest` or `wavecf fetch`"
)
ROWS_REPLACED = RemarkKind(
    "rows-replaced", "{rows:count row} from earlier files replaced, over the new files' spans of time"
)
JOINED_BY_NAME = WarningKind(
    "joined-by-name",
    "{file} joins files from another folder by its name alone",
    "if it is another site, `wavecf remove` the station and give {--station}",
)
NOT_MERGED_AGAIN = WarningKind("not-merged-again", "realtime rows that checked files cover may be included: {cause}")
LAST_INPUT_NOT_KEPT = WarningKind(
    "last-input-not-kept", "cannot write to {store} ({cause}), so the next command needs its own SOURCE"
)
NO_SPECTRA_SERVED = WarningKind("no-spectra-served", "the server has no spectra for these years")
NO_DIRECTIONS_SERVED = RemarkKind(
    "no-directions-served", "the server has no directional spectra ({product}) for these years"
)
YEARS_NOT_SERVED = RemarkKind("years-not-served", "the server has nothing for {years}")
NO_STATION_PAGE = WarningKind(
    "no-station-page",
    "no depth or anemometer height: {cause}",
    meaning="the station's page could not be fetched, so its depth and its anemometer's height are not known",
)
NO_DEPTH_SERVED = RemarkKind(
    "no-depth-served", "its depth is not known, so its power will be that in deep water", "an analysis takes {--depth}"
)
NO_STATION_TABLE = WarningKind(
    "no-station-table",
    "no name or position: {cause}",
    meaning="NDBC's table of stations could not be fetched, so the station has no name or position",
)
STATION_NOT_LISTED = RemarkKind("station-not-listed", "the station table does not list this id")
OLD_STATION_TABLE = WarningKind("old-station-table", "the station table is an older copy from the cache: {cause}")
SERVER_PAUSE = RemarkKind("server-pause", "the server asks for a pause; waiting {seconds:.0f} s, and then going slower")
