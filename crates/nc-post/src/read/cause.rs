/// Why a line is refused. The line's number is added where it becomes an error.
pub(super) type Cause = String;
