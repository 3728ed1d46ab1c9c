//! The current time, for the `date` directive and the datestamp in the footer.

use std::sync::LazyLock;

use jiff::ZonedDateTime;
use jiff::tz::TimeZone;

/// The time is read once, so that two parses of a document agree.
static NOW: LazyLock<ZonedDateTime> = LazyLock::new(ZonedDateTime::now);

/// The local time in a `strftime` format.
pub fn local_time(format: &str) -> String {
    formatted(&NOW, format)
}

/// The time in UTC, in a `strftime` format.
pub fn universal_time(format: &str) -> String {
    formatted(&NOW.with_time_zone(TimeZone::UTC), format)
}

/// `time` in a `strftime` format, or the format itself if it is not valid.
fn formatted(time: &ZonedDateTime, format: &str) -> String {
    jiff::fmt::strtime::format(format, time).unwrap_or_else(|_| format.to_owned())
}
