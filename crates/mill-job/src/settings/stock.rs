//! The plate that a part is cut from. A job file has these under `[stock]`.

use super::group::group;
use crate::value::{Length, Zero};

group! {
    "Stock";
    /// Thickness of the stock, which a through cut and tabs need
    thickness: Option<Length> = "12",
    /// A layer that holds the stock's outline, beyond which there is air
    stock_layer: Vec<String> = "STOCK",
    /// Or else the stock is a rectangle, this much wider on each side than all that is cut
    stock_margin: Option<Length> = "15",
    /// How far a through cut goes past the underside; a drill adds its point
    breakthrough: Length = "0.2",
    /// Where Z0 is; depths count from the stock's top either way
    z0: Zero = "top",
}
