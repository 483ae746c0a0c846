pub(crate) mod centres;
mod cost;
mod limit;
mod parameters;
pub(crate) mod segment;
mod timing;

pub(crate) use self::cost::CostModel;
pub(crate) use self::limit::within_limit;
pub(crate) use self::parameters::{CutParameters, Metric};
pub(crate) use self::segment::{LevelPath, Load, NO_LENGTH, PathSegment};
pub(crate) use self::timing::{FEED_CLEARANCE, SECONDS_PER_MINUTE, TimeEstimator};

/// The item for which `key` is least. Of equals, the first.
pub(crate) fn least<T>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> f64) -> Option<T> {
    let keyed = items.into_iter().map(|item| (key(&item), item));
    keyed.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, item)| item)
}
