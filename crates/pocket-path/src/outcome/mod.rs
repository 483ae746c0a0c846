mod area;
mod pocket;
pub(crate) mod unreached;

pub use self::area::Area;
pub use self::pocket::Pocket;
pub use self::unreached::Unreached;
