mod contacts;
mod leads;
mod link_passes;
mod links;
mod nearest;
mod pass;
mod postman;
mod tour;

pub(crate) use self::leads::Leads;
pub(crate) use self::link_passes::{Start, link_passes};
pub(crate) use self::links::LinkFinder;
pub(crate) use self::nearest::in_short_order;
pub(crate) use self::pass::{Pass, PathPosition};
pub use self::postman::Chain;
pub(crate) use self::postman::{PostmanProblem, PostmanTour, main_directions};
pub(crate) use self::tour::{Tour, Way};
